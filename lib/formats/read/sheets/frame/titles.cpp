// Which lines above a table are no part of it.
#include <algorithm>

#include "formats/read/sheets/frame/signs.hpp"

namespace polyclone {
namespace {

/// A lone phrase is a title. So is any sparse record above a header, which is a record with more
/// words than the next.
std::size_t titles_above_values(const std::vector<Record>& records, bool may_have_header) {
  const std::size_t width = usual_width(records);
  if (width < 2) return 0;
  const Record& last = records.back();
  const bool unlabelled = extent(last) > 1 && !last[0].is_text();
  const auto is_lone = [&](const Record& record) {
    return (record.size() == 1 || (unlabelled && extent(record) == 1)) && record[0].is_text();
  };
  const std::size_t lone = std::ranges::find_if_not(records, is_lone) - records.begin();
  for (std::size_t at = lone; may_have_header && at + 1 < records.size(); ++at) {
    const Record &title = records[at], &next = records[at + 1];
    const bool comment = !title[0].quoted && title[0].text.starts_with("# ");
    const bool sparse = 2 * count_filled(title) <= width || title.size() != width;
    if (!(sparse || comment) || count_text(title) == 0) break;
    const std::size_t words = count_text(next);
    if (next.size() >= width && 2 * words > width &&
        (comment || count_filled(title) < count_filled(next)) &&
        (at + 2 == records.size() || words > count_text(records[at + 2]))) {
      return at + 1;
    }
  }
  return lone;
}

/// A comment is a title. So is a lone cell, except among baskets, where it may be one item.
std::size_t titles_above_words(const std::vector<Record>& records, bool baskets) {
  const std::size_t width = usual_width(records);
  const auto is_title = [&](const Record& record) {
    const std::string_view text = record[0].text;
    const bool lone =
        extent(record) == 1 && record[0].is_text() &&
        (record.size() < width || width > 2 || text.find(' ') != std::string_view::npos);
    return (!record[0].quoted && text.starts_with("# ")) || (!baskets && width > 1 && lone);
  };
  return std::ranges::find_if_not(records, is_title) - records.begin();
}

/// Only a lone phrase is a title, since a lone word may be a vertex or a size.
std::vector<Frame::Title> take_titles_of_edges(Records& records) {
  std::vector<Frame::Title> titles;
  for (Records next = records; next.next_filled() && extent(next.record()) == 1; records = next) {
    const Field& lone = next.record()[0];
    if (lone.text == "sep=") continue;
    if (next.separator() == ' ' || lone.text.find(' ') == std::string_view::npos || !lone.is_text())
      break;
    titles.push_back({next.lines(), lone.text});
  }
  return titles;
}

}  // namespace

std::vector<Frame::Title> take_titles(Records& records, Body body, const ReadOptions& options) {
  if (body == Body::edges) return take_titles_of_edges(records);
  const std::size_t count = body == Body::values
                                ? titles_above_values(sample(records), options.header != false)
                                : titles_above_words(sample(records), body == Body::baskets);
  std::vector<Frame::Title> titles;
  while (titles.size() < count && records.next_filled())
    titles.push_back({records.lines(), records.record()[0].text});
  return titles;
}

}  // namespace polyclone
