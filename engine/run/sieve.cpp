#include "run/sieve.hpp"

namespace polyclone {

Sieve::Sieve(const Route& route, const Method& method, const Criteria& wanted, const Budget& budget)
    : wanted_(wanted),
      weighting_(route.query.weighting),
      complement_(route.problem.rules().complement),
      maximal_(method.demand.goal.question != route.plan.goal().question),
      with_supports_(route.query.with_supports),
      hears_supports_(with_supports_ && method.obeyed.support && !complement_),
      by_measure_(route.filters_size || route.filters_weight ||
                  (!method.obeyed.weight && route.lower(wanted)->weight.binds())),
      budget_(budget) {
  if (maximal_ || !method.obeyed.support) min_support_ = route.plan.min_support();
  if (min_support_ > 0 || (with_supports_ && !hears_supports_))
    index_ = &route.problem.row_index(budget_);
  by_support_ = index_ != nullptr || wanted.support.most != Interval::endless;
}

/// The minimum support is about the member, which a result may be the complement of.
bool Sieve::is_member(SetView ones, std::optional<std::size_t>& support) {
  if (min_support_ == 0) return true;
  const SetView member = complement_ ? ~ones : ones, holders = index_->holders(member, room_);
  if (!complement_) support = holders.size();
  return holders.size() >= min_support_ &&
         (!maximal_ || index_->is_maximal(member, holders, min_support_, room_));
}

Block Sieve::sift(const Block& results) {
  if (idle()) return results;
  kept_.truncate(0);
  for (std::size_t row = 0; row < results.size; ++row) {
    if (index_ != nullptr && row % 64 == 63) budget_.check();
    const SetView ones = nonzero(results, row, ones_);
    std::optional<std::size_t> support;
    if (!wanted_.size.contains(ones.size()) ||
        (wanted_.weight != Interval::everything() &&
         !wanted_.weight.contains(weighting_.of(ones))) ||
        !is_member(ones, support))
      continue;
    if (!with_supports_) {
      kept_.add(results, row);
      continue;
    }
    if (!support)
      support = hears_supports_ ? results.supports[row] : index_->holders(ones, room_).size();
    if (wanted_.support.contains(*support)) kept_.add(results, row, *support);
  }
  return kept_.view();
}

}  // namespace polyclone
