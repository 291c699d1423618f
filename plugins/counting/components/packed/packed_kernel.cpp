// The walk of search/component_search.hpp again, for a packed component: sets and counts are
// machine integers, and nothing is allocated.
#include "packed.hpp"
#include "simd/begin.hpp"
// The parts are compiled for this level too.
#include "packed_keys.hpp"

namespace polyclone::POLYCLONE_SIMD::packed_parts {
namespace {

/// Smaller parts are counted sooner than they are looked up.
constexpr unsigned least_cached = 8;

/// `Set` is the type of counts too.
template <class Set>
class PackedWalk {
 public:
  explicit PackedWalk(const PackedTask& job)
      : task_(job),
        circuit_(job.circuit),
        rewriter_(job),
        keys_(job),
        counted_((Set{1} << job.packed.counted) - 1) {
    for (Index variable = 0; variable < job.packed.names.size(); ++variable) {
      settled_[0][variable] = rewriter_.forced({variable, false}).variables();
      settled_[1][variable] = rewriter_.forced({variable, true}).variables();
      linked_[variable] = settled_[0][variable] | settled_[1][variable];
      if (count_ones(linked_[variable]) > 1) has_links_ |= Set{1} << variable;
      if (!job.packed.priority.empty() && job.packed.priority[variable] != unordered) {
        ordered_ |= Set{1} << variable;
      }
    }
  }

  DoubleWord count(double scale) {
    const Arena::Scope scope(task_.arena);
    return count_rest(rewriter_.whole(), {}, scale);
  }

  void select(std::span<const DoubleWord> ranks, std::span<DoubleWord> models) {
    const Arena::Scope scope(task_.arena);
    const Picks picks = rewriter_.template take<Pick>(ranks.size());
    for (std::size_t at = 0; at < ranks.size(); ++at) {
      picks[at] = {static_cast<Set>(ranks[at]), &models[at]};
    }
    select_rest(rewriter_.whole(), picks);
  }

 private:
  struct Pick {
    Set rank;
    DoubleWord* model;
  };
  using Picks = std::span<Pick>;
  using BySet = std::array<Set, 8 * sizeof(Set)>;

  /// Takes out the variables that nothing constrains, and returns the counted ones.
  Set take_free(Part<Set>& rest) const {
    Set free = rest.open;
    for (const Set edge : rest.edges) free &= ~edge;
    for (const Term<Set>& term : rest.terms) free &= ~term.cube.variables();
    for (const Clause<Set>& clause : rest.clauses) free &= ~clause.variables;
    for (Set unsure = free & has_links_; unsure != 0;) {
      const Set self = unsure & -unsure, neighbours = linked_[lowest_of(unsure)] & rest.open;
      if (neighbours != self) free &= ~neighbours;
      unsure &= ~neighbours;
    }
    rest.open &= ~free;
    return free & counted_;
  }

  /// Takes out the component of the first variable.
  Part<Set> take_component(Part<Set>& rest) {
    Set reached = rest.open & -rest.open, followed = ~has_links_, disjunctions = 0;
    for (Set before = 0; reached != before && reached != rest.open;) {
      for (Set due = reached & ~followed; due != 0 && reached != rest.open;) {
        followed |= due & -due;
        reached |= linked_[lowest_of(due)] & rest.open;
        due = reached & ~followed;
      }
      before = reached;
      for (const Set edge : rest.edges) reached |= (edge & reached) != 0 ? edge : 0;
      for (const Clause<Set>& clause : rest.clauses) {
        reached |= clause.variables & (0 - Set{(clause.variables & reached) != 0});
      }
      for (const Term<Set>& term : rest.terms) {
        if (((term.cube.variables() & reached) | (term.disjunctions & disjunctions)) == 0) continue;
        if ((term.disjunctions & ~disjunctions) != 0) before = 0;
        reached |= term.cube.variables();
        disjunctions |= term.disjunctions;
      }
    }
    if (reached == rest.open) return std::exchange(rest, {});
    rest.open &= ~reached;
    return {
        reached, take_inside(rest.edges, [&](Set edge) { return (edge & reached) != 0; }),
        take_inside(rest.terms,
                    [&](const Term<Set>& term) { return (term.cube.variables() & reached) != 0; }),
        take_inside(rest.clauses,
                    [&](const Clause<Set>& clause) { return (clause.variables & reached) != 0; })};
  }

  /// Keeps the order on both sides, and leaves the old list as it was.
  template <class T, class Inside>
  std::span<T> take_inside(std::span<T>& list, Inside inside) {
    if (list.empty()) return {};
    const std::span<T> in = rewriter_.template take<T>(list.size());
    const std::span<T> out = rewriter_.template take<T>(list.size());
    std::size_t ins = 0, outs = 0;
    for (const T& item : list) (inside(item) ? in[ins++] : out[outs++]) = item;
    list = out.first(outs);
    return in.first(ins);
  }

