#include "walk.hpp"

#include <numeric>

#include "closed_forms.hpp"
#include "polyclone/error.hpp"

namespace polyclone::components {
namespace {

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

BitRow key_of(KeyKind kind, const Component& component) {
  BitRow key{kind};
  append_list(key, component.variables);
  // A formula never has both edges and terms.
  if (!component.edges.empty()) append_list(key, component.edges);
  if (!component.terms.empty()) {
    append_list(key, component.terms);
    append_list(key, component.disjunctions);
  }
  return key;
}

BitRow words_of(const Big& number) {
  BitRow words;
  export_bits(number, std::back_inserter(words), word_bits, false);
  return words;
}

Big number_of(ConstBits words) {
  Big number;
  import_bits(number, words.data(), words.data() + words.size(), word_bits, false);
  return number;
}

std::size_t length_of(const Big& number) { return number.backend().size(); }

double roughly(const Big& number) {
  constexpr std::size_t longest = 15;  // a double ends at 2^1024
  if (length_of(number) > longest) return std::numeric_limits<double>::max();
  return length_of(number) == 1 ? static_cast<double>(static_cast<Word>(number))
                                : static_cast<double>(number);
}

std::vector<Index> all_below(std::size_t end) {
  std::vector<Index> indices(end);
  std::iota(indices.begin(), indices.end(), 0);
  return indices;
}

}  // namespace

std::optional<Branch> Walk::root(const Assignment& fixed) {
  std::vector<Literal> literals;
  for (const bool value : {false, true}) {
    for (const Index variable : ones(fixed.side(value))) literals.emplace_back(variable, value);
  }
  const Component whole{all_below(formula_.width), all_below(formula_.edges.size()),
                        all_below(formula_.term_ones.size()),
                        all_below(formula_.disjunctions.size())};
  return splitter_.assume(whole, literals);
}

std::optional<Branch> Walk::assume(const Component& component, Literal literal) {
  return splitter_.assume(component, {&literal, 1});
}

/// By halves, so that many small factors do not each pass over a long number.
Big Walk::product(std::span<const Big> factors) {
  if (factors.size() <= 1) return factors.empty() ? 1 : factors.front();
  const Big low = product(factors.first(factors.size() / 2));
  const Big high = product(factors.subspan(factors.size() / 2));
  effort_.spend(2 + length_of(low) * length_of(high) / 16);
  return low * high;
}

/// Packed components share no counts with each other, so those that the fixed order would bring
/// up again and again stay as they are.
bool Walk::worth_packing(const Component& component) const {
  const std::size_t unordered = std::ranges::count_if(component.variables, [&](Index variable) {
    return formula_.priority[variable] == Formula::unordered;
  });
  return Packed::can_hold(component) && 4 * unordered >= component.variables.size();
}

/// A packed component keeps its name in the cache, so that it finds its parts' counts again.
template <class Use>
void Walk::with_packed(const Component& component, Use use) {
  const Packed packed = pack(formula_, component, effort_);
  const BitRow key = key_of(component_name, component);
  const std::optional<ConstBits> known = cache_.find(key);
  const Word name = known ? known->front() : cache_.new_name();
  const std::uint64_t before = effort_.spent();
  use(PackedTask{packed, name, cache_, effort_, arena_});
  if (!cache_.find(key)) cache_.store(key, {&name, 1}, effort_.spent() - before, effort_.budget());
}

Big Walk::count(const Assignment& fixed) { return count_branch(root(fixed), 1); }

Big Walk::count_branch(std::optional<Branch> branch, double scale) {
  if (!branch) return 0;
  scale = std::ldexp(scale, static_cast<int>(branch->free.size()));
  std::vector<Big> factors;
  for (Component& component : branch->components) {
    factors.push_back(count_component(std::move(component), scale));
    if (factors.back() == 0) return 0;
    scale *= roughly(factors.back());
  }
  return product(factors) << branch->free.size();
}

Big Walk::count_component(Component component, double scale) {
  const BitRow key = key_of(component_count, component);
  if (const auto known = cache_.find(key)) return number_of(*known);
  const std::uint64_t before = effort_.spent();
  std::optional<Big> count;
  if (worth_packing(component)) {
    count = count_packed(component, scale);
  } else {
    count = closed_form(formula_, component, effort_);
    if (!count) count = count_by_branching(std::move(component), scale);
  }
  cache_.store(key, words_of(*count), effort_.spent() - before, effort_.budget());
  return std::move(*count);
}

Big Walk::count_by_branching(Component component, double scale) {
  const Index variable = splitter_.branching_variable(component);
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

Big Walk::count_packed(const Component& component, double scale) {
  Wide count = 0;
  with_packed(component, [&](const PackedTask& task) {
    count = simd::dispatch([&]<simd::Level level>() { return count_models<level>(task, scale); });
  });
  return {count};
}

BitMatrix Walk::select(const Assignment& fixed, std::span<const Big> ranks) {
  std::optional<Branch> branch = root(fixed);
  const Big total = count_branch(branch, 1);
  BitMatrix models(formula_.width, ranks.size());
  Picks picks;
  for (const Big& rank : ranks) {
    if (rank < 0 || rank >= total) {
      throw InputError("there is no model of rank " + rank.str(),
                       "ranks start at 0 and stay below the count, " + total.str());
    }
    picks.push_back({rank, models[picks.size()]});
  }
  if (!picks.empty()) select_branch(std::move(*branch), std::move(picks));
  return models;
}

void Walk::select_branch(Branch branch, Picks picks) {
  for (Pick& pick : picks) {
    for (const Index variable : branch.ones) set(pick.model, variable);
    for (std::size_t at = 0; at < branch.free.size(); ++at) {
      if (bit_test(pick.rank, at)) set(pick.model, branch.free[at]);
    }
    pick.rank >>= branch.free.size();
    effort_.spend(2 + (branch.ones.size() + branch.free.size()) / 4);
  }
  if (branch.components.empty()) return;
  // The last digit is what remains, so its radix is not needed.
  std::vector<Big> counts;
  for (std::size_t at = 0; at + 1 < branch.components.size(); ++at) {
    counts.push_back(count_component(branch.components[at], 1));
  }
  select_product(branch.components, counts, std::move(picks));
}

void Walk::select_product(std::span<Component> components, std::span<const Big> counts,
                          Picks picks) {
  if (components.size() == 1) return select_component(std::move(components[0]), std::move(picks));
  const std::size_t half = components.size() / 2;
  const Big radix = product(counts.first(half));
  Picks low = picks;
  for (std::size_t at = 0; at < picks.size(); ++at) {
    divide_qr(Big(low[at].rank), radix, picks[at].rank, low[at].rank);
    effort_.spend(4 + length_of(radix) * length_of(picks[at].rank) / 4);
  }
  select_product(components.first(half), counts.first(half), std::move(low));
  select_product(components.subspan(half), counts.subspan(half), std::move(picks));
}

void Walk::select_component(Component component, Picks picks) {
  if (worth_packing(component)) return select_packed(component, picks);
  const Index variable = splitter_.branching_variable(component);
  std::optional<Branch> branch = assume(component, {variable, true});
  const Big with_one = count_branch(branch, 1);
  Picks at_one, at_zero;
  for (Pick& pick : std::exchange(picks, {})) {
    const bool one = pick.rank < with_one;
    if (!one) pick.rank -= with_one;
    (one ? at_one : at_zero).push_back(std::move(pick));
  }
  if (!at_one.empty()) select_branch(std::move(*branch), std::move(at_one));
  if (at_zero.empty()) return;
  branch = assume(std::exchange(component, {}), {variable, false});
  select_branch(std::move(*branch), std::move(at_zero));
}

void Walk::select_packed(const Component& component, const Picks& picks) {
  std::vector<Wide> ranks, models(picks.size());
  ranks.reserve(picks.size());
  for (const Pick& pick : picks) ranks.push_back(static_cast<Wide>(pick.rank));
  with_packed(component, [&](const PackedTask& task) {
    simd::dispatch([&]<simd::Level level>() { select_models<level>(task, ranks, models); });
  });
  for (std::size_t index = 0; index < picks.size(); ++index) {
    for (std::size_t at = 0; at < component.variables.size(); ++at) {
      if ((models[index] >> at & 1) != 0) set(picks[index].model, component.variables[at]);
    }
  }
}

}  // namespace polyclone::components
