#pragma once

#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace polyclone {

inline constexpr unsigned max_formula_variables = 20;
inline constexpr unsigned max_formula_nesting = 200;
inline constexpr std::size_t max_formula_length = 1 << 14;

/// The tokens of a formula, for a parser to take in turn. Every failure is an InputError with the
/// remedy.
class FormulaText {
 public:
  /// The variables of an operation, in alphabetical order, are its arguments. A constraint has
  /// names in their place, which may be JSON strings.
  enum class Subject { operation, constraint };

  FormulaText(std::string_view text, std::string remedy, Subject subject = Subject::operation);

  std::string_view text() const { return text_; }
  /// At least 1.
  unsigned arity() const { return variables_.empty() ? 1 : variables_.size(); }
  std::optional<unsigned> argument_of(std::string_view token) const;

  /// Empty at the end.
  std::string_view peek(std::size_t ahead = 0) const {
    return next_ + ahead < tokens_.size() ? tokens_[next_ + ahead] : "";
  }
  std::string_view take();
  /// Takes the next token if it is one of these, in any case.
  bool accept(std::initializer_list<std::string_view> spellings);
  void expect(std::string_view symbol);
  void expect_end() const;

  /// Called around each recursion, to keep it within the stack.
  void descend();
  void ascend() { --depth_; }

  /// A `guess` at what was meant takes the place of the remedy. For a constraint, it tells the
  /// place of the next token.
  [[noreturn]] void fail(const std::string& cause, const std::string& guess = {}) const;

 private:
  std::string_view text_;
  std::string remedy_;
  Subject subject_;
  std::vector<std::string_view> tokens_, variables_;
  std::size_t next_ = 0;
  unsigned depth_ = 0;
};

}  // namespace polyclone