  bool is_hidden(const Part<Set>& part) const { return (part.open & counted_) == 0; }

  Index branching_variable(const Part<Set>& part) const {
    const Set candidates = is_hidden(part) ? part.open : part.open & counted_;
    if (const Set dense = candidates & ~ordered_; dense != 0) {
      return part.clauses.empty() ? most_settling(part, dense) : most_pressing(part, dense);
    }
    Word best = 0;
    for_each_member(candidates, [&](Index variable) {
      best = std::max(best, Word{task_.packed.priority[variable]} << 8 | variable);
    });
    return best & 0xff;
  }

  Index most_settling(const Part<Set>& part, Set candidates) const {
    std::array<Index, 8 * sizeof(Set)> occurrences;
    const bool only_links = part.only_links();
    if (!only_links) {
      occurrences.fill(0);
      const auto add = [&](Index variable) { ++occurrences[variable]; };
      for (const Set edge : part.edges) for_each_member(edge, add);
      for (const Term<Set>& term : part.terms) for_each_member(term.cube.variables(), add);
    }
    Word best = 0;
    for_each_member(candidates, [&](Index variable) {
      const Word at_one = count_ones(settled_[1][variable] & part.open);
      const Word at_zero = count_ones(settled_[0][variable] & part.open);
      const Word score =
          branching_score(at_one + (only_links ? 0 : occurrences[variable]), at_zero);
      best = std::max(best, score << 8 | variable);
    });
    return best & 0xff;
  }

  Index most_pressing(const Part<Set>& part, Set candidates) const {
    // By value and variable.
    std::array<std::array<Index, 8 * sizeof(Set)>, 2> pressures;
    for_each_member(part.open, [&](Index variable) {
      for (const int value : {0, 1}) {
        pressures[value][variable] =
            pressure_on(2) * (count_ones(settled_[value][variable] & part.open) - 1);
      }
    });
    for (const Clause<Set>& clause : part.clauses) {
      const Index pressure = pressure_on(count_ones(clause.variables));
      const auto press = [&](Set variables) {
        const Index variable = lowest_of(variables);
        pressures[~clause.positive >> variable & 1][variable] += pressure;
        return variables & (variables - 1);
      };
      for (Set rest = press(press(clause.variables)); rest != 0;) rest = press(rest);
    }
    Word best = 0;
    for_each_member(candidates, [&](Index variable) {
      best = std::max(best,
                      clause_score(pressures[1][variable], pressures[0][variable]) << 8 | variable);
    });
    return best & 0xff;
  }

  bool has_links(Set open) const {
    for (Set rest = open & has_links_; rest != 0; rest &= rest - 1) {
      if (count_ones(linked_[lowest_of(rest)] & open) > 1) return true;
    }
    return false;
  }

  /// `values` are those that have left this rest.
  Set count_rest(Part<Set> rest, const Cube<Set>& values, double scale) {
    const std::size_t start = circuit_ != nullptr ? circuit_->pending() : 0;
    const Set free = take_free(rest);
    Set count = Set{1} << count_ones(free);
    while (rest.open != 0 && count != 0) {
      count *= count_component(take_component(rest), scale * roughly(count));
    }
    if (circuit_ != nullptr) record_branch(start, count, free, values);
    return count;
  }

  [[gnu::noinline]] void record_branch(std::size_t start, Set count, Set free,
                                       const Cube<Set>& values) {
    if (count == 0) return circuit_->drop_from(start);
    for_each_member(free, [&](Index at) { circuit_->add_free(task_.packed.names[at]); });
    for (const bool value : {false, true}) {
      if (!circuit_->records(value)) continue;
      for_each_member(value ? values.ones : values.zeros, [&](Index at) {
        circuit_->add_literal({task_.packed.names[at], value});
      });
    }
    circuit_->end_branch();
  }

  Set count_with(Part<Set> part, Literal literal, double scale) {
    const Arena::Scope scope(task_.arena);
    Cube<Set> values;
    return rewriter_.assume(part, literal, values) ? count_rest(part, values, scale) : 0;
  }

  /// Plain branching, for a few variables with closed links.
  Set count_few(Set open) const {
    Set count = 1;
    while (open != 0) {
      const Index variable = lowest_of(open);
      const Set rest = open & ~settled_[1][variable];
      count += (rest & (rest - 1)) == 0 ? (rest == 0 ? 1 : 2) : count_few(rest);
      open &= ~settled_[0][variable];
    }
    return count;
  }

