#include "events.hpp"

#include "bits/set_union.hpp"
#include "pieces.hpp"
#include "propagation/consequences.hpp"

namespace polyclone::ideals {
namespace {

/// Events with these flips and decided variables, both by variable. Among equals, a variable with
/// a lower `lateness` ranks lower, where the search is densest and runs in one word.
Events ranked(BitRow base, const SetFamily& flips, const SetFamily& decided,
              const std::vector<Index>& lateness, const Budget& budget) {
  const std::size_t width = flips.width();
  Events events{width, std::move(base), all_below(width), std::vector<Index>(width),
                SetFamily(width)};
  std::vector<Word> keys(width);
  for (Index variable = 0; variable < width; ++variable)
    keys[variable] = Word{flips[variable].size()} << 32 | lateness[variable];
  std::ranges::stable_sort(events.variable_at, {}, [&](Index variable) { return keys[variable]; });
  for (Index rank = 0; rank < width; ++rank) events.rank_of[events.variable_at[rank]] = rank;

  const SetFamily decided_ranks = decided.renumbered(events.rank_of, width, budget);
  events.spared = SetFamily(width);
  for (SetFamily* family : {&events.flips, &events.spared}) family->reserve(width, width);
  events.choosable = full_row(width);
  for (const Index variable : events.variable_at) {
    events.flips.add(flips[variable]);
    events.spared.add(~decided_ranks[variable]);
    const Index earlier_twin = flips[variable].find([&](Index other) {
      return events.rank_of[other] < events.rank_of[variable] &&
             flips[other].size() == flips[variable].size();
    });
    if (earlier_twin != no_index) reset(events.choosable, events.rank_of[variable]);
  }
  return events;
}

Events from(const ImplicationGraph& graph, const Budget& budget) {
  const std::size_t width = graph.width;
  BitRow base = empty_row(width), settled = base, row = base, part = base;
  for (Index variable = 0; variable < width; ++variable) {
    if (test(settled, variable)) continue;
    graph.forced({variable, false}, true).unite_into(base);
    for (const bool value : {false, true})
      graph.forced({variable, false}, value).unite_into(settled);
  }

  SetFamily flips(width), decided(width);
  for (SetFamily* family : {&flips, &decided}) family->reserve(width, width);
  SetUnion both(width);
  std::vector<Index> lateness;
  const bool zero_base = !any(base);
  for (Index variable = 0; variable < width; ++variable) {
    if (variable % 64 == 0) budget.check();
    const Literal flip(variable, !test(base, variable));
    const SetView to_one = graph.forced(flip, true), to_zero = graph.forced(flip, false);
    if (zero_base) {
      flips.add(to_one);
    } else {
      to_one.copy_to(row);
      subtract(row, base);
      part = base;
      to_zero.intersect_into(part);
      unite(row, part);
      flips.add_bits(row);
    }
    both.start(variable);
    both.add(to_zero);
    both.add(to_one);
    decided.add(both.view());
    lateness.push_back(decided[variable].size());
  }
  return ranked(std::move(base), flips, decided, lateness, budget);
}

Events with_sets(Events events, Rule rule, const SetFamily& sets, const Budget& budget) {
  events.rule = rule;
  events.sets = sets.renumbered(events.rank_of, events.width, budget);
  return events;
}

Events covered_by(BitRow base, const SetFamily& implied, const SetFamily& covers,
                  const Budget& budget) {
  std::vector<Index> rarity = covers.supports();
  for (Index& support : rarity) support = covers.size() - support;
  Events events = with_sets(ranked(std::move(base), implied, implied, rarity, budget), Rule::cover,
                            covers, budget);
  if (events.width > word_bits) events.holders = events.sets.transposed(budget);
  return events;
}

Events from(const Dnf& dnf, const Budget& budget) {
  if (dnf.condition == Dnf::Condition::ordered) {
    return covered_by(empty_row(dnf.width), dnf.implied, dnf.allowed, budget);
  }
  SetFamily stars(dnf.width);
  BitRow row = empty_row(dnf.width);
  for (std::size_t term = 0; term < dnf.allowed.size(); ++term) {
    if (term % 256 == 0) budget.check();
    dnf.allowed[term].copy_to(row);
    dnf.required[term].subtract_from(row);
    stars.add_bits(row);
  }
  return covered_by(*shared_model(dnf), SetFamily::singletons(dnf.width), stars, budget);
}

Events from(const Hypergraph& hypergraph, const Budget& budget) {
  if (hypergraph.degree != 0) {
    Events events =
        covered_by(empty_row(hypergraph.width), hypergraph.implied, hypergraph.rows, budget);
    if (events.holders.empty()) events.holders = events.sets.transposed(budget);
    events.rule = Rule::pieces;
    events.degree = hypergraph.degree;
    list_low_edges(events, budget);
    return events;
  }
  return with_sets(ranked(empty_row(hypergraph.width), hypergraph.implied, hypergraph.implied,
                          hypergraph.edges.supports(), budget),
                   Rule::avoid, hypergraph.edges, budget);
}

}  // namespace

std::optional<BitRow> shared_model(const Dnf& dnf) {
  BitRow model = empty_row(dnf.width);
  for (std::size_t term = 0; term < dnf.required.size(); ++term)
    dnf.required[term].unite_into(model);
  for (std::size_t term = 0; term < dnf.allowed.size() && any(model); ++term) {
    if (!dnf.allowed[term].includes(model)) return std::nullopt;
  }
  return model;
}

Events events_of(const Target& target, const Budget& budget) {
  if (const auto* graph = std::get_if<ImplicationGraph>(&target)) return from(*graph, budget);
  if (const auto* dnf = std::get_if<Dnf>(&target)) return from(*dnf, budget);
  return from(std::get<Hypergraph>(target), budget);
}

std::optional<Start> start_of(const Target& target, const Events& events, const Assignment& fixed,
                              const Budget& budget) {
  const auto forced = consequences(target, fixed, budget);
  if (!forced) return std::nullopt;

  Start start{events.base, empty_row(events.width), empty_row(events.width)};
  subtract(start.flipped, forced->zeros);
  unite(start.flipped, forced->ones);
  toggle(start.flipped, events.base);
  for (const Index variable : ones(start.flipped)) set(start.taken, events.rank_of[variable]);
  const BitRow open = forced->open(events.width);
  for (const Index variable : ones(open)) set(start.open, events.rank_of[variable]);
  intersect(start.open, events.choosable);

  if (const auto* dnf = std::get_if<Dnf>(&target)) start.sets = live_terms(*dnf, *forced);
  if (const auto* hypergraph = std::get_if<Hypergraph>(&target)) {
    for (Index edge = 0; edge < hypergraph->edges.size(); ++edge) {
      if (!hypergraph->edges[edge].intersects(forced->zeros)) start.sets.push_back(edge);
    }
  }
  if (events.rule == Rule::pieces) {
    if (!start_by_pieces(events, start.taken, start.open, budget)) return std::nullopt;
    start.sets = {0};
  }
  return start;
}

}  // namespace polyclone::ideals
