#include "formats/read/building/items.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/words.hpp"

namespace polyclone {

// A file that counts its items up from 0 or 1 has more than seven bytes for each beyond a million.
Items::Items(const Reading& reading)
    : reading_(reading),
      seen_(std::clamp<std::size_t>(reading.text.size() / (reading.text.size() >> 23 ? 7 : 32),
                                    1024, 2 * Table::max_columns)) {}

std::optional<Column> Items::as_small(std::string_view name) const {
  const auto number = parse_digits(name);
  if (!number || *number >= small_limit() || (name[0] == '0' && name.size() > 1)) return {};
  return *number;
}

Column Items::of_name(std::string_view name, const Lines& lines) {
  if (const auto number = as_small(name)) {
    seen_[*number] = Seen::yes;
    return *number;
  }
  const Column other = others_.add(name, reading_.budget);
  lines.check_width(others_.size());
  return small_limit() + other;
}

bool Items::has(std::string_view name) const {
  const auto number = as_small(name);
  return number ? seen_[*number] == Seen::yes : others_.find(name).has_value();
}

const NumberLines* Items::scan(std::string_view lines) {
  constexpr std::size_t longest = 1 << 20;
  const bool plain = lines.size() <= longest && simd::dispatch([&]<simd::Level level> {
                       return scan_number_lines<level>(lines, small_limit(), scanned_);
                     });
  return plain ? &scanned_ : nullptr;
}

Items::Columns Items::settle() {
  using Item = std::pair<std::string, Column>;
  Lines pace(reading_);
  const auto in_order = [&](const Item& a, const Item& b) {
    pace.spend(1);
    return natural_less(a.first, b.first);
  };
  std::vector<Item> items;
  const std::size_t small = std::ranges::count(seen_, Seen::yes), large = others_.size();
  pace.check_width(small + large);
  make_room(items, small + large, reading_.budget);
  for (Column number = 0; items.size() < small; ++number) {
    if (seen_[number] == Seen::yes) items.emplace_back(std::to_string(number), number);
  }
  for (std::string& name : std::move(others_).take_words())
    items.emplace_back(std::move(name), small_limit() + items.size() - small);
  const auto others = items.begin() + static_cast<std::ptrdiff_t>(small);
  std::sort(others, items.end(), in_order);
  std::inplace_merge(items.begin(), others, items.end(), in_order);

  Columns columns;
  auto& [names, position] = columns;
  position.resize(large == 0 && small > 0 ? items.back().second + 1 : small_limit() + large);
  make_room(names, items.size(), reading_.budget);
  bool noted = large == 0;
  for (auto& [name, column] : items) {
    if (!noted && !names.empty() && names.back().starts_with('0') && is_digits(name) &&
        parse_digits(names.back()) == parse_digits(name)) {
      reading_.notes.push_back(
          fmt::format("{} and {} were read as two items", excerpt(names.back()), excerpt(name)));
      noted = true;
    }
    position[column] = names.size();
    names.push_back(std::move(name));
  }
  return columns;
}

Table Items::finish(TableBuilder& rows) {
  Columns columns = settle();
  rows.renumber(columns.position);
  return rows.finish(std::move(columns.names));
}

std::string_view next_stretch(const Lines& lines) {
  constexpr std::size_t usual = 1 << 12;
  const std::string_view ahead = lines.ahead();
  return ahead.substr(0, ahead.find('\n', std::min(usual, ahead.size() - 1)) + 1);
}

std::string_view without_zero_fraction(std::string_view name) {
  const std::size_t point = name.find_last_not_of('0');
  const bool zeros = point < name.size() - 1 && name[point] == '.';
  return zeros && is_digits(name.substr(0, point)) ? name.substr(0, point) : name;
}

}  // namespace polyclone
