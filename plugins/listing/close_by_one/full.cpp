// Setting a variable removes the few terms that lack it. Each variable counts its witnesses, the
// terms left that allow it to be 0, and is forced to 1 when the last one goes.
#include "full.hpp"

namespace polyclone::close_by_one {
namespace {

struct Zeros {
  Baskets baskets;
  /// By variable: the terms that do not allow it, and how many do not require it.
  SetFamily lacking;
  std::vector<Index> witnesses;
  /// The variables by rising support, and the place of each.
  std::vector<Index> order, place;
};

class ZeroWalk {
 public:
  ZeroWalk(const Zeros& zeros, const Assignment& fixed)
      : zeros_(zeros),
        excluded_(fixed.zeros),
        ones_(fixed.ones),
        live_(full_row(zeros.baskets.size())),
        witnesses_(zeros.witnesses) {
    for (Index term = 0; term < zeros.baskets.size(); ++term)
      support_ += zeros.baskets.weight(term);
    for (Index variable = 0; variable < witnesses_.size(); ++variable) {
      if (witnesses_[variable] == 0) force(variable);
    }
    for (const Index variable : ones(fixed.ones)) remove_terms_lacking(variable);
    has_models_ = is_new(0, 0);
  }

  void list(Sink& sink) {
    if (!has_models_) return;
    Arena arena;
    Selection selection(zeros_.baskets.wanted, sink, arena);
    for (const Index variable : ones(ones_)) selection.choose(variable);
    visit(0, true, selection);
  }

  /// The first open variables, weighed by the terms that each leaves.
  Split split() const {
    constexpr std::size_t most_pivots = 16;
    Split split;
    if (!has_models_) return split;
    const auto left = static_cast<double>(zeros_.baskets.size() - removed_.size());
    for (const Index variable : zeros_.order) {
      if (!is_open(variable) || split.pivots.size() == most_pivots) continue;
      split.pivots.emplace_back(variable, true);
      double& weight = split.weights.emplace_back(left + 1);
      zeros_.lacking[variable].for_each([&](Index term) { weight -= test(live_, term) ? 1 : 0; });
    }
    split.weights.push_back(left);
    return split;
  }

 private:
  bool is_open(Index variable) const {
    return !test(ones_, variable) && !test(excluded_, variable);
  }

  void force(Index variable) {
    if (!test(ones_, variable)) forced_.push_back(variable);
    set(ones_, variable);
  }

  void remove_terms_lacking(Index variable) {
    zeros_.lacking[variable].for_each([&](Index term) {
      if (!test(live_, term)) return;
      reset(live_, term);
      removed_.push_back(term);
      support_ -= zeros_.baskets.weight(term);
      (~zeros_.baskets.certain()[term]).for_each([&](Index zero) {
        if (--witnesses_[zero] == 0) force(zero);
      });
    });
  }

  void undo_to(std::size_t removed, std::size_t forced) {
    for (; removed_.size() > removed; removed_.pop_back()) {
      set(live_, removed_.back());
      support_ += zeros_.baskets.weight(removed_.back());
      (~zeros_.baskets.certain()[removed_.back()]).for_each([&](Index zero) {
        ++witnesses_[zero];
      });
    }
    for (; forced_.size() > forced; forced_.pop_back()) reset(ones_, forced_.back());
  }

  /// Whether a term is left, and the variables forced since `since` are open and not before
  /// `place`.
  bool is_new(std::size_t since, Index place) const {
    return removed_.size() < zeros_.baskets.size() &&
           std::none_of(forced_.begin() + since, forced_.end(), [&](Index variable) {
             return test(excluded_, variable) || zeros_.place[variable] < place;
           });
  }

  void visit(Index first_place, bool emit_first, Selection& selection) {
    if (support_ < selection.wanted_support() || selection.room() < 0) return;
    if (emit_first) selection.emit(support_);
    const std::size_t removed = removed_.size(), forced = forced_.size();
    std::size_t reach = 0;
    for (Index place = zeros_.order.size(); place-- > first_place && selection.room() > 0;) {
      const Index variable = zeros_.order[place];
      selection.sink().poll();
      if (!is_open(variable)) continue;
      reach += selection.size_of(variable);
      if (reach < selection.missing()) continue;
      force(variable);
      remove_terms_lacking(variable);
      selection.sink().poll(4 * (removed_.size() - removed));
      if (is_new(forced, place)) {
        const Selection::Scope scope(selection);
        for (const Index one : std::span(forced_).subspan(forced)) selection.choose(one);
        visit(place + 1, selection.child_emits_first(emit_first), selection);
      }
      undo_to(removed, forced);
    }
    if (!emit_first) selection.emit(support_);
  }

  const Zeros& zeros_;
  ConstBits excluded_;
  BitRow ones_, live_;
  std::vector<Index> witnesses_, removed_, forced_;
  Index support_ = 0;
  bool has_models_;
};

class SearchByZeros final : public Search {
 public:
  SearchByZeros(const Baskets& baskets, const Budget& budget)
      : zeros_{baskets, baskets.allowed->transposed(budget), baskets.certain().supports(),
               all_below(baskets.width()), std::vector<Index>(baskets.width())} {
    zeros_.lacking.complement_all();
    for (Index& count : zeros_.witnesses) count = baskets.size() - count;
    std::ranges::stable_sort(zeros_.order, std::greater(),
                             [&](Index variable) { return zeros_.lacking[variable].size(); });
    for (Index place = 0; place < baskets.width(); ++place)
      zeros_.place[zeros_.order[place]] = place;
  }

  void list(const Assignment& fixed, Sink& sink) const override {
    ZeroWalk(zeros_, fixed).list(sink);
  }
  Split split(const Assignment& fixed, const Budget& /*budget*/) const override {
    return ZeroWalk(zeros_, fixed).split();
  }

  std::string_view form() const override { return "zeros"; }

 private:
  Zeros zeros_;
};

}  // namespace

bool is_nearly_full(const Baskets& baskets) {
  const std::size_t cells = baskets.width() * baskets.size();
  return baskets.width() > 4 * word_bits && baskets.size() > word_bits &&
         cells - baskets.allowed->total_size() < cells / 32;
}

std::unique_ptr<Search> search_by_zeros(const Baskets& baskets, const Budget& budget) {
  return std::make_unique<SearchByZeros>(baskets, budget);
}

}  // namespace polyclone::close_by_one
