#include "algebra/restriction.hpp"

namespace polyclone {

Restriction::Restriction(const Assignment& fixed, std::size_t width, unsigned domain)
    : width_(width), domain_(domain), forbidden_(fixed.zeros) {
  for (const Index variable : ones(fixed.ones)) {
    const Index start = variable - variable % domain;
    for (Index other = start; other < start + domain; ++other) {
      if (other != variable) set(forbidden_, other);
    }
  }
  if (!any(forbidden_)) return;
  std::vector<Column> narrowed;
  for (Column column = 0; column < width; ++column) {
    unsigned left = 0;
    for (unsigned value = 0; value < domain; ++value) left += allows(column, value) ? 1 : 0;
    if (left < domain) (left <= 1 ? columns_ : narrowed).push_back(column);
  }
  settled_ = columns_.size();
  columns_.insert(columns_.end(), narrowed.begin(), narrowed.end());
}

std::optional<Vector> Restriction::only_vector() const {
  if (settled_ < width_) return std::nullopt;
  Vector vector(width_);
  for (Column column = 0; column < width_; ++column) {
    while (vector[column] + 1U < domain_ && !allows(column, vector[column])) ++vector[column];
  }
  return vector;
}

}  // namespace polyclone
