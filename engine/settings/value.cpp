#include "settings/value.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>

#include "core/words.hpp"
#include "formats/read/building/columns.hpp"
#include "polyclone/spelling.hpp"

namespace polyclone {

std::optional<bool> SettingValue::flag() const {
  const auto value = number(0, 1);
  return value ? std::optional(*value == 1) : std::nullopt;
}

std::optional<std::uint64_t> SettingValue::number(std::uint64_t least, std::uint64_t most) const {
  if (text.empty()) return std::nullopt;
  std::uint64_t value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size() || value < least || value > most) {
    refuse(fmt::format("give a whole number from {}{}", least,
                       most == UINT64_MAX ? "" : fmt::format(" to {}", most)));
  }
  return value;
}

std::optional<Decimal> SettingValue::decimal() const {
  if (text.empty()) return std::nullopt;
  try {
    return Decimal::parse(text);
  } catch (const InputError&) {
    refuse("give a number of up to 18 digits, such as 12, -0.5 or 3e-4");
  }
}

std::optional<std::size_t> SettingValue::choice(
    std::initializer_list<std::string_view> words) const {
  if (text.empty()) return std::nullopt;
  const auto* found = std::ranges::find(words, lower_case(text));
  if (found != words.end()) return found - words.begin();
  const std::string list =
      fmt::format("{} or {}", fmt::join(words.begin(), words.end() - 1, ", "), words.end()[-1]);
  const std::string guess =
      did_you_mean(text, std::vector<std::string>(words.begin(), words.end()), "");
  refuse(guess.empty() ? "use " + list : guess + " It may be " + list);
}

std::span<const std::string> SettingValue::names() const {
  const Table* table = std::get_if<Table>(&input->content);
  return table != nullptr ? table->names() : std::get<Formula>(input->content).names;
}

void SettingValue::add_columns_to(std::vector<Column>& columns) const {
  for (const Column column : find_columns(names(), input->aliases, text)) columns.push_back(column);
}

void SettingValue::add_text_to(std::string& list) const {
  list = text.empty() || list.empty() ? std::string(text) : fmt::format("{},{}", list, text);
}

void SettingValue::refuse(const std::string& remedy) const {
  throw InputError(fmt::format("--{} cannot be {}", name, excerpt(text)), remedy);
}

std::string_view SettingValue::of(const Settings& settings, std::string_view other) {
  const auto found = settings.texts_.find(other);
  return found == settings.texts_.end() ? std::string_view() : found->second.back();
}

}  // namespace polyclone
