#include "formats/read/weights/weight_list.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/words.hpp"

namespace polyclone {
namespace {

template <class Number>
constexpr const char* noun_for = std::is_same_v<Number, Decimal> ? "weight" : "probability";

template <class Number>
Number number_in(std::string_view number, std::string_view name, std::size_t line) {
  if (number.empty()) {
    throw InputError(fmt::format("{} has no {}", excerpt(name), noun_for<Number>),
                     "write a number after it", {}, line);
  }
  try {
    if constexpr (std::is_same_v<Number, Decimal>) {
      return Decimal::parse(number);
    } else {
      const auto chance = parse_real(number);
      if (chance >= 0 && chance <= 1) return *chance;
      throw InputError(excerpt(number) + " is no number from 0 to 1");
    }
  } catch (const InputError& error) {
    throw InputError(
        fmt::format("as the {} of {}, {}", noun_for<Number>, excerpt(name), error.cause()),
        error.remedy(), {}, line);
  }
}

template <class Number>
[[noreturn]] void refuse_second(std::string_view name, std::size_t first, std::size_t line) {
  throw InputError(
      fmt::format("{} has a {} already, on line {}", excerpt(name), noun_for<Number>, first),
      "keep one of them", {}, line);
}

}  // namespace

template <class Number>
void NumberList<Number>::add(std::string_view name, std::string_view number, std::size_t line) {
  const auto [entry, is_new] =
      entries_.emplace(name, Entry{number_in<Number>(number, name, line), line});
  if (!is_new) refuse_second<Number>(name, entry->second.line, line);
}

template <class Number>
void NumberList<Number>::add_rest(std::string_view number, std::size_t line) {
  if (rest_) refuse_second<Number>("*", rest_->line, line);
  rest_ = Entry{number_in<Number>(number, "*", line), line};
}

template <class Number>
std::vector<Number> NumberList<Number>::of(std::span<const std::string> names,
                                           const std::string& remedy) const {
  std::vector<Number> weights;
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
          fmt::format("the column {} has no {}{}", excerpt(name), noun_for<Number>,
                      lacking > 1 ? fmt::format(", and {} in all have none", lacking) : ""),
          remedy);
    }
  }
  return weights;
}

template class NumberList<Decimal>;
template class NumberList<long double>;

}  // namespace polyclone
