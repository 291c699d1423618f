#include "operations/formula_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "core/words.hpp"
#include "polyclone/constraint.hpp"
#include "polyclone/error.hpp"

namespace polyclone {
namespace {

bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }

bool is_alphabetic(char letter) { return (letter | 0x20) >= 'a' && (letter | 0x20) <= 'z'; }

bool is_word_letter(char letter) {
  return is_alphabetic(letter) || is_digit(letter) || letter == '_';
}

/// One letter and perhaps a number, so that a misspelt name is never taken for a variable.
bool is_variable(std::string_view token) {
  return !token.empty() && is_alphabetic(token[0]) &&
         token.find_first_not_of("0123456789_", 1) == std::string_view::npos;
}

/// Of the connective that the text starts with, if that has several bytes.
std::size_t symbol_length(std::string_view text) {
  for (const std::string_view symbol : {"<->", "<=>", "->", "=>", "==", "!=", "&&", "||",
                                        "<=", ">=", "¬", "∧", "∨", "⊕", "→", "↔"}) {
    if (text.starts_with(symbol)) return symbol.size();
  }
  return 0;
}

std::size_t operand_length(std::string_view text) {
  std::size_t length = 1;
  if (is_digit(text[0])) {
    while (length < text.size() && is_digit(text[length])) ++length;
  } else if (is_word_letter(text[0])) {
    while (length < text.size() && is_word_letter(text[length])) ++length;
  }
  while (length < text.size() && (text[length] & 0xC0) == 0x80) ++length;  // one UTF-8 letter
  return length;
}

/// Of a JSON string, a word in any script, or a decimal number.
std::size_t name_length(std::string_view text) {
  if (text[0] == '"') {
    std::size_t end = 1;
    while (end < text.size() && text[end] != '"') end += text[end] == '\\' ? 2 : 1;
    return std::min(end + 1, text.size());
  }
  const auto goes_on = [&](std::size_t at) {
    if ((text[at] & 0x80) != 0) return symbol_length(text.substr(at)) == 0;
    if (text[at] != '-' && text[at] != '+') return is_word_letter(text[at]) || text[at] == '.';
    return at > 1 && (text[at - 1] | 0x20) == 'e' && at + 1 < text.size() &&
           is_digit(text[at + 1]) && text.find_first_not_of("0123456789.") == at - 1;
  };
  std::size_t length = 0;
  while (length < text.size() && goes_on(length)) ++length;
  return std::max<std::size_t>(length, 1);
}

std::vector<std::string_view> tokens_of(std::string_view text, bool with_names) {
  std::vector<std::string_view> tokens;
  while (!text.empty()) {
    const bool is_blank = text[0] == ' ' || (text[0] >= '\t' && text[0] <= '\r');
    std::size_t length = is_blank ? 1 : symbol_length(text);
    if (length == 0) length = with_names ? name_length(text) : operand_length(text);
    if (!is_blank) tokens.push_back(text.substr(0, length));
    text.remove_prefix(length);
  }
  return tokens;
}

}  // namespace

FormulaText::FormulaText(std::string_view text, std::string remedy, Subject subject)
    : text_(text), remedy_(std::move(remedy)), subject_(subject) {
  const bool with_names = subject == Subject::constraint;
  const std::size_t longest = with_names ? Constraint::max_formula_bytes : max_formula_length;
  if (text.size() > longest)
    throw InputError(fmt::format("a formula is over the limit of {} bytes", longest));
  tokens_ = tokens_of(text, with_names);
  if (with_names) return;
  std::set<std::string_view> names;
  for (const auto token : tokens_) {
    if (is_variable(token)) names.insert(token);
  }
  if (names.size() > max_formula_variables)
    fail(fmt::format("it has over {} variables", max_formula_variables));
  variables_.assign(names.begin(), names.end());
}

std::optional<unsigned> FormulaText::argument_of(std::string_view token) const {
  const auto found = std::ranges::find(variables_, token);
  if (found == variables_.end()) return std::nullopt;
  return found - variables_.begin();
}

bool FormulaText::accept(std::initializer_list<std::string_view> spellings) {
  const bool found = !peek().empty() && std::ranges::count(spellings, lower_case(peek())) != 0;
  next_ += found ? 1 : 0;
  return found;
}

void FormulaText::expect(std::string_view symbol) {
  if (!accept({symbol})) fail(fmt::format("'{}' is missing", symbol));
}

std::string_view FormulaText::take() {
  if (peek().empty()) fail("it ends too soon");
  return tokens_[next_++];
}

void FormulaText::expect_end() const {
  if (!peek().empty()) fail(fmt::format("'{:.60}' is not expected there", peek()));
}

void FormulaText::descend() {
  if (++depth_ > max_formula_nesting)
    fail(fmt::format("it nests over {} deep", max_formula_nesting));
}

void FormulaText::fail(const std::string& cause, const std::string& guess) const {
  std::string place;
  if (subject_ == Subject::constraint && !peek().empty()) {
    const auto starts_letter = [](char byte) { return (byte & 0xC0) != 0x80; };
    place = fmt::format(
        " at character {}",
        1 + std::ranges::count_if(text_.substr(0, peek().data() - text_.data()), starts_letter));
  }
  throw InputError(
      fmt::format("cannot read the {} '{:.60}'{}: {}",
                  subject_ == Subject::operation ? "operation" : "constraint", text_, place, cause),
      guess.empty() ? remedy_ : guess);
}

}  // namespace polyclone
