#include "formats/read/sheets/csv_records.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "formats/text/quoting.hpp"

namespace polyclone {
std::vector<Record> sample(Records records, std::size_t most) {
  constexpr std::size_t sampled_fields = 1 << 16;
  std::vector<Record> first;
  try {
    for (std::size_t fields = 0; first.size() < most &&
                                 (fields < sampled_fields || first.size() < 3) &&
                                 records.next_filled();) {
      first.push_back(records.record());
      fields += first.back().size();
    }
  } catch (const InputError&) {
    return first;  // the reader meets the fault again, if the separator was the right one
  }
  return first;
}

std::size_t usual_width(const std::vector<Record>& records) {
  std::map<std::size_t, std::size_t> counts;
  std::size_t usual = 0;
  for (const Record& record : records) {
    if (++counts[record.size()] >= counts[usual]) usual = record.size();
  }
  return usual;
}

std::string Field::name() const {
  std::string name;
  for (std::size_t at = 0; at < text.size(); at += quoted && text[at] == '"' ? 2 : 1) {
    name += text[at];
  }
  return unguarded(name);
}

std::size_t extent(const Record& record) {
  std::size_t count = record.size();
  while (count > 0 && record[count - 1].empty()) --count;
  return count;
}

std::size_t count_text(const Record& record) {
  return std::ranges::count_if(record, &Field::is_text);
}

std::size_t count_filled(const Record& record) {
  return record.size() - std::ranges::count_if(record, &Field::empty);
}

/// A line that starts with # is a comment, unless it has separators as in "#,eggs,milk", a numbered
/// label as in "#1 0 1", or a spreadsheet's error as its one cell.
bool Records::at_comment() const {
  const std::string_view line = lines_.line();
  if (!line.empty() && comment_marks_.find(line[0]) != std::string_view::npos) return true;
  if (!line.starts_with('#')) return false;
  if (separator_ == ' ') return record_.empty() || line.size() == 1 || !is_digit(line[1]);
  if (lines_.whole().find(separator_) != std::string_view::npos) return false;
  const bool is_error = line == "#N/A" || line.ends_with('!') || line.ends_with('?');
  return record_.size() != 1 || !is_error || line.find(' ') != std::string_view::npos;
}

bool Records::next() {
  while (true) {
    if (!lines_.next()) return false;
    if (std::ranges::count(left_out_, lines_.whole().data()) != 0) continue;
    if (!at_comment()) break;
    if (doubtful_comment_.empty() && may_be_data(lines_.line())) doubtful_comment_ = lines_.line();
  }
  record_.clear();
  std::string_view rest = separator_ == ' ' ? lines_.line() : lines_.whole();
  while (true) {
    skip_spaces(rest);
    if (rest.starts_with('"')) {
      record_.push_back(take_quoted(rest));
    } else {
      const std::size_t length = (separator_ == ' ' ? std::ranges::find_if(rest, is_space)
                                                    : std::ranges::find(rest, separator_)) -
                                 rest.begin();
      record_.push_back({trimmed(rest.substr(0, length))});
      rest.remove_prefix(length);
    }
    if (rest.empty()) return true;
    rest.remove_prefix(1);
    lines_.check_width(record_.size() + 1);
  }
}

bool Records::next_filled() {
  while (next()) {
    if (extent(record_) > 0) return true;
  }
  return false;
}

void Records::skip_spaces(std::string_view& rest) const {
  while (rest.starts_with(' ') || (rest.starts_with('\t') && separator_ != '\t')) {
    rest.remove_prefix(1);
  }
}

Field Records::take_quoted(std::string_view& rest) {
  const Lines opening = lines_;
  rest.remove_prefix(1);
  const char* const begin = rest.data();
  while (true) {
    const std::size_t quote = rest.find('"');
    if (quote == std::string_view::npos) {
      if (!lines_.next()) opening.fail("a quote opens here and is never closed");
      rest = lines_.whole();
      continue;
    }
    rest.remove_prefix(quote + 1);
    if (!rest.starts_with('"')) break;
    rest.remove_prefix(1);
  }
  const Field field{{begin, rest.data() - 1}, true};
  if (separator_ != ' ') skip_spaces(rest);
  if (!rest.empty() && rest[0] != separator_ && !(separator_ == ' ' && rest[0] == '\t')) {
    opening.fail(fmt::format("{} follows a closing quote", excerpt(rest)),
                 "double each quote inside a quoted cell");
  }
  return field;
}

}  // namespace polyclone
