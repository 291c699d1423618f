// How a file fits the formats that nothing announces. Matrices, sets and tables share their
// extensions and much of their look, so they go by a survey of the first lines.
#include <algorithm>

#include "core/words.hpp"
#include "formats/read/matrices/printed_matrix.hpp"
#include "formats/read/readers.hpp"
#include "formats/read/sheets/layout.hpp"

namespace polyclone {
namespace {

bool is_like_matrix(const Clues& clues) {
  const Survey& seen = clues.seen;
  return (seen.most(seen.rows) && 4 * seen.unlike_sets >= seen.lines) ||
         (seen.all_rows() && (seen.unlike_sets > 0 || clues.reading.options.domain > 2));
}

/// Values that are only too large for the domain still make a matrix, whose reader says so.
bool is_grid(const Survey& seen) { return seen.digits == seen.lines && seen.length_changes == 0; }

bool lists_items(const Survey& seen) {
  return !is_grid(seen) && !seen.most(seen.rows) && seen.several > 0 &&
         !seen.most(seen.unlike_sets);
}

bool has_names_above_values(const Survey& seen) {
  return seen.first_is_text && seen.lines > 1 &&
         ((seen.rows + 1 == seen.lines && seen.length_changes == 0) ||
          seen.marks + 1 == seen.lines || (seen.cells > 1 && seen.tabular > 0) ||
          (seen.valued > 1 && seen.most(seen.valued + 1)));
}

bool is_like_table(const Survey& seen) {
  return (seen.worded > 0 && seen.most(seen.tabular) && seen.lines > 1) ||
         (seen.quoted_header && seen.lines > 1) || has_names_above_values(seen);
}

bool has_notation(std::string_view line) { return !notation_in(line).empty(); }

/// Whether the lines end as `--show` ends them, and as SPMF's itemsets but not its other patterns.
bool are_shown_results(const Clues& clues) {
  const auto is_result = [](std::string_view line) {
    const std::size_t suffix = std::min(line.find(" #SUP: "), line.find(" #TID:"));
    return suffix != std::string_view::npos && line.find(" ==> ") > suffix;
  };
  return !clues.lines.empty() && std::ranges::all_of(clues.lines, is_result) &&
         !clues.mostly(is_spmf_sequence);
}

/// Runs of digits of one length, which may be items as well.
bool has_packed_rows(const Survey& seen) { return seen.all_rows() && seen.several == 0; }

bool wants_scale(const Clues& clues) { return clues.reading.options.scale != Scale::none; }

}  // namespace

std::string_view notation_in(std::string_view line) {
  line = trimmed(line.substr(0, line.find(" #")));
  const std::vector<std::string_view> words = first_words(line);
  if (words.empty() || line.find('"') != std::string_view::npos) return {};
  if (words[0].ends_with(':') || (line.starts_with('<') && line.ends_with('>'))) return words[0];
  // Between these marks an item is any phrase.
  if (line.substr(0, line.size() - 1).find_first_of(",;|\t") != std::string_view::npos) return {};
  const bool is_sentence = words.size() > 3 && line.ends_with('.') && !is_digit(line.end()[-2]);
  if (is_sentence) return words.back();
  for (const std::string_view word : words) {
    if (word.find_first_not_of("-=<>:&~!/\\") == std::string_view::npos && words.size() > 1)
      return word;
    if (word[0] == '-' && is_digits(word.substr(1)) && line.ends_with(" 0")) return word;
  }
  return {};
}

Fit fits_matrix(const Clues& clues) {
  const Survey& seen = clues.seen;
  if (seen.lines == 0) return when(!clues.is_dat(), Fit::possible);
  if (announces_printed_matrix(clues)) return Fit::announced;
  if (clues.is_txt() && has_packed_rows(seen) && are_shown_results(clues)) return Fit::announced;
  if (wants_scale(clues)) return when(is_grid(seen) && seen.several == 0, Fit::announced);
  if (size_lines_of(clues.reading, true) > 0) return Fit::hinted;
  if (clues.is_dat())
    return when(is_like_matrix(clues) && !seen.most(seen.length_changes) && seen.unlike_rows == 0,
                Fit::possible);
  if (is_like_matrix(clues)) return Fit::likely;
  if (clues.reading.options.kind == InputKind::hypergraph) return Fit::no;
  if (clues.is_txt()) return when(!lists_items(seen), Fit::possible);
  return when(
      seen.all_rows() || seen.most(seen.unlike_sets) || (is_grid(seen) && seen.several == 0),
      Fit::possible);
}

Fit fits_sets(const Clues& clues) {
  const Survey& seen = clues.seen;
  if (clues.opening.starts_with("@converted_from") || clues.opening.starts_with("@item="))
    return Fit::announced;
  if (clues.is_dat() && !wants_scale(clues) && are_shown_results(clues) &&
      !(has_packed_rows(seen) && is_like_matrix(clues)) && clues.reading.options.domain == 2) {
    return Fit::announced;
  }
  if (clues.is_dat()) return Fit::possible;
  if (seen.lines == 0 || clues.mostly(has_notation)) return Fit::no;
  if (clues.reading.options.kind == InputKind::hypergraph) return Fit::possible;
  return when(clues.is_txt() ? lists_items(seen) : !seen.all_rows() || seen.several > 0,
              Fit::possible);
}

Fit fits_csv(const Clues& clues) {
  const Survey& seen = clues.seen;
  const std::string_view head = clues.line(0);
  if (head.ends_with(",#SUP") || head.ends_with(",#TID") || head.ends_with(",#WEIGHT"))
    return Fit::announced;
  if (wants_scale(clues)) return Fit::plain;
  if (clues.is_dat()) {
    return when(has_names_above_values(seen) || (is_like_table(seen) && seen.unlike_sets > 0),
                Fit::possible);
  }
  if (is_like_table(seen)) return Fit::plain;
  if (seen.worded > 0 && SheetLayout(clues.reading).has_categories()) return Fit::plain;
  return when(!clues.is_txt() && seen.lines == 1 && seen.first_is_text && seen.cells > 1,
              Fit::possible);
}

}  // namespace polyclone
