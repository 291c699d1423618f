// What is left of a packed component as the search goes down. Links stay as they are, and only the
// set of open variables shrinks. Edges and terms are rewritten, sorted and freed of the redundant
// ones, so that different paths to one subproblem give one key. Clauses are only shortened. For
// kernels, after simd/begin.hpp.
#pragma once

#include "small_sets.hpp"

namespace polyclone::POLYCLONE_SIMD::packed_parts {

using namespace components;

template <class Set>
struct Term {
  Cube<Set> cube;
  Set disjunctions;
};

template <class Set>
struct Part {
  Set open = 0;
  std::span<Set> edges;
  std::span<Term<Set>> terms;
  std::span<Clause<Set>> clauses;

  bool only_links() const { return (edges.size() | terms.size() | clauses.size()) == 0; }
  Set disjunctions() const {
    Set all = 0;
    for (const Term<Set>& term : terms) all |= term.disjunctions;
    return all;
  }
};

/// Applies choices to parts. New lists go to the arena.
template <class Set>
class Rewriter {
 public:
  explicit Rewriter(const PackedTask& job) : task_(job) {
    for (std::size_t code = 0; code < job.packed.forced.size(); ++code) {
      forced_[code] = narrow(job.packed.forced[code]);
    }
  }

  const Cube<Set>& forced(Literal literal) const { return forced_[literal.code()]; }

  Part<Set> whole() {
    const Packed& packed = task_.packed;
    Part<Set> part{(Set{1} << packed.names.size()) - 1, take<Set>(packed.edges.size()),
                   take<Term<Set>>(packed.terms.size()), take<Clause<Set>>(packed.clauses.size())};
    for (std::size_t at = 0; at < part.edges.size(); ++at) part.edges[at] = packed.edges[at];
    for (std::size_t at = 0; at < part.terms.size(); ++at) {
      const Packed::Term& term = packed.terms[at];
      part.terms[at] = {narrow(term.cube), static_cast<Set>(term.disjunctions)};
    }
    std::ranges::transform(packed.clauses, part.clauses.begin(), [](const auto& clause) {
      return Clause<Set>{static_cast<Set>(clause.variables), static_cast<Set>(clause.positive),
                         clause.number, clause.shortened};
    });
    tidy_edges(part, 0);
    tidy_terms(part, 0, false);
    return part;
  }

  /// Adds the literal and all it forces to `values`, which starts empty, and leaves the rest in
  /// `part`. False if a constraint is broken.
  bool assume(Part<Set>& part, Literal literal, Cube<Set>& values) {
    Cube<Set> wanted;
    (literal.value() ? wanted.ones : wanted.zeros) = Set{1} << literal.variable();
    const Set open = part.open;
    Clause<Set>* const room = take<Clause<Set>>(part.clauses.size()).data();
    while (wanted.variables() != 0) {
      if (!follow_links(wanted, open, values)) return false;
      wanted = {};
      if (!part.edges.empty() && !check_edges(part, values, wanted)) return false;
      if (!part.terms.empty() && !check_terms(part, values, wanted)) return false;
      if (!part.clauses.empty() && !shorten_clauses(part, values, wanted, room)) return false;
    }
    part.open &= ~values.variables();
    if (!part.edges.empty()) rewrite_edges(part, values);
    if (!part.terms.empty()) rewrite_terms(part, values);
    return true;
  }

  template <class T>
  std::span<T> take(std::size_t count) {
    return {count == 0 ? nullptr : task_.arena.take<T>(count), count};
  }

 private:
  static Cube<Set> narrow(const Cube<DoubleWord>& cube) {
    return {static_cast<Set>(cube.ones), static_cast<Set>(cube.zeros)};
  }
  static bool clash(const Cube<Set>& a, const Cube<Set>& b) {
    return ((a.ones & b.zeros) | (a.zeros & b.ones)) != 0;
  }

