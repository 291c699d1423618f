#include "circuit/real.hpp"

#include <fmt/format.h>

namespace polyclone {

std::string Real::to_string() const {
  if (std::abs(steps_) <= 2) return fmt::format("{:.15g}", in_steps(0));
  const std::string text = fmt::format("{:.14e}", mantissa_);
  const std::size_t mark = text.find('e');
  std::string digits = text.substr(0, text.find_last_not_of('0', mark - 1) + 1);
  if (digits.ends_with('.')) digits.pop_back();
  return fmt::format("{}e{:+}", digits,
                     std::stoi(text.substr(mark + 1)) + steps_ * digits_per_step);
}

}  // namespace polyclone
