#include "formula.hpp"

#include <array>

#include "../packed/packed.hpp"
#include "cnf_formula.hpp"
#include "network_formula.hpp"

namespace polyclone::components {
namespace {

/// Comparing all pairs of terms is worth this many word operations, and no more.
constexpr double most_subsumption_work = 1 << 28;
/// Likewise for finding the implications between variables.
constexpr double most_implication_work = 1 << 30;

SetView nothing(std::size_t width) { return SetView::of_list({}, width); }

/// A rough cost of copying the set.
std::size_t work_to_copy(SetView set) { return 4 + std::min(set.size(), words_for(set.width())); }

/// Links for an order and for pairs that exclude each other. Either may be left empty.
ImplicationGraph links_of(std::size_t width, const SetFamily& implied,
                          std::vector<std::vector<Index>> rivals, Sink& sink) {
  const SetFamily implying = implied.empty() ? implied : implied.transposed(sink.budget());
  ImplicationGraph links{width, SetFamily(width), SetFamily(width)};
  rivals.resize(width);
  for (Index variable = 0; variable < width; ++variable) {
    const SetView above = implied.empty() ? nothing(width) : implied[variable];
    const SetView below = implied.empty() ? nothing(width) : implying[variable];
    std::vector<Index>& excluded = rivals[variable];
    std::ranges::sort(excluded);
    excluded.erase(std::unique(excluded.begin(), excluded.end()), excluded.end());
    links.forced_ones.add(nothing(width));
    links.forced_zeros.add(below);
    links.forced_ones.add(above);
    links.forced_zeros.add_list(excluded);
    sink.poll(work_to_copy(above) + work_to_copy(below) + excluded.size());
  }
  return links;
}

void add_hypergraph(Formula& formula, const Hypergraph& graph, Sink& sink) {
  std::vector<std::vector<Index>> rivals(graph.width);
  formula.edges = SetFamily(graph.width);
  for (std::size_t index = 0; index < graph.edges.size(); ++index) {
    const SetView edge = graph.edges[index];
    if (edge.size() == 2) {
      const std::vector<Index> pair = edge.to_list();
      rivals[pair[0]].push_back(pair[1]);
      rivals[pair[1]].push_back(pair[0]);
    } else {
      formula.edges.add(edge);
    }
    sink.poll(work_to_copy(edge));
  }
  formula.own_links = links_of(graph.width, graph.implied, std::move(rivals), sink);
  formula.links_closed = graph.implied.total_size() <= graph.width;
}

/// For each term, the variables whose zero it witnesses and no larger term does.
SetFamily witnessed_zeros(const Dnf& dnf, Sink& sink) {
  const std::size_t terms = dnf.allowed.size(), stride = words_for(dnf.width);
  if (static_cast<double>(terms) * static_cast<double>(terms * stride) > most_subsumption_work) {
    SetFamily all = dnf.required;
    all.complement_all();
    return all;
  }
  SetFamily witnessed(dnf.width);
  for (std::size_t term = 0; term < terms; ++term) {
    const BitRow allowed = dnf.allowed[term].to_bits();
    BitRow zeros = (~dnf.required[term]).to_bits();
    for (std::size_t other = 0; other < terms; ++other) {
      const SetView larger = dnf.allowed[other];
      if (larger.size() > dnf.allowed[term].size() && larger.includes(allowed)) {
        dnf.required[other].intersect_into(zeros);
      }
    }
    witnessed.add_bits(zeros);
    sink.poll(terms + terms * stride / 16);
  }
  return witnessed;
}

/// For each variable, those that every term which allows it requires. They follow from the terms,
/// but as links they show where a wide formula is best cut. Empty if that is not worth the work.
SetFamily implied_by_terms(const Dnf& dnf, Sink& sink) {
  const std::size_t stride = words_for(dnf.width);
  if (dnf.width <= Packed::most_variables ||
      static_cast<double>(dnf.allowed.total_size() * stride) > most_implication_work)
    return {};
  const SetFamily allowing = dnf.allowed.transposed(sink.budget());
  SetFamily implied(dnf.width);
  for (Index variable = 0; variable < dnf.width; ++variable) {
    BitRow shared = full_row(dnf.width);
    allowing[variable].for_each([&](Index term) {
      dnf.required[term].intersect_into(shared);
      sink.poll(1 + stride / 16);
    });
    set(shared, variable);
    implied.add_bits(shared);
  }
  return implied;
}

/// For each variable: it is 1, or a term that witnesses its zero holds.
void add_witnesses(Formula& formula, const Dnf& dnf, Sink& sink) {
  const std::size_t terms = dnf.allowed.size();
  const SetFamily witnesses = witnessed_zeros(dnf, sink).transposed(sink.budget());
  for (Index variable = 0; variable < dnf.width; ++variable) {
    formula.term_ones.add_list({&variable, 1});
    formula.term_zeros.add(nothing(dnf.width));
    std::vector<Index> members = witnesses[variable].to_list();
    sink.poll(16 + members.size());
    // Each witness asks for all that this zero forces. One that asks for no more always holds.
    const std::size_t forced =
        std::max<std::size_t>(1, formula.forced({variable, false}, false).size());
    if (std::ranges::any_of(members, [&](Index term) {
          const SetView zeros = ~dnf.allowed[term];
          return zeros.size() + (zeros.contains(variable) ? 0 : 1) == forced;
        }))
      continue;
    members.push_back(terms + variable);
    formula.disjunctions.add_list(members);
  }
}

void add_dnf(Formula& formula, const Dnf& dnf, Sink& sink) {
  const bool plain = dnf.condition == Dnf::Condition::plain;
  const bool witnessed = dnf.condition == Dnf::Condition::witnessed;
  const SetFamily derived = witnessed ? implied_by_terms(dnf, sink) : SetFamily();
  formula.own_links = links_of(dnf.width, plain || witnessed ? derived : dnf.implied, {}, sink);
  formula.term_ones = formula.term_zeros = SetFamily(dnf.width);
  std::vector<Index> terms;
  bool always_holds = false;
  for (Index term = 0; term < dnf.allowed.size(); ++term) {
    formula.term_ones.add(plain ? dnf.required[term] : nothing(dnf.width));
    formula.term_zeros.add(~dnf.allowed[term]);
    always_holds = always_holds || (formula.term_ones[term].empty() && dnf.allowed[term].full());
    terms.push_back(term);
    sink.poll(work_to_copy(dnf.allowed[term]));
  }
  formula.disjunctions = SetFamily(terms.size() + (witnessed ? dnf.width : 0));
  if (!always_holds) formula.disjunctions.add_list(terms);
  if (witnessed && !terms.empty()) add_witnesses(formula, dnf, sink);
}

SetFamily linked_variables(const Formula& formula, Sink& sink) {
  SetFamily linked(formula.width);
  std::vector<Index> list;
  BitRow row = empty_row(formula.width);
  for (Index variable = 0; variable < formula.width; ++variable) {
    const Literal zero(variable, false), one(variable, true);
    const std::array sets{formula.forced(zero, false), formula.forced(zero, true),
                          formula.forced(one, false), formula.forced(one, true)};
    if (std::ranges::all_of(sets, &SetView::is_list)) {
      list.clear();
      for (const SetView set : sets) list.insert(list.end(), set.list().begin(), set.list().end());
      std::erase(list, variable);
      std::ranges::sort(list);
      list.erase(std::unique(list.begin(), list.end()), list.end());
      linked.add_list(list);
    } else {
      clear(row);
      for (const SetView set : sets) set.unite_into(row);
      reset(row, variable);
      linked.add_bits(row);
      sink.poll(row.size() / 2);
    }
    sink.poll(work_to_copy(linked[variable]));
  }
  return linked;
}

}  // namespace

Formula formula_of(const Target& target, Sink& sink) {
  Formula formula;
  formula.width = formula.counted = width_of(target);
  formula.units = Assignment(formula.width);
  formula.borrowed_links = std::get_if<ImplicationGraph>(&target);
  if (const auto* graph = std::get_if<Hypergraph>(&target)) add_hypergraph(formula, *graph, sink);
  if (const auto* dnf = std::get_if<Dnf>(&target)) add_dnf(formula, *dnf, sink);
  if (const auto* cnf = std::get_if<Cnf>(&target)) add_cnf(formula, *cnf, sink);
  if (const auto* network = std::get_if<Network>(&target)) add_network(formula, *network, sink);
  for (Formula* part = &formula; part != nullptr; part = part->core.get()) {
    if (!part->clauses.empty()) part->occurrences = occurrences_in(part->clauses, part->width);
    part->linked = linked_variables(*part, sink);
  }
  return formula;
}

}  // namespace polyclone::components
