#include "formats/read/sheets/frame/sheet.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formats/read/sheets/separators.hpp"

namespace polyclone {

Sheet::Sheet(const Reading& reading, Body body)
    : reading_(reading),
      body_(body),
      from_head_(cut_records(reading, body)),
      below_head_(from_head_) {
  frame_.titles = take_titles(from_head_, body, reading.options);
  if (body == Body::edges) {
    for (const Frame::Title& title : frame_.titles)
      reading.notes.push_back("skipped the title " + excerpt(title.text));
  } else if (!frame_.titles.empty()) {
    reading.notes.push_back(
        fmt::format("skipped {} above the table", counted(frame_.titles.size(), "line")));
  }
  if (body == Body::values || (body == Body::categories && reading.options.scale != Scale::none))
    leave_out_margins(from_head_, reading);
  if (reading.options.header) frame_.header = {reading.options.header, "an option says so"};
  below_head_ = from_head_;
  if (below_head_.next_filled()) head_ = below_head_.record();
}

void Sheet::restore_corner() {
  if (!std::ranges::all_of(head_, &Field::quoted)) return;
  const std::vector<Record> below = sample(below_head_, 1);
  if (below.empty() || extent(below[0]) != head_.size() + 1) return;
  const Record& row = below[0];
  if (body_ == Body::values && (!row[0].quoted || row.back().quoted)) return;
  if (body_ == Body::edges && (!row[0].quoted || frame_.header.taken == false)) return;
  head_.insert(head_.begin(), Field());
}

void Sheet::tell_header() const {
  const Frame::Header& header = frame_.header;
  const bool edges = body_ == Body::edges, baskets = body_ == Body::baskets;
  if (!header.taken) {
    if (edges) below_head_.lines().fail("this line may be a header", header_or_edge);
    below_head_.lines().fail("this row may be the columns' names or a row of values",
                             "give --header or --no-header");
  }
  if (!header.doubtful) return;
  if (*header.taken) {
    reading_.notes.emplace_back(
        edges     ? "the first line was read as a header; --no-header reads it as an edge"
        : baskets ? "the first row was read as a header; --no-header reads it as a basket"
                  : "the first row was read as names; --no-header reads it as values");
  } else {
    reading_.notes.emplace_back(
        edges ? "the first line was read as an edge; --header reads it as the columns' numbers"
        : baskets
            ? fmt::format("the first row was read as a basket; --header or --skip {} leaves it out",
                          reading_.options.skip + below_head_.lines().number())
            : "the first row was read as values; --header reads it as names");
  }
}

void note_labels(const Frame& frame, const Reading& reading) {
  std::string list;
  for (const Frame::Label& label : frame.labels) (list += list.empty() ? "" : ", ") += label.name;
  if (!list.empty()) note_labels(list, reading);
}

}  // namespace polyclone
