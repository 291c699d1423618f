#include "component_search.hpp"

#include "../formula/hidden.hpp"
#include "circuit/numbers.hpp"
#include "closed_forms.hpp"

namespace polyclone::components {
namespace {

/// Ranks in a smaller component are resolved at once, which saves keeping them.
constexpr std::size_t least_waiting = 16;

/// A rising list, as bits if it is dense enough and otherwise two to a word.
void append_list(BitRow& key, std::span<const Index> list) {
  const Index low = list.empty() ? 0 : list.front();
  const Index range = list.empty() ? 0 : list.back() - low + 1;
  const bool dense = words_for(range) <= list.size() / 2;
  key.push_back(Word{low} << 32 | list.size() << 1 | (dense ? 1 : 0));
  const std::size_t start = key.size();
  key.resize(start + (dense ? words_for(range) : (list.size() + 1) / 2));
  const Bits body = Bits(key).subspan(start);
  for (std::size_t at = 0; at < list.size(); ++at) {
    if (dense) {
      set(body, list[at] - low);
    } else {
      body[at / 2] |= Word{list[at]} << (at % 2 * 32);
    }
  }
}

BitRow key_of(const Component& component) {
  BitRow key{wide_key};
  append_list(key, component.variables);
  if (!component.edges.empty()) append_list(key, component.edges);
  if (!component.clauses.empty()) append_list(key, component.clauses);
  if (!component.terms.empty()) {
    append_list(key, component.terms);
    append_list(key, component.disjunctions);
  }
  return key;
}

}  // namespace

std::optional<Branch> ComponentSearch::root(const Assignment& fixed) {
  std::vector<Literal> literals;
  for (const bool value : {false, true}) {
    for (const Index variable : ones(fixed.side(value))) literals.emplace_back(variable, value);
  }
  const Component whole{all_below(formula_.width), all_below(formula_.edges.size()),
                        all_below(formula_.clauses.size()), all_below(formula_.term_ones.size()),
                        all_below(formula_.disjunctions.size())};
  return splitter_.assume(whole, literals);
}

std::optional<Branch> ComponentSearch::assume(const Component& component, Literal literal) {
  return splitter_.assume(component, {&literal, 1});
}

Big ComponentSearch::count(const Assignment& fixed) { return count_branch(root(fixed), 1); }

std::optional<Index> ComponentSearch::first_choice(const Assignment& fixed) {
  std::optional<Branch> branch = root(fixed);
  if (!branch) return std::nullopt;
  std::erase_if(branch->components,
                [&](const Component& component) { return is_hidden(component); });
  if (branch->components.empty()) return std::nullopt;
  return chooser_.branching_variable(branch->components.back());
}

Big ComponentSearch::count_branch(std::optional<Branch> branch, double scale) {
  if (!branch) return 0;
  const std::size_t start = circuit_ != nullptr ? circuit_->pending() : 0;
  scale = std::ldexp(scale, static_cast<int>(branch->free.size()));
  std::vector<Big> factors;
  for (Component& component : branch->components) {
    factors.push_back(count_component(std::move(component), scale));
    if (factors.back() == 0) {
      if (circuit_ != nullptr) circuit_->drop_from(start);
      return 0;
    }
    scale *= roughly(factors.back());
  }
  if (circuit_ != nullptr) circuit_->end_branch(branch->free, branch->marked);
  return product(factors, effort_) << branch->free.size();
}

Big ComponentSearch::count_component(Component component, double scale) {
  const BitRow key = key_of(component);
  if (const auto known = cache_.find(key)) {
    return number_of(circuit_ != nullptr ? circuit_->add_cached(*known) : *known);
  }
  const std::size_t start = circuit_ != nullptr ? circuit_->pending() : 0;
  const std::uint64_t before = effort_.spent();
  std::optional<Big> count;
  if (Packed::can_hold(component)) {
    count = count_packed(component, scale);
  } else if (is_hidden(component)) {
    count = has_model(formula_, component, effort_) ? 1 : 0;
    if (circuit_ != nullptr && *count != 0) circuit_->end_branch();
  } else {
    count = closed_form(formula_, component, circuit_, effort_);
    if (!count) count = count_by_branching(std::move(component), scale);
  }
  BitRow value = words_of(*count);
  if (circuit_ != nullptr) value.push_back(circuit_->end_child(start));
  cache_.store(key, value, effort_.spent() - before, effort_.budget());
  return std::move(*count);
}

Big ComponentSearch::count_by_branching(Component component, double scale) {
  const Index variable = chooser_.branching_variable(component);
  const Big with_one = count_branch(assume(component, {variable, true}), scale);
  Progress& progress = effort_.progress();
  const double before = progress.on_stack;
  progress.add(roughly(with_one), scale);
  // Runs of zeros go deepest, so the component is let go first.
  std::optional<Branch> branch = assume(std::exchange(component, {}), {variable, false});
  const Big with_zero = count_branch(std::move(branch), scale);
  progress.on_stack = before;
  return with_one + with_zero;
}

Big ComponentSearch::count_packed(const Component& component, double scale) {
  const Packed packed = pack(formula_, component, places_, effort_);
  const PackedTask job{packed, cache_, effort_, arena_, circuit_};
  return {simd::dispatch([&]<simd::Level level>() { return count_models<level>(job, scale); })};
}

BitMatrix ComponentSearch::select(const Assignment& fixed, std::span<const Big> ranks) {
  std::optional<Branch> branch = root(fixed);
  BitMatrix models(formula_.width, ranks.size());
  Picks picks;
  for (const Big& rank : ranks) picks.push_back({rank, models[picks.size()]});
  if (!picks.empty()) select_branch(std::move(*branch), std::move(picks));
  while (!waiting_.empty()) {
    auto largest = waiting_.extract(waiting_.begin());
    select_component(largest.key(), std::move(largest.mapped()));
  }
  return models;
}

void ComponentSearch::select_branch(Branch branch, Picks picks) {
  for (Pick& pick : picks) {
    for (const Literal one : branch.marked) set(pick.model, one.variable());
    for (std::size_t at = 0; at < branch.free.size(); ++at) {
      if (bit_test(pick.rank, at)) set(pick.model, branch.free[at]);
    }
    pick.rank >>= branch.free.size();
    effort_.spend(2 + (branch.marked.size() + branch.free.size()) / 4);
  }
  if (branch.components.empty()) return;
  // The last digit is what remains, so its radix is not needed.
  std::vector<Big> counts;
  for (std::size_t at = 0; at + 1 < branch.components.size(); ++at) {
    counts.push_back(count_component(branch.components[at], 1));
  }
  select_product(branch.components, counts, std::move(picks));
}

void ComponentSearch::select_product(std::span<Component> components, std::span<const Big> counts,
                                     Picks picks) {
  if (components.size() == 1) {
    Component& component = components.front();
    if (component.variables.size() < least_waiting)
      return select_component(component, std::move(picks));
    std::ranges::move(picks, std::back_inserter(waiting_[std::move(component)]));
    return;
  }
  const std::size_t half = components.size() / 2;
  const Big radix = product(counts.first(half), effort_);
  Picks low = picks;
  for (std::size_t at = 0; at < picks.size(); ++at) {
    low[at].rank = take_digit(picks[at].rank, radix, effort_);
  }
  select_product(components.first(half), counts.first(half), std::move(low));
  select_product(components.subspan(half), counts.subspan(half), std::move(picks));
}

void ComponentSearch::select_component(const Component& component, Picks picks) {
  if (is_hidden(component)) return;
  if (Packed::can_hold(component)) return select_packed(component, picks);
  const Index variable = chooser_.branching_variable(component);
  std::optional<Branch> branch = assume(component, {variable, true});
  const Big with_one = count_branch(branch, 1);
  Picks at_one, at_zero;
  for (Pick& pick : picks) {
    const bool one = pick.rank < with_one;
    if (!one) pick.rank -= with_one;
    (one ? at_one : at_zero).push_back(std::move(pick));
  }
  if (!at_one.empty()) select_branch(std::move(*branch), std::move(at_one));
  if (at_zero.empty()) return;
  select_branch(*assume(component, {variable, false}), std::move(at_zero));
}

void ComponentSearch::select_packed(const Component& component, const Picks& picks) {
  std::vector<DoubleWord> ranks, models(picks.size());
  ranks.reserve(picks.size());
  for (const Pick& pick : picks) ranks.push_back(static_cast<DoubleWord>(pick.rank));
  const Packed packed = pack(formula_, component, places_, effort_);
  const PackedTask job{packed, cache_, effort_, arena_, nullptr};
  simd::dispatch([&]<simd::Level level>() { select_models<level>(job, ranks, models); });
  for (std::size_t index = 0; index < picks.size(); ++index) {
    for (std::size_t at = 0; at < component.variables.size(); ++at) {
      if ((models[index] >> at & 1) != 0) set(picks[index].model, component.variables[at]);
    }
  }
}

}  // namespace polyclone::components
