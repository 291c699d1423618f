#pragma once

#include <initializer_list>
#include <limits>
#include <optional>

#include "polyclone/settings.hpp"

namespace polyclone {

/// The text of one option, and the ways to read it. Each throws an InputError that names the
/// option, and gives nothing for an empty text.
struct SettingValue {
  std::string_view name, text;
  /// Null until the settings are completed.
  Input* input = nullptr;

  std::optional<bool> flag() const;
  std::optional<std::uint64_t> number(
      std::uint64_t least = 0,
      std::uint64_t most = std::numeric_limits<std::uint64_t>::max()) const;
  std::optional<Decimal> decimal() const;
  /// The place of the text among the words, in any letter case.
  std::optional<std::size_t> choice(std::initializer_list<std::string_view> words) const;

  /// The names of the input's columns.
  std::span<const std::string> names() const;
  void add_columns_to(std::vector<Column>& columns) const;
  void add_text_to(std::string& list) const;

  [[noreturn]] void refuse(const std::string& remedy) const;

  /// The last text that another option was given, or an empty one.
  static std::string_view of(const Settings& settings, std::string_view other);
};

}  // namespace polyclone
