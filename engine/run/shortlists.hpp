// What one pass of a sorted listing keeps.
#pragma once

#include <map>

#include "query/query.hpp"
#include "solver/block_store.hpp"

namespace polyclone {

/// Numbers the results by the size or the support that the bounds aim at. The lowest rank is best.
class Ranks {
 public:
  Ranks(const Bounds& whole, const Problem& problem);

  bool by_support() const { return whole_.aim == Bounds::Aim::support; }
  Interval all() const { return turned(whole_.*score_ & Interval{0, top_}); }
  Weight of(const Block& results, std::size_t row, BitRow& room) const;
  /// The results with these ranks.
  Bounds bounds(Interval ranks) const;

 private:
  /// Ranks as scores, and back.
  Interval turned(Interval range) const {
    return whole_.aim == Bounds::Aim::lightest ? range : range.taken_from(top_);
  }

  Bounds whole_;
  Interval Bounds::*score_;
  /// The largest size or support.
  Weight top_;
};

/// The results of the best ranks from some rank on.
class BestRanks {
 public:
  BestRanks(const Ranks& ranks, Weight from, std::uint64_t wanted, std::size_t most_bytes)
      : ranks_(ranks),
        from_(from),
        cutoff_(ranks.all().most + 1),
        wanted_(wanted),
        most_bytes_(most_bytes) {}

  /// Throws Halt once nothing can be better.
  void offer(const Block& results);

  /// What could still be kept.
  Bounds bounds() const { return ranks_.bounds({from_, std::max(cutoff_ - 1, from_)}); }

  const std::map<Weight, BlockStore>& kept() const { return kept_; }
  /// Whether the results from `cutoff()` on are wanted too, and did not fit.
  bool overflowed() const { return cutoff_ <= ranks_.all().most && size_ < wanted_; }
  Weight cutoff() const { return cutoff_; }

 private:
  void drop_worst();

  const Ranks& ranks_;
  Weight from_, cutoff_;
  std::uint64_t wanted_, size_ = 0;
  std::size_t most_bytes_, bytes_ = 0;
  std::map<Weight, BlockStore> kept_;
  BitRow room_;
};

/// The first results, column by column, after those of the pass before.
class FirstInOrder {
 public:
  explicit FirstInOrder(std::size_t most_bytes) : most_bytes_(most_bytes) {}

  void begin_pass(std::uint64_t wanted);
  void offer(const Block& results);
  /// Sorted, and valid until the next pass.
  Block end_pass();
  std::size_t size() const { return kept_.size(); }
  std::size_t bytes() const { return kept_.bytes(); }
  /// Whether the pass left some out.
  bool overflowed() const { return last_.has_value(); }

 private:
  void keep_first(std::size_t count);

  std::size_t most_bytes_;
  std::uint64_t wanted_ = 0;
  BlockStore kept_;
  /// 1 if the first row is the last result of the pass before, and else 0.
  std::size_t given_ = 0;
  /// The row that nothing may come after.
  std::optional<std::size_t> last_;
};

}  // namespace polyclone
