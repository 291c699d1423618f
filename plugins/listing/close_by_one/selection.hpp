// What every form of the search shares: which sets are wanted, and the way from the root to a node.
//
// A node has chosen some columns and keeps the rows that hold them. Its other columns are open, or
// excluded because a sibling takes them. Child i chooses the i-th most frequent open column, and
// excludes the rarer ones. So small children come first, and a search that is cut short stays low.
#pragma once

#include "bits/arena.hpp"
#include "solver/grades.hpp"
#include "solver/sink.hpp"

namespace polyclone::close_by_one {

enum class Kind {
  closed,    ///< the intersections of rows
  frequent,  ///< all subsets of rows; no column is ever excluded
  maximal,   ///< the sets with enough support that lose it with any further column
};

class Selection {
 public:
  struct Settings {
    Kind kind = Kind::closed;
    /// Empty if any size will do.
    Measure sizes;
    /// Whether rows have weights. If not, any support will do.
    bool weighted = false;
    /// A minimum support beside that of the sink. It is the one that maximal sets are defined by.
    Index threshold = 0;
  };

  /// Takes back the choices and the memory of a node.
  class Scope {
   public:
    explicit Scope(Selection& selection)
        : selection_(selection),
          memory_(selection.arena_),
          depth_(selection.sink_.depth()),
          size_(selection.size_),
          doublings_(selection.doublings_) {}
    Scope(const Scope&) = delete;
    Scope& operator=(const Scope&) = delete;
    ~Scope() {
      selection_.sink_.pop_to(depth_);
      selection_.size_ = size_;
      selection_.doublings_ = doublings_;
    }

   private:
    Selection& selection_;
    Arena::Scope memory_;
    std::size_t depth_;
    Weight size_;
    std::size_t doublings_;
  };

  Selection(const Settings& settings, Sink& sink, Arena& arena)
      : settings_(settings), sink_(sink), arena_(arena) {}

  Sink& sink() const { return sink_; }
  Arena& arena() const { return arena_; }
  Kind kind() const { return settings_.kind; }
  bool weighted() const { return settings_.weighted; }

  /// A node with less support has no answer.
  Index wanted_support() const {
    return weighted() ? std::max(settings_.threshold, sink_.bounds().min_support()) : 0;
  }
  /// A column with less support in a node has no bearing on it.
  Index column_support() const {
    return kind() == Kind::maximal ? settings_.threshold : wanted_support();
  }

  bool sized() const { return !settings_.sizes.empty(); }
  bool uniform() const { return settings_.sizes.uniform(); }
  Index size_of(Index variable) const { return sized() ? settings_.sizes[variable] : 1; }
  /// How much an answer must add to the chosen and absorbed variables, and how much it may.
  std::size_t missing() const {
    const Weight reached = size_ + static_cast<Weight>(doublings_);
    return sized() ? std::max<Weight>(sink_.bounds().weight.least - reached, 0) : 0;
  }
  Weight room() const { return std::min<Weight>(sink_.bounds().weight.most, no_index) - size_; }
  bool any_size_fits() const {
    return !sized() || Interval{size_}.lies_within(sink_.bounds().weight);
  }
  /// Whether the answers below this node may be tallied with no look at their sizes.
  bool tallies_plainly() const { return sink_.counting() && !sink_.by_weight() && any_size_fits(); }

  /// Nodes emit on entry and on exit by turns, so that a long way back up is never silent. For the
  /// best K all emit on entry, which tightens the bounds soonest.
  bool child_emits_first(bool emits_first) const {
    return !emits_first || sink_.bounds().aim != Bounds::Aim::none;
  }

  void choose(Index variable) {
    if (!sink_.counting()) sink_.push(variable);
    if (sized()) size_ += settings_.sizes[variable];
  }

  /// Whether a column that all rows hold leaves the search, by `absorb`. Closed and maximal sets
  /// must have it. Frequent sets come with and without it, which doubles a count.
  bool absorbs() const {
    return kind() != Kind::frequent || (sink_.grades() != nullptr && settings_.sizes.uniform()) ||
           tallies_plainly();
  }
  void absorb(Index variable) {
    if (kind() != Kind::frequent) return choose(variable);
    ++doublings_;
  }

  /// The chosen variables, if they are within the bounds.
  void emit(Index support) { emit_with(0, nullptr, support); }
  /// The same with `names[i]` for each bit i of `more`.
  void emit_with(Word more, const Index* names, Index support) {
    if (support < wanted_support()) return;
    if (sized()) {
      Weight size = size_;
      for (const Index at : ones(more)) size += settings_.sizes[names[at]];
      if (sink_.grades() != nullptr) return sink_.grades()->add(size, doublings_, 1);
      if (!sink_.bounds().weight.contains(size)) return;
    }
    if (sink_.counting()) return tally(1);
    if (sink_.wants_supports()) sink_.set_support(support);
    sink_.emit_chosen(more, names);
  }
  /// The same for a model that was found in another way.
  void emit_whole(SetView model, Index support);

  /// At most 2^16 at a time.
  void tally(std::uint64_t models) {
    if (doublings_ > 16) return tally_many(models);
    sink_.tally(models << doublings_);
  }

  /// Where there are grades. Bit S stands for the chosen variables with `names[i]` for each i in S.
  void grade_subsets(ConstBits subsets, const Index* names) {
    if (!settings_.sizes.uniform()) {
      for (const Index subset : ones(subsets)) emit_with(subset, names, no_index);
      return;
    }
    static constexpr auto of_size = [] {
      std::array<Word, 7> masks{};
      for (Word subset = 0; subset < word_bits; ++subset)
        masks[std::popcount(subset)] |= bit(subset);
      return masks;
    }();
    std::array<Index, 32> counts{};
    for (Word high = 0; high < subsets.size(); ++high) {
      for (std::size_t low = 0; subsets[high] != 0 && low < of_size.size(); ++low)
        counts[std::popcount(high) + low] += std::popcount(subsets[high] & of_size[low]);
    }
    const std::size_t sizes = std::bit_width(subsets.size() - 1) + of_size.size();
    for (Index size = 0; size < sizes; ++size) {
      if (counts[size] != 0) sink_.grades()->add(size_ + size, doublings_, counts[size]);
    }
  }

 private:
  void tally_many(std::uint64_t models);

  Settings settings_;
  Sink& sink_;
  Arena& arena_;
  Weight size_ = 0;
  std::size_t doublings_ = 0;
};

}  // namespace polyclone::close_by_one
