#include "plugin.hpp"

#include "traversal.hpp"

namespace polyclone {
namespace {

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
          .search = [](const Job& job) {
            return std::make_unique<SemigroupSearch>(std::get<Semigroup>(job.target), job.budget);
          }};
}

}  // namespace polyclone
