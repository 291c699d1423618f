// Where few solutions are left, a Gray code runs through them all. A completion is minimal if it
// includes no cycle, that is, no set of columns that sums to zero in the quotient. So it is minimal
// if a basis of the cycles stays independent on the columns that it leaves out.
// Include this after support.hpp.
#pragma once

namespace polyclone::POLYCLONE_SIMD {

template <std::size_t words>
class Scan {
 public:
  using Row = std::span<Word, words>;
  using ConstRow = std::span<const Word, words>;

  /// The support must be settled on `open`. The scan takes its memory from the arena.
  Scan(const Support<words>& support, ConstRow open, Arena& arena)
      : stride_(open.size()),
        rank_(support.quotient().size()),
        dimension_(count_shared(open, open) - support.checks().size()),
        cycle_count_(count_shared(open, open) - rank_),
        directions_(arena.take<Word>(dimension_ * stride_)),
        cycles_(arena.take<Word>(cycle_count_ * stride_)),
        outside_(arena.take<Word>(cycle_count_ * stride_)),
        solution_(arena.take<Word>(stride_), stride_) {
    const Tableau<words>& checks = support.checks();
    checks.write_kernel(open, solution_, directions_);
    support.quotient().write_kernel(open, solution_, cycles_);
    clear(solution_);
    for (std::size_t row = 0; row < checks.size(); ++row) {
      checks.set_if(solution_, checks.pivot(row), support.violated(checks[row]));
    }
  }

  template <class Visit>
  void for_each_minimal(Sink& sink, Visit visit) {
    for (Word step = 1;; ++step) {
      sink.poll(cycle_count_ * cycle_count_ * stride() / 16 + 1);
      if (count_shared(solution_, solution_) <= rank_ && includes_no_cycle()) visit(solution_);
      if (lowest(step) == dimension_) return;
      toggle(solution_, row(directions_, lowest(step)));
    }
  }

 private:
  std::size_t stride() const { return words == std::dynamic_extent ? stride_ : words; }
  Row row(Word* rows, std::size_t index) const { return Row(rows + index * stride(), stride()); }

  bool includes_no_cycle() {
    // Folding the words of a row into one is linear, so it can only lose independence.
    for (std::size_t index = 0; index < cycle_count_; ++index) {
      Word folded = 0;
      for (std::size_t at = 0; at < stride(); ++at) {
        folded ^= row(cycles_, index)[at] & ~solution_[at];
      }
      outside_[index] = folded;
    }
    if (are_independent({outside_, cycle_count_})) return true;
    return words != 1 && whole_rows_are_independent();
  }

  bool whole_rows_are_independent() {
    for (std::size_t index = 0; index < cycle_count_; ++index) {
      assign(row(outside_, index), row(cycles_, index));
      subtract(row(outside_, index), solution_);
    }
    for (std::size_t index = 0; index < cycle_count_; ++index) {
      const Index pivot = first(row(outside_, index));
      if (pivot == no_index) return false;
      for (std::size_t later = index + 1; later < cycle_count_; ++later) {
        if (test(row(outside_, later), pivot)) toggle(row(outside_, later), row(outside_, index));
      }
    }
    return true;
  }

  static bool are_independent(std::span<Word> rows) {
    for (std::size_t index = 0; index < rows.size(); ++index) {
      const Word source = rows[index], pivot = source & -source;
      if (source == 0) return false;
      for (Word& later : rows.subspan(index + 1)) later ^= (later & pivot) != 0 ? source : 0;
    }
    return true;
  }

  std::size_t stride_, rank_, dimension_, cycle_count_;
  Word *directions_, *cycles_, *outside_;
  Row solution_;
};

}  // namespace polyclone::POLYCLONE_SIMD