  Set count_component(const Part<Set>& part, double scale) {
    const unsigned size = count_ones(part.open);
    if (size < least_cached && part.only_links() && task_.packed.links_closed &&
        circuit_ == nullptr) {
      return count_few(part.open);
    }
    // A circuit names its variables, so it cannot share a node among parts of one shape.
    const bool named =
        (part.edges.empty() && part.terms.empty()) || circuit_ != nullptr || has_links(part.open);
    const ConstBits key = keys_.of(part, named);
    const std::uint64_t before = task_.effort.spent();
    task_.effort.spend(24 + (part.edges.size() + part.clauses.size()) / 2 + part.terms.size());
    if (auto known = task_.cache.find(key)) {
      if (circuit_ != nullptr) known = circuit_->add_cached(*known);
      return static_cast<Set>(
          known->size() == 1 ? (*known)[0] : DoubleWord{(*known)[1]} << word_bits | (*known)[0]);
    }
    task_.effort.spend(24 + size + (part.edges.size() + part.clauses.size()) / 2 +
                       part.terms.size() * size / 16);
    const Index variable = branching_variable(part);
    const std::size_t start = circuit_ != nullptr ? circuit_->pending() : 0;
    Set count = count_with(part, {variable, true}, scale);
    Progress& progress = task_.effort.progress();
    const double on_stack = progress.on_stack;
    progress.add(roughly(count), scale);
    if (count == 0 || !is_hidden(part)) count += count_with(part, {variable, false}, scale);
    progress.on_stack = on_stack;

    std::array<Word, 3> value{low_word(count), high_word(count)};
    std::size_t length = value[1] == 0 ? 1 : 2;
    if (circuit_ != nullptr) value[length++] = circuit_->end_child(start);
    task_.cache.store(key, {value.data(), length}, task_.effort.spent() - before,
                      task_.effort.budget());
    return count;
  }

  void select_rest(Part<Set> rest, Picks picks) {
    const Set free = take_free(rest);
    for (Pick& pick : picks) {
      *pick.model |= spread(pick.rank, free);
      pick.rank >>= count_ones(free);
    }
    while (rest.open != 0) {
      const Part<Set> part = take_component(rest);
      if (rest.open == 0) return select_component(part, picks);
      const Set radix = count_component(part, 1);
      const Picks digits = rewriter_.template take<Pick>(picks.size());
      for (std::size_t at = 0; at < picks.size(); ++at) {
        digits[at] = {picks[at].rank % radix, picks[at].model};
        picks[at].rank /= radix;
      }
      select_component(part, digits);
    }
  }

  void select_component(const Part<Set>& part, Picks picks) {
    if (is_hidden(part)) return;
    const Index variable = branching_variable(part);
    const Set with_one = count_with(part, {variable, true}, 1);
    std::size_t at_one = 0;
    for (Pick& pick : picks) {
      if (pick.rank < with_one) {
        std::swap(pick, picks[at_one++]);
      } else {
        pick.rank -= with_one;
      }
    }
    task_.effort.spend(16 + picks.size());
    select_with(part, {variable, true}, picks.first(at_one));
    select_with(part, {variable, false}, picks.subspan(at_one));
  }

  void select_with(Part<Set> part, Literal literal, Picks picks) {
    if (picks.empty()) return;
    const Arena::Scope scope(task_.arena);
    Cube<Set> values;
    rewriter_.assume(part, literal, values);
    for (const Pick& pick : picks) *pick.model |= values.ones;
    select_rest(part, picks);
  }

  const PackedTask& task_;
  Circuit* circuit_;
  Rewriter<Set> rewriter_;
  Keys<Set> keys_;
  Set counted_;
  /// By value and variable: the variables that it forces.
  std::array<BySet, 2> settled_;
  BySet linked_;
  Set has_links_ = 0, ordered_ = 0;
};

bool fits_one_word(const Packed& packed) {
  return std::max(packed.names.size(), packed.disjunctions) < word_bits;
}

DoubleWord count(const PackedTask& job, double scale) {
  return fits_one_word(job.packed) ? PackedWalk<Word>(job).count(scale)
                                   : PackedWalk<DoubleWord>(job).count(scale);
}

void select(const PackedTask& job, std::span<const DoubleWord> ranks,
            std::span<DoubleWord> models) {
  if (fits_one_word(job.packed)) return PackedWalk<Word>(job).select(ranks, models);
  PackedWalk<DoubleWord>(job).select(ranks, models);
}

}  // namespace
}  // namespace polyclone::POLYCLONE_SIMD::packed_parts

#include "simd/end.hpp"

namespace polyclone::components {

template <>
DoubleWord count_models<POLYCLONE_SIMD_TAG>(const PackedTask& job, double scale) {
  return POLYCLONE_SIMD::packed_parts::count(job, scale);
}

template <>
void select_models<POLYCLONE_SIMD_TAG>(const PackedTask& job, std::span<const DoubleWord> ranks,
                                       std::span<DoubleWord> models) {
  POLYCLONE_SIMD::packed_parts::select(job, ranks, models);
}

}  // namespace polyclone::components
