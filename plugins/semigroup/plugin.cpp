// Each member of a semigroup is a generator, or a member times a generator. The set of members
// found doubles as a queue, and each is emitted when its turn comes to be multiplied. So m products
// lie between two outputs, however unevenly new members turn up.
#include "plugin.hpp"

#include <utility>

#include "algebra/prospects.hpp"
#include "algebra/vector_operation.hpp"
#include "algebra/vector_set.hpp"

namespace polyclone {
namespace {

class Traversal {
 public:
  Traversal(const Semigroup& semigroup, const VectorList& generators, const Assignment& fixed,
            Sink& sink)
      : width_(semigroup.width),
        generators_(generators),
        sink_(sink),
        meter_(sink),
        product_(semigroup.product, width_),
        restriction_(fixed, width_, semigroup.domain),
        prospects_(semigroup, restriction_, meter_),
        members_(width_),
        batch_(width_, std::clamp<std::size_t>(batch_bytes / (width_ + 1), 1, batch_vectors)) {}

  void list() {
    for (std::size_t at = 0; at < generators_.size(); ++at) {
      std::copy_n(generators_[at], stride_for(width_), batch_[waiting_]);
      queue(1);
    }
    const std::optional<Vector> wanted = restriction_.only_vector();
    if (wanted) return look_for(*wanted);
    for (std::size_t turn = 0; has_member(turn); ++turn) {
      const std::span member(members_[turn], width_);
      if (restriction_.admits(member)) sink_.emit_values(member);
      multiply(turn);
    }
  }

 private:
  /// Products wait in a batch, so that their lookups overlap.
  static constexpr std::size_t batch_vectors = 32, batch_bytes = 1 << 14;

  /// With one vector to find, there is no need to wait for its turn.
  void look_for(const Vector& wanted) {
    if (!restriction_.admits(wanted)) return;
    std::size_t compared = 0;
    for (std::size_t turn = 0; has_member(turn); ++turn) {
      for (; compared < members_.size(); ++compared) {
        if (std::equal(wanted.begin(), wanted.end(), members_[compared])) {
          return sink_.emit_values(wanted);
        }
      }
      multiply(turn);
    }
  }

  bool has_member(std::size_t number) {
    if (number == members_.size()) look_up_batch();
    return number < members_.size();
  }

  void multiply(std::size_t member) {
    for (std::size_t next = 0; next < generators_.size();) {
      const std::size_t count = std::min(generators_.size() - next, batch_.size() - waiting_);
      product_.multiply(members_[member], generators_[next], batch_[waiting_], count);
      queue(count);
      next += count;
    }
  }

  void queue(std::size_t count) {
    waiting_ += count;
    if (waiting_ == batch_.size()) look_up_batch();
  }

  void look_up_batch() {
    const std::size_t count = std::exchange(waiting_, 0);
    if (prospects_.can_prune()) {
      for (std::size_t at = 0; at < count; ++at) {
        if (prospects_.has_hope(batch_[at])) members_.insert(batch_[at], 1, sink_.budget());
      }
    } else {
      members_.insert(batch_[0], count, sink_.budget());
    }
    meter_.poll_vectors(2 * count, width_);
  }

  std::size_t width_;
  const VectorList& generators_;
  Sink& sink_;
  Meter meter_;
  VectorOperation product_;
  Restriction restriction_;
  Prospects prospects_;
  VectorSet members_;
  VectorList batch_;
  std::size_t waiting_ = 0;
};

class SemigroupSearch final : public Search {
 public:
  SemigroupSearch(const Semigroup& semigroup, const Budget& budget)
      : semigroup_(semigroup), generators_(semigroup.width) {
    Meter meter(budget);
    VectorSet distinct(semigroup.width);
    VectorList padded(semigroup.width, 1);
    for (const Vector& generator : semigroup.generators) {
      pad_into(generator, padded[0]);
      distinct.insert(padded[0], 1, budget);
      if (distinct.size() > generators_.size()) generators_.add(generator);
      meter.poll_vectors(1, semigroup.width);
    }
  }

  void list(const Assignment& fixed, Sink& sink) const override {
    Traversal(semigroup_, generators_, fixed, sink).list();
  }

 private:
  const Semigroup& semigroup_;
  VectorList generators_;
};

}  // namespace

Solver semigroup_solver() {
  return {.name = "semigroup",
          .summary = "multiplies each member by each generator, breadth first",
          .guarantee = "delay O(mn); keeps every member",
          .targets = {TargetKind::semigroup},
          .questions = {Question::all, Question::member},
          .search = [](const Task& task) {
            return std::make_unique<SemigroupSearch>(std::get<Semigroup>(task.target), task.budget);
          }};
}

}  // namespace polyclone
