#include "formats/read/sheets/separators.hpp"

#include <algorithm>
#include <array>
#include <tuple>

#include "formats/read/recognition/clues.hpp"

namespace polyclone {
namespace {

/// What a separator uncovers.
struct Merit {
  /// Values in records without stray quotes. The wrong separator cuts through quoted cells.
  std::size_t clean_values = 0;
  std::size_t values = 0, split_records = 0;

  auto operator<=>(const Merit&) const = default;
};

Merit merit_of(const Reading& reading, char separator) {
  Merit merit;
  for (const Record& record : sample({reading, separator})) {
    if (record.size() < 2) continue;
    const std::size_t values = count_filled(record) - count_text(record);
    if (std::ranges::none_of(record, &Field::has_stray_quote)) merit.clean_values += values;
    merit.values += values;
    ++merit.split_records;
  }
  return merit;
}

char value_separator(const Reading& reading) {
  char best = ',';
  Merit most;
  for (const char separator : {';', '\t', ',', '|'}) {
    const Merit merit = merit_of(reading, separator);
    if (merit <= most) continue;
    best = separator;
    most = merit;
  }
  if (most.split_records > 1 || most.values > 0) return best;
  const Merit spaces = merit_of(reading, ' ');
  return spaces.values > 1 && spaces.split_records > most.split_records ? ' ' : best;
}

/// The wrong mark leaves lines whole, or cuts through quoted cells.
char word_separator(const Reading& reading, bool spaces) {
  spaces |= reading.text.substr(0, 1 << 16).find_first_of("\t;,|") == std::string_view::npos;
  char best = ',';
  std::size_t most = 0, lines = 0;
  for (const char mark : {'\t', ';', ',', '|', ' '}) {
    if (mark == ' ' && (!spaces || 2 * most > lines)) break;
    const std::vector<Record> records = sample({reading, mark});
    const std::size_t split = std::ranges::count_if(records, [](const Record& record) {
      return record.size() > 1 && std::ranges::none_of(record, &Field::has_stray_quote);
    });
    lines = std::max(lines, records.size());
    if (split > most && (mark != ' ' || 2 * split > records.size()))
      std::tie(best, most) = std::pair(mark, split);
  }
  return best;
}

/// The mark that follows the first vertex in most of the first lines.
char edge_separator(const Reading& reading) {
  constexpr std::string_view marks = " \t;,|";
  std::array<std::size_t, marks.size()> votes{};
  Lines lines(reading);
  for (int count = 0; count < 32 && lines.next_content("#%"); ++count) {
    std::string_view line = lines.line().substr(0, lines.line().find('{'));
    line = trimmed(line.substr(0, line.find(" #")));
    if (line.starts_with("sep=") && line.size() == 5) return line[4];
    if (line.starts_with('"')) line.remove_prefix(std::min(line.size() - 1, line.find('"', 1)));
    const std::vector<std::string_view> words = first_words(line, 3);
    const bool numbers = words.size() > 1 && is_digits(words[0]) && is_digits(words[1]) &&
                         line.find("\t\t") == std::string_view::npos;
    std::size_t mark = 1;
    while (mark < marks.size() && line.find(marks[mark]) == std::string_view::npos) ++mark;
    if (mark < marks.size() || words.size() > 1) ++votes[numbers ? 0 : mark % marks.size()];
  }
  return marks[std::ranges::max_element(votes) - votes.begin()];
}

/// The mark that a first line such as "sep=;" names.
std::optional<char> declared_separator(const Reading& reading) {
  Lines first(reading);
  first.next_content();
  if (!first.line().starts_with("sep=") || first.whole().size() != 5) return {};
  return first.whole().back();
}

}  // namespace

Records cut_records(const Reading& reading, Body body) {
  if (body == Body::edges) return {reading, edge_separator(reading), "#%"};
  if (const auto declared = declared_separator(reading)) {
    Records records(reading, *declared);
    records.next_filled();
    return records;
  }
  return {reading, body == Body::values ? value_separator(reading)
                                        : word_separator(reading, body != Body::baskets)};
}

}  // namespace polyclone
