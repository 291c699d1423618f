#include "formats/read/dimacs/dimacs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "core/words.hpp"
#include "formats/read/building/selection.hpp"
#include "formats/text/quoting.hpp"

namespace polyclone {

std::string declared_kind(const Clues& clues) {
  Lines lines(clues.reading);
  std::string_view line = lines.next_content("cC#%") ? lines.line() : "";
  if (lower_case(take_word(line)) != "p") return {};
  const std::string_view kind = take_word(line);
  return !is_digits(kind) && is_digits(take_word(line)) ? lower_case(kind) : "";
}

DimacsFile::DimacsFile(const Reading& reading, std::span<const std::string_view> kinds)
    : reading_(reading), lines_(reading), at_header_(reading) {
  const std::string form = fmt::format("start with 'p {}' and two counts", *kinds.begin());
  std::string_view line = next() ? lines_.line() : "";
  if (line.starts_with("h ") || lower_case(line.substr(0, 6)) == "p wcnf") {
    lines_.fail("this is a WCNF, whose clauses have weights",
                "write the hard clauses as a CNF, under a line 'p cnf' and without their weights");
  }
  if (lower_case(take_word(line)) != "p") {
    lines_.fail("the p line is missing", form + ", or give --from if this is another format");
  }
  const std::string kind = lower_case(take_word(line));
  if (kind == "cdnf") {
    lines_.fail("this DNF has side conditions, which its terms alone do not express",
                "export the problem with --to cnf, and read that");
  }
  if (std::ranges::find(kinds, kind) == kinds.end()) {
    lines_.fail(fmt::format("the p line declares {}, not '{}'", excerpt(kind), *kinds.begin()),
                "give --from cnf, dnf or graph to match it");
  }
  const auto variables = parse_whole(take_word(line)), promised = parse_whole(take_word(line));
  third_number_ = trimmed(line);
  if (!variables || !promised || !(line.empty() || is_digits(third_number_)))
    lines_.fail("the p line is malformed", form);
  if (*variables > max_variables) {
    lines_.fail(fmt::format("{} variables are over the limits of {} columns and {} variables",
                            *variables, Table::max_columns, max_variables));
  }
  variables_ = *variables;
  promised_ = *promised;
  at_header_ = lines_;
}

bool DimacsFile::next() {
  while (lines_.next_content("#")) {
    const std::string_view line = lines_.line();
    if (line == "%" && at_header_.number() != 0) {
      // SATLIB's files end with the lines % and 0.
      Lines ahead = lines_;
      if (ahead.next_content() && ahead.line() == "0" && !ahead.next_content()) return false;
    }
    if (line[0] == 'c' || line[0] == 'C') {
      read_comment(line.substr(1));
    } else if ((line[0] == 'p' || line[0] == 'P') && at_header_.number() != 0) {
      check_repeated_header();
    } else if (line[0] != '%') {
      return true;
    }
  }
  return false;
}

/// Tools that put a sampling set above a formula write its p line once more.
void DimacsFile::check_repeated_header() {
  repeats_header_ = true;
  const std::string first = lower_case(at_header_.line()), again = lower_case(lines_.line());
  if (first_words(first, 4) == first_words(again, 4)) return;
  lines_.fail(fmt::format("{} differs from the p line {} above it", excerpt(lines_.line()),
                          excerpt(at_header_.line())),
              "keep the one that is right, or split the file if it holds two");
}

void DimacsFile::read_comment(std::string_view comment) {
  note_weighting(comment);
  const std::string_view word = take_word(comment);
  if (!word.empty() && is_digit(word[0])) return read_alias(word, comment);
  const std::string keyword = lower_case(word);
  if (keyword == "column") read_column_name(comment, names_);
  if (keyword == "ind" && is_digits(trimmed(comment).substr(0, 1))) read_shown(comment);
  if (keyword == "p" && lower_case(take_word(comment)) == "show") read_shown(comment);
}

/// The lines of the model counting competitions, and the factor that a preprocessor leaves.
void DimacsFile::note_weighting(std::string_view comment) {
  if (has_other_weighting_) return;
  std::string start;
  for (const std::string_view word : first_words(comment, 4)) start += lower_case(word) + ' ';
  const bool has_factor = start.starts_with("must multiply by ") && !start.ends_with(" 1 ") &&
                          !start.ends_with(" 2**0 ");
  const std::vector<std::string_view> words = first_words(comment, 3);
  const bool lists_weights = (start.starts_with("weights ") || start.starts_with("w ")) &&
                             words.size() == 3 && parse_decimal(words[1]) &&
                             parse_decimal(words[2]);
  has_other_weighting_ = has_factor || lists_weights;
  if (start.starts_with("p weight ")) {
    std::vector<std::string_view> parts = first_words(comment, 6);
    if (parts.size() == 5 && parts[4] == "0") parts.pop_back();
    const bool negative = parts.size() == 4 && parts[2].starts_with('-');
    const auto variable = parse_digits(parts.size() == 4 ? parts[2].substr(negative ? 1 : 0) : "");
    const auto factor = variable ? parse_real(parts[3]) : std::nullopt;
    has_other_weighting_ =
        !factor || *variable == 0 || *variable > max_variables ||
        factors_.emplace((negative ? -1 : 1) * std::int64_t(*variable), *factor).first->second !=
            *factor;
  }
  const bool weighs = start.starts_with("t wmc ") || start.starts_with("t pwmc ") ||
                      start.starts_with("t wpmc ") || start.starts_with("p weight ");
  if (has_other_weighting_ || (weighs && reading_.input.weighting.empty()))
    reading_.input.weighting = lines_.line();
}

/// As in the competitions, a lone factor from 0 to 1 leaves the rest to the other value.
std::vector<std::array<long double, 2>> DimacsFile::odds(std::span<const Column> variables) const {
  if (reading_.input.weighting.empty() || has_other_weighting_) return {};
  std::vector<std::array<long double, 2>> by_column;
  std::ptrdiff_t unused =
      std::ranges::count_if(factors_, [](auto entry) { return entry.second != 1; });
  for (const std::int64_t variable : variables) {
    std::array<std::optional<long double>, 2> given;
    for (const bool value : {false, true}) {
      const auto found = factors_.find(value ? variable + 1 : -variable - 1);
      if (found != factors_.end()) given[value] = found->second, unused -= found->second != 1;
    }
    for (const bool value : {false, true}) {
      if (!given[value] || given[!value]) continue;
      if (given[value] < 0 || given[value] > 1) return {};
      given[!value] = rest_of_one(*given[value]);
    }
    by_column.push_back({given[0].value_or(1), given[1].value_or(1)});
  }
  if (unused != 0) by_column.clear();
  return by_column;
}

void read_column_name(std::string_view rest, VariableNames& names) {
  const auto variable = parse_digits(take_word(rest));
  rest = trimmed(rest);
  auto name = rest.starts_with('"') ? take_json_string(rest) : std::string(take_word(rest));
  if (variable && name && rest.empty()) names[*variable] = std::move(*name);
}

/// As feature models have them. Kconfig's tools mark a variable of their own as "c 3$ name".
void DimacsFile::read_alias(std::string_view number, std::string_view rest) {
  if (number.ends_with('$') || number.ends_with(':')) number.remove_suffix(1);
  std::string_view after_sign = rest;
  const std::string_view sign = take_word(after_sign);
  rest = trimmed(sign == "=" || sign == ":" || sign == "->" ? after_sign : rest);
  const auto variable = parse_digits(number);
  // Numbers alone are a clause that was commented out.
  if (!variable || rest.find_first_not_of("0123456789- \t") == std::string_view::npos) return;
  make_room(aliases_, 1, reading_.budget);
  aliases_.emplace_back(*variable, rest);
}

void DimacsFile::read_shown(std::string_view rest) {
  if (!shown_) shown_.emplace();
  while (!rest.empty()) {
    const std::string_view word = take_word(rest);
    const auto variable = parse_digits(word);
    if (!variable || *variable > max_variables) {
      lines_.fail(fmt::format("{} is not a variable to show", excerpt(word)));
    }
    make_room(*shown_, 1, reading_.budget);
    if (*variable != 0) shown_->push_back(*variable - 1);
  }
}

int DimacsFile::literal(std::string_view word) {
  lines_.spend(word.size());
  const bool negative = word.starts_with('-');
  const auto variable = parse_whole(word.substr(negative ? 1 : 0));
  if (!variable || (negative && *variable == 0)) {
    lines_.fail(fmt::format("{} is not a variable's number", excerpt(word)),
                "write whole numbers between spaces, and start a comment with c");
  }
  if (*variable > variables_) {
    lines_.fail(fmt::format("{} is beyond the {} of the p line", excerpt(word), variables_),
                "correct the p line's first count");
  }
  return negative ? -static_cast<int>(*variable) : static_cast<int>(*variable);
}

void DimacsFile::check_count(std::size_t found, std::string_view noun) const {
  if (found == promised_) return;
  std::string cause =
      fmt::format("the p line promises {}, but the file has {}", counted(promised_, noun), found);
  if (found < promised_) at_header_.fail(cause, "if the file is whole, correct the p line");
  if (repeats_header_) at_header_.fail(cause, "it has several p lines, so split it at them");
  reading_.notes.push_back(std::move(cause) + "; all were read");
}

DimacsFile::Columns DimacsFile::columns() const {
  std::vector<Column> shown = shown_.value_or(std::vector<Column>());
  std::ranges::sort(shown);
  shown.erase(std::unique(shown.begin(), shown.end()), shown.end());
  at_header_.check_width(shown_ ? shown.size() : variables_);
  if (!shown_) {
    shown.resize(variables_);
    std::iota(shown.begin(), shown.end(), 0);
  }
  if (!shown.empty() && shown.back() >= variables_) {
    at_header_.fail(fmt::format("variable {} is shown, but the p line declares only {}",
                                shown.back() + 1, variables_));
  }
  std::vector<std::string> names;
  make_room(names, shown.size(), reading_.budget);
  for (const Column variable : shown) {
    const auto named = names_.find(variable + 1);
    names.push_back(named != names_.end() ? named->second : std::to_string(variable + 1));
  }
  if (!names_.empty()) make_distinct(names, reading_);

  if (const auto third = parse_digits(third_number_);
      third && *third != 0 && *third != shown.size()) {
    reading_.notes.push_back(fmt::format(
        "the third number of the p line, {}, was left aside; weights of clauses are not read",
        excerpt(third_number_)));
  }

  std::vector<std::string> aliases;
  for (const auto& [variable, alias] : aliases_) {
    const auto place = std::ranges::lower_bound(shown, variable - 1);
    if (place == shown.end() || *place + 1 != variable || names_.contains(variable)) continue;
    aliases.resize(shown.size());
    std::string_view rest = alias;
    const auto unquoted = rest.starts_with('"') ? take_json_string(rest) : std::nullopt;
    aliases[place - shown.begin()] = unquoted && rest.empty() ? *unquoted : alias;
  }
  if (reading_.options.names && aliases.empty() && names_.empty())
    reading_.notes.emplace_back("--names found no comment such as 'c 3 Radio', so numbers stay");
  give_aliases(names, std::move(aliases), reading_);

  Columns columns;
  const std::vector<Column> chosen = choose_columns(names, reading_);
  make_room(columns.names, chosen.size(), reading_.budget);
  for (const Column column : chosen) {
    columns.variables.push_back(shown[column]);
    columns.names.push_back(std::move(names[column]));
  }
  return columns;
}

Formula read_lists(DimacsFile& file, std::string_view noun, const Budget& budget) {
  Formula formula;
  std::vector<int>* open = nullptr;
  while (file.next()) {
    for (std::string_view rest = file.lines().line(); !rest.empty();) {
      std::string_view word = take_word(rest);
      if (open == nullptr) {
        const bool equation = word[0] == 'x' || word[0] == 'X';
        if (word == "c") break;
        if (word == "a" || word == "e") {
          file.lines().fail("this is QDIMACS, whose variables have quantifiers",
                            "if all are e, delete those lines, and name the other variables in a "
                            "line 'c p show'");
        }
        if (word == "w")
          file.lines().fail("this line gives a weight",
                            "delete such lines to take the plain models");
        open = equation ? &formula.equations : &formula.clauses;
        if (equation) word.remove_prefix(1);
        if (word.empty()) continue;
      }
      make_room(*open, 1, budget);
      open->push_back(file.literal(word));
      if (open->back() == 0) open = nullptr;
    }
  }
  if (open != nullptr) {
    file.lines().fail(fmt::format("the last {} does not end", noun),
                      "if the file is whole, add a 0 after it");
  }
  // Some writers count the equations, and some do not.
  const std::size_t clauses = std::ranges::count(formula.clauses, 0);
  if (clauses != file.promised()) {
    file.check_count(clauses + std::ranges::count(formula.equations, 0), noun);
  }
  return formula;
}

}  // namespace polyclone
