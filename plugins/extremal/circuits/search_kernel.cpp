// Grows an independent set of columns. Every solution mends each violated check, so the search
// takes the one with the fewest open columns and branches on the first of them that is chosen.
// The checks stay in echelon form, so a branch without solutions dies at once.
#include "coset.hpp"

// clang-format off
#include "simd/begin.hpp"
#include "simd/lists.hpp"
#include "tableau.hpp"
#include "support.hpp"
#include "scan.hpp"
// clang-format on

namespace polyclone::POLYCLONE_SIMD {
namespace {

using circuits::Coset;

template <std::size_t words>
class SupportSearch {
 public:
  using Row = std::span<Word, words>;
  using ConstRow = std::span<const Word, words>;

  SupportSearch(const Coset& coset, const Assignment& fixed)
      : coset_(coset),
        members_(fixed.side(coset.value)),
        support_(coset),
        open_(fixed.open(coset.checks.width())) {}

  void list(circuits::Pass* pass, Sink& sink) {
    sink_ = &sink;
    pass_ = pass;
    if (pass != nullptr) weight_ = pass->window.weights().of(members_);
    const Row open(open_);
    if (needs_anchor()) {
      for (const Index column : ones(open)) descend(column, true, open);
    } else if (choose_members()) {
      for (const Index column : ones(members_)) sink.push(column);
      visit(open);
    }
  }

  Split split(const Budget& budget) {
    const Row open(open_);
    const std::vector<Index> branches = needs_anchor()     ? indices_of(open)
                                        : choose_members() ? first_branching(open, budget)
                                                           : std::vector<Index>();
    if (branches.empty()) return {};
    Split split;
    for (const Index column : branches) {
      budget.check();
      const Arena::Scope scope(arena_);
      reset(open, column);
      const Row rest = copy(open);
      const auto mark = support_.mark();
      const bool alive = support_.choose(column, needs_anchor()) && support_.settle(rest);
      split.pivots.emplace_back(column, coset_.value);
      split.weights.push_back(alive ? weight(rest) : 0);
      support_.take_back(column, mark);
    }
    split.weights.push_back(0);
    return split;
  }

 private:
  bool needs_anchor() const { return coset_.proper && !any(members_); }

  bool choose_members() {
    const Index anchor = coset_.proper ? first(members_) : no_index;
    for (const Index column : ones(members_)) {
      if (!support_.choose(column, column == anchor)) return false;
    }
    return true;
  }

  Row copy(ConstRow row) {
    const Row copied(arena_.take<Word>(row.size()), row.size());
    assign(copied, row);
    return copied;
  }

  /// Lists the answers with `column`, and then closes it.
  void descend(Index column, bool is_anchor, Row open) {
    if (pass_ != nullptr && pass_->work > pass_->most_work) return clear(open);
    const Arena::Scope scope(arena_);
    reset(open, column);
    const auto mark = support_.mark();
    sink_->push(column);
    if (pass_ != nullptr) weight_ += weight_of(column);
    if (support_.choose(column, is_anchor)) visit(copy(open));
    if (pass_ != nullptr) weight_ -= weight_of(column);
    sink_->pop_to(sink_->depth() - 1);
    support_.take_back(column, mark);
  }

  void visit(Row open) {
    const std::size_t work = coset_.checks.size() * open.size() + 4;
    sink_->poll(work);
    if (pass_ != nullptr) pass_->work += static_cast<double>(work);
    if (!support_.settle(open) || !finish_with_one_column(open)) return;
    if (pass_ != nullptr && !is_light_enough(weight_ + 2)) return;
    while (support_.settle(open)) {
      if (pass_ != nullptr && !may_fit(open)) return;
      if (worth_scanning(open)) return scan(open);
      // The pivot mends its check and breaks no other, so it leads towards an answer.
      descend(support_.checks().pivot(support_.tightest_check(open)), false, open);
    }
  }

  /// A column that brings the right side into the span of the chosen ones is an answer's last, or
  /// in none. Emits those answers and closes those columns. False if the span held it already.
  bool finish_with_one_column(Row open) {
    const Row closing = copy(open);
    if (!support_.keep_mending(support_.quotient(), closing)) {
      if (support_.tightest_check(open) == no_index)
        emit_if_wanted(weight_, [&] { sink_->emit_chosen(); });
      return false;
    }
    if (!any(closing)) return true;
    subtract(open, closing);
    support_.keep_mending(support_.checks(), closing);
    for (const Index column : ones(closing)) {
      emit_if_wanted(pass_ == nullptr ? 0 : weight_ + weight_of(column),
                     [&] { sink_->emit_chosen(1, &column); });
    }
    return true;
  }

  Weight weight_of(Index column) const { return pass_->window.weights()[column]; }
  Weight least() const { return std::max(pass_->least, pass_->window.least()); }

