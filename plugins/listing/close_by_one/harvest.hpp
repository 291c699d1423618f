// What every form of the search shares: which sets are wanted, and the way from the root to a node.
//
// A node has chosen some columns and keeps the rows that hold them. Its other columns are open, or
// excluded because a sibling takes them. Child i chooses the i-th most frequent open column, and
// excludes the rarer ones. So small children come first, and a search that is cut short stays low.
#pragma once

#include "bits/arena.hpp"
#include "solver/sink.hpp"

namespace polyclone::close_by_one {

enum class Kind {
  closed,    ///< the intersections of rows
  frequent,  ///< all subsets of rows; no column is ever excluded
  maximal,   ///< the sets with enough support that lose it with any further column
};

class Harvest {
 public:
  struct Settings {
    Kind kind = Kind::closed;
    /// By variable. Empty if any size will do.
    std::span<const Index> sizes;
    /// Whether rows have weights. If not, any support will do.
    bool weighted = false;
    /// A minimum support beside that of the sink. It is the one that maximal sets are defined by.
    Index threshold = 0;
  };

  /// Takes back the choices and the memory of a node.
  class Scope {
   public:
    explicit Scope(Harvest& harvest)
        : harvest_(harvest),
          memory_(harvest.arena_),
          depth_(harvest.sink_.depth()),
          size_(harvest.size_),
          doublings_(harvest.doublings_) {}
    Scope(const Scope&) = delete;
    Scope& operator=(const Scope&) = delete;
    ~Scope() {
      harvest_.sink_.pop_to(depth_);
      harvest_.size_ = size_;
      harvest_.doublings_ = doublings_;
    }

   private:
    Harvest& harvest_;
    Arena::Scope memory_;
    std::size_t depth_, size_, doublings_;
  };

  Harvest(const Settings& settings, Sink& sink, Arena& arena)
      : settings_(settings), sink_(sink), arena_(arena) {}

  Sink& sink() const { return sink_; }
  Arena& arena() const { return arena_; }
  Kind kind() const { return settings_.kind; }
  bool weighted() const { return settings_.weighted; }

  /// A node with less support has no answer.
  Index wanted_support() const {
    return weighted() ? std::max(settings_.threshold, sink_.bounds().min_support) : 0;
  }
  /// A column with less support in a node has no bearing on it.
  Index column_support() const {
    return kind() == Kind::maximal ? settings_.threshold : wanted_support();
  }

  bool sized() const { return !settings_.sizes.empty(); }
  Index size_of(Index variable) const { return sized() ? settings_.sizes[variable] : 1; }
  /// How much an answer must add to the chosen variables, and how much it may.
  std::size_t missing() const {
    return sized() && size_ < sink_.bounds().min_size ? sink_.bounds().min_size - size_ : 0;
  }
  std::ptrdiff_t room() const {
    return std::ptrdiff_t{sized() ? sink_.bounds().max_size : no_index} -
           static_cast<std::ptrdiff_t>(size_);
  }
  bool any_size_fits() const {
    return !sized() || (missing() == 0 && sink_.bounds().max_size == no_index);
  }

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
  bool absorbs() const { return kind() != Kind::frequent || (sink_.counting() && any_size_fits()); }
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
      std::size_t size = size_;
      for (const Index at : ones(more)) size += settings_.sizes[names[at]];
      if (!sink_.bounds().admits_size(size)) return;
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

 private:
  void tally_many(std::uint64_t models);

  Settings settings_;
  Sink& sink_;
  Arena& arena_;
  std::size_t size_ = 0, doublings_ = 0;
};

}  // namespace polyclone::close_by_one