  bool follow_links(Cube<Set> fresh, Set open, Cube<Set>& values) const {
    do {
      Cube<Set> reached;
      const auto follow = [&](Literal literal) {
        reached.ones |= forced(literal).ones & open;
        reached.zeros |= forced(literal).zeros & open;
      };
      for_each_member(fresh.ones, [&](Index variable) { follow({variable, true}); });
      for_each_member(fresh.zeros, [&](Index variable) { follow({variable, false}); });
      fresh = {reached.ones & ~(values.ones | fresh.ones),
               reached.zeros & ~(values.zeros | fresh.zeros)};
      values = {values.ones | reached.ones, values.zeros | reached.zeros};
    } while (!task_.packed.links_closed && fresh.variables() != 0);
    return (values.ones & values.zeros) == 0;
  }

  static bool check_edges(const Part<Set>& part, const Cube<Set>& values, Cube<Set>& wanted) {
    if (values.ones == 0) return true;
    for (const Set edge : part.edges) {
      const Set rest = edge & ~values.ones;
      if (rest == 0) return false;
      if (count_ones(rest) == 1) wanted.zeros |= rest & ~values.zeros;
    }
    return true;
  }

  /// Moves the clauses to `room`, but for those that are met or have one literal left.
  bool shorten_clauses(Part<Set>& part, const Cube<Set> values, Cube<Set>& wanted,
                       Clause<Set>* room) {
    std::size_t size = 0;
    for (const Clause<Set> clause : part.clauses) {
      const Set lost = clause.variables & values.variables(), rest = clause.variables ^ lost;
      const unsigned unmet = (lost & (clause.positive ^ values.zeros)) == 0;
      const unsigned several = (rest & (rest - 1)) != 0;
      room[size] = {rest, clause.positive, clause.number,
                    clause.shortened | (0 - Index{lost != 0})};
      size += unmet & several;
      if (unmet <= several) continue;
      if (rest == 0) return false;
      wanted = {wanted.ones | (rest & clause.positive), wanted.zeros | (rest & ~clause.positive)};
    }
    task_.effort.spend(part.clauses.size() / 4);
    part.clauses = {room, size};
    return true;
  }

  /// Only the first disjunction, which is the DNF itself while that is unmet, forces values.
  static bool check_terms(const Part<Set>& part, const Cube<Set>& values, Cube<Set>& wanted) {
    const Set all = part.disjunctions(), first = all & -all;
    Set possible = 0;
    Cube<Set> shared{~values.ones, ~values.zeros};
    for (const Term<Set>& term : part.terms) {
      if (clash(term.cube, values)) continue;
      possible |= term.disjunctions;
      if ((term.disjunctions & first) == 0) continue;
      shared = {shared.ones & term.cube.ones, shared.zeros & term.cube.zeros};
    }
    wanted = shared;
    return possible == all;
  }

  // Both put the unchanged first. Those are still sorted, and none makes another redundant.
  void rewrite_edges(Part<Set>& part, const Cube<Set>& values) {
    const std::span<Set> edges = take<Set>(part.edges.size());
    std::size_t size = 0;
    for (const Set edge : part.edges) {
      edges[size] = edge;
      size += (edge & values.variables()) == 0 ? 1 : 0;
    }
    const std::size_t unchanged = size;
    for (const Set edge : values.ones == 0 ? std::span<Set>() : part.edges) {
      if ((edge & values.ones) != 0 && (edge & values.zeros) == 0) edges[size++] = edge & part.open;
    }
    task_.effort.spend(part.edges.size() / 2);
    part.edges = edges.first(size);
    tidy_edges(part, unchanged);
  }

