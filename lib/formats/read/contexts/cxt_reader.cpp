// Reads a formal context in Burmeister's format: B, perhaps a name, two counts, then the objects,
// the attributes and the rows, one per line. Any name may be blank or a number, so the layout is
// the one under which the counts match the lines.
#include <fmt/format.h>

#include "core/words.hpp"
#include "formats/read/building/selection.hpp"
#include "formats/read/building/table_builder.hpp"
#include "formats/read/readers.hpp"

namespace polyclone {
namespace {

constexpr const char* context_layout =
    "a context has B, an optional name, the numbers of objects and attributes, their names, and "
    "one row per object";

struct Layout {
  Lines at_counts;
  std::uint64_t objects, attributes;
  /// The lines after the counts: those that are not blank, and all up to the last such.
  std::size_t filled = 0, spanned = 0;
  std::size_t last_length = 0;

  std::size_t needed() const { return attributes == 0 ? objects : 2 * objects + attributes; }
  bool has_blank_names() const {
    return filled < needed() && (spanned == needed() || spanned == needed() + 1);
  }
  bool adds_up() const { return filled == needed() || has_blank_names(); }
  bool fits() const {
    return adds_up() && (objects == 0 || attributes == 0 || last_length == attributes);
  }
};

/// The layout in which the next two lines are the counts.
std::optional<Layout> layout_after(Lines lines) {
  const auto next_count = [&] {
    return lines.next_content() ? parse_whole(lines.line()) : std::nullopt;
  };
  const auto objects = next_count(), attributes = next_count();
  if (!objects || !attributes) return {};
  Layout layout{lines, *objects, *attributes};
  while (lines.next_content()) {
    ++layout.filled;
    layout.spanned = lines.number() - layout.at_counts.number();
    layout.last_length = lines.line().size();
  }
  return layout;
}

Layout find_layout(const Reading& reading) {
  Lines lines(reading);
  if (!lines.next_content("#") || lower_case(lines.line()) != "b") {
    lines.fail("a context must start with a line B", "give --from if this is another format");
  }
  std::optional<Layout> layout = layout_after(lines);
  if (!layout || !layout->fits()) {
    lines.next_content();
    const std::optional<Layout> named = layout_after(lines);
    if (named && (!layout || named->fits())) layout = named;
  }
  if (!layout) lines.fail("the numbers of objects and attributes are missing", context_layout);
  layout->at_counts.check_width(layout->attributes);
  layout->at_counts.check_height(layout->objects);
  if (!layout->adds_up()) {
    layout->at_counts.fail(
        fmt::format("{} and {} need {}, but {} follow", counted(layout->objects, "object"),
                    counted(layout->attributes, "attribute"), counted(layout->needed(), "line"),
                    layout->filled),
        context_layout);
  }
  return *layout;
}

void read_row(const Lines& lines, std::size_t width, TableBuilder& rows) {
  const std::string_view row = lines.line();
  for (Column column = 0; column < row.size(); ++column) {
    if (row[column] == '.' || row[column] == '0') continue;
    if (row[column] != 'X' && row[column] != 'x' && row[column] != '1') {
      lines.fail(fmt::format("{} is not a row of a context", excerpt(row)),
                 "write X or . for each attribute");
    }
    rows.add(column);
  }
  if (row.size() == width) return;
  lines.fail(fmt::format("this row has {}, but there are {}", counted(row.size(), "mark"),
                         counted(width, "attribute")));
}

}  // namespace

Fit fits_cxt(const Clues& clues) {
  const bool counts =
      is_digits(clues.line(2)) && (is_digits(clues.line(1)) || is_digits(clues.line(3)));
  return when(clues.opening.starts_with('b') && clues.line(0).size() == 1 && counts,
              Fit::announced);
}

Table read_cxt(const Reading& reading) {
  if (!Lines(reading).next_content()) return narrowed(Table(), reading);
  const Layout layout = find_layout(reading);
  Lines lines = layout.at_counts;
  const bool blanks_count = layout.has_blank_names();
  const auto advance = [&] { blanks_count ? lines.next() : lines.next_content(); };
  if (blanks_count && layout.spanned > layout.needed()) advance();
  std::vector<std::string_view> objects;
  make_room(objects, layout.objects, reading.budget);
  while (objects.size() < layout.objects) {
    advance();
    objects.push_back(lines.line());
  }

  std::vector<std::string> names;
  make_room(names, layout.attributes, reading.budget);
  while (names.size() < layout.attributes) {
    advance();
    names.emplace_back(lines.line());
  }
  make_distinct(names, reading);

  TableBuilder rows(reading.budget);
  for (const std::string_view object : objects) {
    if (!names.empty()) {
      advance();
      read_row(lines, names.size(), rows);
    }
    rows.end_row(lines);
    rows.label_row(std::string(object));
  }
  return narrowed(rows.finish(std::move(names)), reading);
}

}  // namespace polyclone
