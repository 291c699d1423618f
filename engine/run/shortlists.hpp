// What one pass of a sorted listing keeps.
#pragma once

#include <map>

#include "query/query.hpp"
#include "solver/block_store.hpp"

namespace polyclone {

/// Numbers the results by the score that a query's order goes by. The lowest rank is the best.
class Ranks {
 public:
  Ranks(const Query& query, const Problem& problem);

  /// Those that the query allows.
  Interval all() const { return turned(query_.wanted.*query_.ranked() & scores_); }
  Weight of(const Block& results, std::size_t row, BitRow& room) const;
  /// A score as a rank, and back.
  Weight turned(Weight value) const { return query_.ranks_high() ? -value : value; }
  /// The score of a rank, as the user writes it.
  Decimal shown(Weight rank) const;
  /// The results with these ranks.
  Criteria criteria(Interval ranks) const;

 private:
  Interval turned(Interval range) const {
    return query_.ranks_high() ? range.taken_from(0) : range;
  }

  const Query& query_;
  /// From the least to the most that any vector has.
  Interval scores_{0, 0};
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

  void offer(const Block& results);

  /// What could still be kept.
  Criteria criteria() const { return ranks_.criteria({from_, std::max(cutoff_ - 1, from_)}); }

  bool is_settled() const { return cutoff_ == from_; }
  /// Whether it has as many as were wanted. More may then tie with its worst.
  bool is_full() const { return size_ >= wanted_; }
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
