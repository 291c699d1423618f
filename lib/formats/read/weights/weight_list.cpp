#include "formats/read/weights/weight_list.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/words.hpp"

namespace polyclone {
namespace {

Decimal weight_in(std::string_view number, std::string_view name, std::size_t line) {
  if (number.empty())
    throw InputError(excerpt(name) + " has no weight", "write a number after it", {}, line);
  try {
    return Decimal::parse(number);
  } catch (const InputError& error) {
    throw InputError(fmt::format("as the weight of {}, {}", excerpt(name), error.cause()),
                     error.remedy(), {}, line);
  }
}

[[noreturn]] void refuse_second_weight(std::string_view name, std::size_t first, std::size_t line) {
  throw InputError(fmt::format("{} has a weight already, on line {}", excerpt(name), first),
                   "keep one of them", {}, line);
}

}  // namespace

void WeightList::add(std::string_view name, std::string_view number, std::size_t line) {
  const auto [entry, is_new] = entries_.emplace(name, Entry{weight_in(number, name, line), line});
  if (!is_new) refuse_second_weight(name, entry->second.line, line);
}

void WeightList::add_rest(std::string_view number, std::size_t line) {
  if (rest_) refuse_second_weight("*", rest_->line, line);
  rest_ = Entry{weight_in(number, "*", line), line};
}

std::vector<Decimal> WeightList::of(std::span<const std::string> names,
                                    const std::string& remedy) const {
  std::vector<Decimal> weights;
  weights.reserve(names.size());
  for (const std::string& name : names) {
    if (const auto found = entries_.find(name); found != entries_.end()) {
      weights.push_back(found->second.weight);
    } else if (rest_) {
      weights.push_back(rest_->weight);
    } else {
      const auto lacking = std::ranges::count_if(
          names, [&](const std::string& other) { return !entries_.contains(other); });
      throw InputError(
          fmt::format("the column {} has no weight{}", excerpt(name),
                      lacking > 1 ? fmt::format(", and {} in all have none", lacking) : ""),
          remedy);
    }
  }
  return weights;
}

}  // namespace polyclone
