#pragma once

#include <charconv>

#include "exports/exports.hpp"

namespace polyclone {

/// Gathers lines, and passes them on in large pieces.
class LineWriter {
 public:
  explicit LineWriter(const TextSink& out) : out_(out) {}

  /// Whole lines.
  void add(std::string_view lines) {
    text_ += lines;
    if (text_.size() >= 1 << 16) flush();
  }

  /// A line of numbers that ends with 0.
  void add_numbers(std::string_view prefix, std::span<const int> numbers) {
    text_ += prefix;
    char digits[16];
    for (const int number : numbers) {
      char* end = std::to_chars(digits, digits + sizeof digits - 1, number).ptr;
      *end++ = ' ';
      text_.append(digits, end);
    }
    add("0\n");
  }

  void name_columns(std::span<const std::string> names);

  void flush() {
    if (!text_.empty()) out_(text_);
    text_.clear();
  }

 private:
  const TextSink& out_;
  std::string text_;
};

/// Throws the InputError for a target that lacks a form.
[[noreturn]] void refuse_form(const Target& target, std::string_view form);

/// For each variable, its columns.
std::vector<std::vector<Index>> columns_by_variable(const Lift& lift);

/// The lift's equivalences and an order on the variables, as pairs of DIMACS literals on the
/// columns in which the first implies the second.
void for_each_implication(const Lift& lift, const SetFamily& implied,
                          const std::function<void(int, int)>& visit);

}  // namespace polyclone
