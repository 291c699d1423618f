#include "solver/grades.hpp"

namespace polyclone {

void Grades::grow(std::size_t free, std::size_t weight) {
  if (free >= counts_.size()) counts_.resize(free + 1);
  if (weight >= counts_[free].size()) counts_[free].resize(weight + 1);
}

/// A free variable multiplies the polynomial of the weights by 1 + x, so Horner's rule serves.
void Grades::spread(Interval wanted, std::vector<Big>& by_weight) const {
  std::vector<Big> sum;
  for (std::size_t free = counts_.size(); free-- > 0;) {
    const std::size_t length = std::max(sum.size() + 1, counts_[free].size());
    sum.resize(std::min<std::size_t>(length, wanted.most + 1));
    for (std::size_t weight = sum.size(); weight-- > 0;) {
      if (weight != 0) sum[weight] += sum[weight - 1];
      if (weight < counts_[free].size()) sum[weight] += counts_[free][weight];
    }
  }
  while (!sum.empty() && sum.back() == 0) sum.pop_back();
  by_weight.resize(std::max(by_weight.size(), sum.size()));
  for (std::size_t weight = wanted.least; weight < sum.size(); ++weight)
    by_weight[weight] += sum[weight];
}

}  // namespace polyclone
