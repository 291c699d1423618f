// Fixed values decide the steps of the first levels, provided that no free level comes before a
// restricted column. Where one does, the chain is built again with the restricted columns first.
#include "cosets.hpp"

#include "algebra/laws.hpp"

namespace polyclone {

std::shared_ptr<const StabiliserChain> usual_chain(const Group& group, Meter& meter) {
  if (group.chain) return group.chain;
  return std::make_shared<const StabiliserChain>(group.product, group.generators,
                                                 std::span<const Column>(), meter);
}

Cosets::Cosets(const Group& group, const StabiliserChain& usual, const Assignment& fixed,
               Meter& meter)
    : group_(group), meter_(meter), restriction_(fixed, group.width, group.domain), chain_(&usual) {
  if (!choose_bound()) {
    chain_ = &reordered_.emplace(group.product, group.generators, restriction_.columns(), meter);
    choose_bound();
  }
  products_ = VectorList(group.width, bound_ + 1);
  std::copy_n(chain_->representative(), stride_for(group.width), products_[0]);
}

/// Finds the first free level. Returns whether all restricted columns come before it.
bool Cosets::choose_bound() {
  BitRow waiting = empty_row(group_.width);
  for (const Column column : restriction_.columns()) set(waiting, column);
  const std::vector<Level>& levels = chain_->levels();
  const std::vector<Column>& order = chain_->order();
  bound_ = 0;
  while (bound_ < levels.size() && test(waiting, order[levels[bound_].place])) ++bound_;
  for (std::size_t place = 0; place < place_of(bound_); ++place) reset(waiting, order[place]);
  return !any(waiting);
}

void Cosets::for_each(const Visit& visit) { descend(0, 0, visit); }

void Cosets::descend(std::size_t level, std::size_t checked, const Visit& visit) {
  const std::vector<Column>& order = chain_->order();
  const Value* product = products_[level];
  for (; checked < place_of(level); ++checked) {
    if (!restriction_.allows(order[checked], product[order[checked]])) return;
  }
  if (level == bound_) return visit(product);
  const Column column = order[checked];
  const VectorList& steps = chain_->levels()[level].steps;
  for (std::size_t step = 0; step < steps.size(); ++step) {
    const Value value = times(group_.product, product[column], steps[step][column]);
    if (!restriction_.allows(column, value)) continue;
    chain_->product().multiply(product, steps[step], products_[level + 1]);
    meter_.poll_vectors(1, group_.width);
    descend(level + 1, checked + 1, visit);
  }
}

}  // namespace polyclone