  void rewrite_terms(Part<Set>& part, const Cube<Set>& values) {
    Set met = 0, lost_by_some = 0, lost_by_all = ~Set{0};
    for (const auto& [cube, disjunctions] : part.terms) {
      const Set lost = cube.variables() & ~part.open;
      if (lost == 0 || clash(cube, values)) continue;
      if (lost == cube.variables()) met |= disjunctions;
      lost_by_some |= lost;
      lost_by_all &= lost;
    }
    const std::span<Term<Set>> terms =
        take<Term<Set>>(part.terms.size() + 1);  // one is written ahead
    std::size_t size = 0, unchanged = 0;
    for (const bool changed : {false, true}) {
      unchanged = size;
      for (const auto& [cube, disjunctions] : part.terms) {
        terms[size] = {{cube.ones & part.open, cube.zeros & part.open}, disjunctions & ~met};
        const bool due = ((cube.variables() & ~part.open) != 0) == changed;
        size += due && !clash(cube, values) && (disjunctions & ~met) != 0 ? 1 : 0;
      }
    }
    task_.effort.spend(part.terms.size());
    part.terms = terms.first(size);
    tidy_terms(part, unchanged, lost_by_some == lost_by_all);
  }

  /// Drops the edges that repeat another or include a new pair.
  void tidy_edges(Part<Set>& part, std::size_t unchanged) {
    if (unchanged == part.edges.size()) return;
    const std::span<Set> old = part.edges.first(unchanged), fresh = part.edges.subspan(unchanged);
    std::sort(fresh.begin(), fresh.end());
    std::array<Set, 8 * sizeof(Set)> partners{};
    for (const Set edge : fresh) {
      if (count_ones(edge) == 2) partners[lowest_of(edge)] |= edge & (edge - 1);
    }
    const std::span<Set> edges = take<Set>(part.edges.size());
    std::merge(old.begin(), old.end(), fresh.begin(), fresh.end(), edges.begin());
    std::size_t size = 0;
    for (const Set edge : edges) {
      Set excluded = 0;
      if (count_ones(edge) > 2) for_each_member(edge, [&](Index at) { excluded |= partners[at]; });
      if ((excluded & edge) == 0 && (size == 0 || edges[size - 1] != edge)) edges[size++] = edge;
    }
    task_.effort.spend(edges.size() + 2 * fresh.size());
    part.edges = edges.first(size);
  }

  /// A term leaves each disjunction in which a changed term asks for less. Terms that all
  /// changed `alike` stand to each other as they did.
  void tidy_terms(Part<Set>& part, std::size_t unchanged, bool alike) {
    if (unchanged == part.terms.size()) return;
    // In this order a cube comes before all that include it.
    const auto before = [](const Term<Set>& a, const Term<Set>& b) {
      return a.cube.zeros != b.cube.zeros ? a.cube.zeros < b.cube.zeros : a.cube.ones < b.cube.ones;
    };
    const auto old = part.terms.first(unchanged), fresh = part.terms.subspan(unchanged);
    if (!alike) std::sort(fresh.begin(), fresh.end(), before);
    const std::span<Term<Set>> terms = take<Term<Set>>(part.terms.size());
    std::size_t size = 0, next_old = 0, next_fresh = 0, kept_fresh = 0;
    while (next_old < old.size() || next_fresh < fresh.size()) {
      const bool is_fresh = next_old == old.size() || (next_fresh < fresh.size() &&
                                                       !before(old[next_old], fresh[next_fresh]));
      Term<Set> term = is_fresh ? fresh[next_fresh++] : old[next_old++];
      const std::size_t rivals = is_fresh && alike ? 0 : kept_fresh;
      for (std::size_t at = rivals; at-- > 0;) {
        const Cube<Set>& lesser = fresh[at].cube;
        if (((lesser.zeros & ~term.cube.zeros) | (lesser.ones & ~term.cube.ones)) != 0) continue;
        term.disjunctions &= ~fresh[at].disjunctions;
        if (term.disjunctions == 0) break;
      }
      task_.effort.spend(2 + rivals / 8);
      if (term.disjunctions == 0) continue;
      if (is_fresh) fresh[kept_fresh++] = term;
      if (size != 0 && !before(terms[size - 1], term)) {
        terms[size - 1].disjunctions |= term.disjunctions;
      } else {
        terms[size++] = term;
      }
    }
    part.terms = terms.first(size);
  }

  const PackedTask& task_;
  std::array<Cube<Set>, 16 * sizeof(Set)> forced_;
};

}  // namespace polyclone::POLYCLONE_SIMD::packed_parts
