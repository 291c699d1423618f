// The search once the candidates fit one word. Include this after subsets.hpp and size_bounds.hpp.
#pragma once

namespace polyclone::POLYCLONE_SIMD {

/// The rows of the vertices that are joined to the whole clique so far.
struct Around {
  /// Those that have a column, the candidates among them.
  ConstBits columns;
  /// The others. Each node reorders its own in place.
  std::span<Index> outer;

  std::size_t size() const { return count_members(columns) + outer.size(); }

  /// Those that are no candidates.
  template <class Visit>
  void for_each_excluded(ConstBits candidates, Visit visit) const {
    for (std::size_t at = 0; at < columns.size(); ++at) {
      for (const Index offset : ones(columns[at] & ~candidates[at])) visit(at * word_bits + offset);
    }
    for (const Index row : outer) visit(row);
  }
};

/// The search among at most 64 candidates.
class NarrowCliques {
 public:
  NarrowCliques(const cliques::LocalGraph& graph, const WeightWindow* window, Arena& arena,
                Sink& sink)
      : graph_(graph), window_(window), arena_(arena), sink_(sink) {
    neighbours_.back() = 0;
  }

  /// `weight` is that of the clique so far.
  void run(ConstBits candidates, Around around, Weight weight) {
    const Arena::Scope scope(arena_);
    Word* packed = arena_.take<Word>(around.size());
    Index size = 0;
    for (const Index column : ones(candidates)) {
      names_[size] = graph_.names[column];
      packed[size] = neighbours_[size] = gather_row(graph_.rows[column], candidates);
      ++size;
    }
    std::size_t rows = size;
    around.for_each_excluded(candidates, [&](Index row) {
      packed[rows] = gather_row(graph_.rows[row], candidates);
      // A vertex that is joined to no candidate can only extend the clique as it is.
      rows += packed[rows] != 0 || size == 0 ? 1 : 0;
    });
    if (window_ != nullptr) return enter_within(low_bits(size), {packed, rows}, weight);
    visit(low_bits(size), {packed, rows});
  }

 private:
  using OneWord = std::span<Word, 1>;
  using ConstWord = std::span<const Word, 1>;
  static constexpr Index most_extra = 3;

  [[gnu::always_inline]] void visit(Word candidates, std::span<const Word> around) {
    const Index size = count_ones(candidates);
    if (size <= family_width) return finish<0>(candidates, around);
    if (size <= family_width + most_extra) return finish<most_extra>(candidates, around);
    branch(candidates, around);
  }

  void branch(Word candidates, std::span<const Word> around) {
    sink_.poll(around.size());
    const Arena::Scope scope(arena_);
    Word* joined = arena_.take<Word>(around.size());
    const std::size_t depth = sink_.depth();
    const Word pivot = fewest<true>(around, candidates);
    for (const Index column : ones(candidates & ~pivot)) {
      const std::size_t size = sift<true>(around, column, joined).size;
      if (!sink_.counting()) sink_.push(names_[column]);
      visit(candidates & neighbours_[column], {joined, size});
      if (!sink_.counting()) sink_.pop_to(depth);
      candidates &= ~bit(column);
    }
  }

  template <Index extra>
  void finish(Word candidates, std::span<const Word> around) {
    const MaximalSubsets<extra> maximal(candidates, neighbours_.data(), around);
    if (sink_.counting()) return sink_.tally(maximal.count());
    maximal.for_each(
        [&](Word subset) { sink_.emit_chosen(scatter_bits(subset, candidates), names_.data()); });
  }

  // The same within bounds on the size.

  Weight weight_of(Word columns) const {
    if (window_->weights().uniform()) return count_ones(columns);
    Weight weight = 0;
    for (const Index column : ones(columns)) weight += window_->weights()[names_[column]];
    return weight;
  }

  /// Whether an answer may follow. Then each has one of `needed`, unless it is the clique so far.
  [[gnu::always_inline]] bool may_fit(Word& needed, Weight weight) {
    const Weight missing = window_->least() - weight;
    if (weight > window_->most() || missing <= 0) return weight <= window_->most();
    Word open = 0;
    Colouring<1>(neighbours_.data(), names_.data(), window_->weights())
        .drop_within(missing - 1, OneWord(&needed, 1), OneWord(&open, 1), arena_);
    return needed != 0;
  }

  void enter_within(Word candidates, std::span<const Word> around, Weight weight) {
    if (Word needed = candidates; may_fit(needed, weight))
      visit_within(candidates, around, weight, needed);
  }

  void visit_within(Word candidates, std::span<const Word> around, Weight weight, Word needed) {
    const Weight heaviest = weight + weight_of(candidates);
    if (window_->spans(weight, heaviest)) return visit_unbounded(candidates, around);
    if (count_ones(candidates) <= family_width + most_extra)
      return finish_within(candidates, around, weight);
    if (heaviest > window_->most() && weight + fewest_more(candidates, around) > window_->most())
      return;

    sink_.poll(around.size());
    const Arena::Scope scope(arena_);
    Word* joined = arena_.take<Word>(around.size());
    const Word past_pivot = candidates & ~fewest<true>(around, candidates);
    const Weight least = window_->least();
    if (weight >= least || prefers_pivot(count_ones(past_pivot), count_ones(needed)))
      needed = past_pivot;
    while (needed != 0) {
      const Index column = std::bit_width(needed) - 1;
      needed ^= bit(column);
      candidates ^= bit(column);
      const Word child = candidates & neighbours_[column];
      const Weight grown = weight + window_->weights()[names_[column]];
      Word child_needs = child;
      if (!may_fit(child_needs, grown)) continue;
      sink_.push(names_[column]);
      visit_within(child, {joined, sift<true>(around, column, joined).size}, grown, child_needs);
      sink_.pop_to(sink_.depth() - 1);
      if (window_->least() != least) return enter_within(candidates, around, weight);
    }
  }

  [[gnu::noinline]] void visit_unbounded(Word candidates, std::span<const Word> around) {
    visit(candidates, around);
  }

  static Weight fewest_more(Word candidates, std::span<const Word> around) {
    Word used = 0;
    Weight more = 0;
    for (const Word& neighbours : around)
      more += costs_a_vertex<1>(ConstWord(&neighbours, 1), ConstWord(&candidates, 1),
                                OneWord(&used, 1));
    return more;
  }

  [[gnu::noinline]] void finish_within(Word candidates, std::span<const Word> around,
                                       Weight weight) {
    MaximalSubsets<most_extra>(candidates, neighbours_.data(), around).for_each([&](Word subset) {
      const Word columns = scatter_bits(subset, candidates);
      if (!window_->admits(weight + weight_of(columns))) return;
      sink_.emit_chosen(columns, names_.data());
      window_->answered(sink_);
    });
  }

  const cliques::LocalGraph& graph_;
  const WeightWindow* window_;
  Arena& arena_;
  Sink& sink_;
  std::array<Index, word_bits> names_;
  std::array<Word, word_bits + 1> neighbours_;
};

}  // namespace polyclone::POLYCLONE_SIMD
