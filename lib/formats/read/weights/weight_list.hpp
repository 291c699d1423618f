#pragma once

#include <unordered_map>

#include "formats/read/reading.hpp"

namespace polyclone {

/// Weights by name, as a file gives them. A fault is an InputError at the given line.
class WeightList {
 public:
  void add(std::string_view name, std::string_view number, std::size_t line);
  /// For the names that have none of their own.
  void add_rest(std::string_view number, std::size_t line);

  bool empty() const { return entries_.empty(); }
  bool has(const std::string& name) const { return entries_.contains(name); }

  /// One for each name. The `remedy` is for a name that has none.
  std::vector<Decimal> of(std::span<const std::string> names, const std::string& remedy) const;

 private:
  struct Entry {
    Decimal weight;
    std::size_t line;
  };

  std::unordered_map<std::string, Entry> entries_;
  std::optional<Entry> rest_;
};

}  // namespace polyclone
