// What stands around the rows of a sheet: titles, a header, and columns of labels.
#pragma once

#include "formats/read/reading.hpp"

namespace polyclone {

/// What the rows of a sheet hold. The same first row may head one body and belong to another.
enum class Body { values, categories, baskets, edges, square };

struct Frame {
  struct Title {
    Lines at;
    std::string_view text;
  };
  struct Header {
    /// Nothing while the first row may be either.
    std::optional<bool> taken;
    std::string_view why;
    /// The other reading fits too, so the user is told.
    bool doubtful = false;
  };
  /// Some adjacent fields that name the rows.
  struct Label {
    std::size_t field;
    std::string name;  ///< as messages give it
    std::string_view why;
    std::size_t fields = 1;
  };

  bool has_header() const { return header.taken == true; }
  void add_label(Label label) {
    if (!label_field) label_field = label.field;
    labels.push_back(std::move(label));
  }

  std::vector<Title> titles;
  Header header;
  std::vector<Label> labels;
  /// The one whose cells the rows go by.
  std::optional<std::size_t> label_field;
};

/// Tells the user which columns name the rows, if any.
void note_labels(const Frame& frame, const Reading& reading);

}  // namespace polyclone
