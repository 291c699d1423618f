#pragma once

#include <unordered_map>

#include "formats/read/reading.hpp"

namespace polyclone {

/// Numbers by name, as a file gives them: a Decimal is a weight, and a long double a probability. A
/// fault is an InputError at the given line.
template <class Number>
class NumberList {
 public:
  void add(std::string_view name, std::string_view number, std::size_t line);
  /// For the names that have none of their own.
  void add_rest(std::string_view number, std::size_t line);

  bool empty() const { return entries_.empty(); }
  bool has(const std::string& name) const { return entries_.contains(name); }

  /// One for each name. The `remedy` is for a name that has none.
  std::vector<Number> of(std::span<const std::string> names, const std::string& remedy) const;

 private:
  struct Entry {
    Number weight;
    std::size_t line;
  };

  std::unordered_map<std::string, Entry> entries_;
  std::optional<Entry> rest_;
};

using WeightList = NumberList<Decimal>;

}  // namespace polyclone
