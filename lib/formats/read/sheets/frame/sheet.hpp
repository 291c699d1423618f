// The way into every sheet. It cuts the text into records, and finds the frame around the rows.
// An option overrules a guess here, and here the user is told of a guess.
#pragma once

#include "formats/read/sheets/frame/signs.hpp"

namespace polyclone {

inline constexpr const char* header_or_edge =
    "give --header if it is, and --no-header if it is an edge";

class Sheet {
 public:
  /// Skips the titles, with a note.
  Sheet(const Reading& reading, Body body);

  const Frame& frame() const { return frame_; }
  /// The first row below the titles. It is empty if there is none.
  const Record& head() const { return head_; }
  const Records& from_head() const { return from_head_; }
  const Records& below_head() const { return below_head_; }
  /// The records below the frame.
  const Records& rows() const {
    return frame_.has_header() && !head_.empty() ? below_head_ : from_head_;
  }

  /// R quotes its header, and leaves out the cell above the row names. This puts it back.
  void restore_corner();

  /// Goes by the signs, unless the header is settled already.
  template <class Signs>
  const Frame::Header& find_header(const Signs& signs) {
    if (!frame_.header.taken) frame_.header = judge_header(head_, signs);
    return frame_.header;
  }
  /// Settles the header, for a reader that has found a column by its name.
  void take_header(std::string_view why) { frame_.header = {true, why}; }
  /// Notes a doubtful finding, and refuses the file if there is none.
  void tell_header() const;

  template <class Signs>
  void find_labels(const Signs& signs) {
    if (!reading_.options.labels.empty()) return;
    if (auto label = judge_labels(head_, signs)) frame_.add_label(std::move(*label));
  }

  /// What labels, `project` and `drop` leave of a sheet of values.
  struct Columns {
    std::vector<std::size_t> fields;
    std::vector<std::string> names;
    std::size_t width = 0;  ///< the fields that a row must have
  };
  /// Among values the labels depend on the names of the columns, and the names on the labels.
  Columns find_labels_and_columns(const ValueSigns& signs);

 private:
  const Reading& reading_;
  Body body_;
  Frame frame_;
  Records from_head_, below_head_;
  Record head_;
};

}  // namespace polyclone