  bool is_light_enough(Weight weight) {
    if (weight > pass_->most) pass_->next = std::min(pass_->next, weight);
    return weight <= std::min(pass_->most, pass_->window.most());
  }

  template <class Emit>
  [[gnu::always_inline]] void emit_if_wanted(Weight weight, Emit emit) {
    if (pass_ != nullptr && (!is_light_enough(weight) || weight < least())) return;
    emit();
    if (pass_ != nullptr) pass_->window.answered(*sink_);
  }

  /// Independent columns are no more than their rank, and violated checks that share no open column
  /// take one each.
  bool may_fit(ConstRow open) {
    const auto rank = static_cast<Weight>(support_.quotient().size());
    if (weight_ + rank * pass_->window.weights().heaviest() < least()) return false;
    if (weight_ + rank <= std::min(pass_->most, pass_->window.most())) return true;
    const Arena::Scope scope(arena_);
    return is_light_enough(weight_ + support_.disjoint_violations(open, copy(open)));
  }

  /// Whether there are hardly more solutions than one step of the search has rows to read.
  bool worth_scanning(ConstRow open) const {
    const std::size_t dimension = count_members(open) - support_.checks().size();
    return dimension < word_bits && bit(dimension) <= 2 * (support_.checks().size() + 1);
  }

  void scan(ConstRow open) {
    const std::size_t columns = count_members(open);
    const Row completion = copy(open), model = copy(open);
    const auto kernel_of = [&](const Tableau<words>& rows) {
      const std::size_t size = (columns - rows.size()) * open.size();
      Word* basis = arena_.take<Word>(size);
      rows.write_kernel(open, model, basis);
      return ConstBits(basis, size);
    };
    const ConstBits directions = kernel_of(support_.checks());
    const ConstBits cycles = kernel_of(support_.quotient());
    support_.write_completion(completion);
    Scan<words>(completion, cycles, 0, arena_).run(directions, *sink_, [&] {
      support_.write_chosen(model);
      unite(model, completion);
      emit_if_wanted(pass_ == nullptr ? 0 : pass_->window.weights().of(model),
                     [&] { sink_->emit_bits(model); });
    });
  }

  /// The open columns of the tightest check, once those that leave no choice are chosen.
  std::vector<Index> first_branching(Row open, const Budget& budget) {
    while (support_.settle(open) && !worth_scanning(open)) {
      budget.check();
      const Index check = support_.tightest_check(open);
      if (check == no_index) break;
      BitRow branches = copy_of(support_.checks()[check]);
      intersect(branches, open);
      if (popcount(branches) > 1) return indices_of(branches);
      reset(open, first(branches));
      support_.choose(first(branches), false);
    }
    return {};
  }

  double weight(ConstRow open) const {
    return circuits::expected_supports(popcount(open), support_.quotient().size(),
                                       support_.checks().size());
  }

  const Coset& coset_;
  ConstBits members_;
  Support<words> support_;
  BitRow open_;
  Arena arena_;
  Sink* sink_ = nullptr;
  circuits::Pass* pass_ = nullptr;
  /// Of the chosen columns, if there is a pass.
  Weight weight_ = 0;
};

}  // namespace
}  // namespace polyclone::POLYCLONE_SIMD

#include "simd/end.hpp"

template <>
void polyclone::circuits::list_supports<POLYCLONE_SIMD_TAG>(const Coset& coset,
                                                            const Assignment& fixed, Pass* pass,
                                                            Sink& sink) {
  using POLYCLONE_SIMD::SupportSearch;
  if (coset.checks.stride() == 1) return SupportSearch<1>(coset, fixed).list(pass, sink);
  if (coset.checks.stride() == 2) return SupportSearch<2>(coset, fixed).list(pass, sink);
  SupportSearch<std::dynamic_extent>(coset, fixed).list(pass, sink);
}

template <>
polyclone::Split polyclone::circuits::split_supports<POLYCLONE_SIMD_TAG>(const Coset& coset,
                                                                         const Assignment& fixed,
                                                                         const Budget& budget) {
  return POLYCLONE_SIMD::SupportSearch<std::dynamic_extent>(coset, fixed).split(budget);
}

template <>
void polyclone::circuits::scan_supports<POLYCLONE_SIMD_TAG>(AffineSystem& sets,
                                                            const BitMatrix& cycles, bool proper,
                                                            Arena& arena, Sink& sink) {
  const auto words_of = [](const BitMatrix& rows) {
    return ConstBits(rows.data(), rows.size() * rows.stride());
  };
  // A circuit includes one cycle, itself.
  POLYCLONE_SIMD::Scan<std::dynamic_extent>(sets.offset, words_of(cycles), proper ? 1 : 0, arena)
      .run(words_of(sets.basis), sink, [&] {
        if (!proper || any(sets.offset)) sink.emit_bits(sets.offset);
      });
}
