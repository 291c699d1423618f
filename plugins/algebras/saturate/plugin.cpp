// The closure by its definition, for operations with no structure to use. Fixed values can only
// filter the members, since one that disagrees may still lead to one that agrees.
#include "plugin.hpp"

#include "algebra/restriction.hpp"
#include "algebra/saturation.hpp"
#include "core/lazy.hpp"

namespace polyclone {
namespace {

void list_from(Saturation& saturation, const Restriction& restriction, Sink& sink) {
  Meter meter(sink);
  const std::optional<Vector> wanted = restriction.only_vector();
  if (!wanted) {
    saturation.run(0, meter, [&](std::span<const Value> member) {
      if (restriction.admits(member)) sink.emit_values(member);
      return true;
    });
    return;
  }
  if (!restriction.admits(*wanted)) return;
  VectorList padded(wanted->size());
  padded.add(*wanted);
  const auto differs = [&](auto member) { return !std::ranges::equal(member, *wanted); };
  if (saturation.members().contains(padded[0]) ||
      !saturation.run(saturation.members().size(), meter, differs)) {
    sink.emit_values(*wanted);
  }
}

class SaturationSearch final : public Search {
 public:
  explicit SaturationSearch(const Job& job) : algebra_(std::get<Algebra>(job.target)) {
    if (job.goal.question == Question::member) kept_ = start(job.budget);
  }

  void list(const Assignment& fixed, Sink& sink) const override {
    const Restriction restriction(fixed, algebra_.width, algebra_.domain);
    // A query that finds the kept members in use starts afresh.
    const Gate::Entry entry(gate_);
    if (entry && kept_) return list_from(*kept_, restriction, sink);
    list_from(*start(sink.budget()), restriction, sink);
  }

 private:
  std::unique_ptr<Saturation> start(const Budget& budget) const {
    auto saturation = std::make_unique<Saturation>(algebra_.width, algebra_.domain,
                                                   algebra_.operations, algebra_.operators);
    Meter meter(budget);
    for (const Vector& generator : algebra_.generators) {
      saturation->add(generator, budget);
      meter.poll_vectors(1, algebra_.width);
    }
    return saturation;
  }

  const Algebra& algebra_;
  Gate gate_;
  /// What earlier membership queries have found.
  std::unique_ptr<Saturation> kept_;
};

}  // namespace

Solver saturate_solver() {
  return {.name = "saturate",
          .summary = "applies each operation to the tuples that hold a new member",
          .guarantee = "incremental polynomial time; keeps every member",
          .targets = {TargetKind::algebra},
          .questions = {Question::all, Question::member},
          .search = [](const Job& job) { return std::make_unique<SaturationSearch>(job); }};
}

}  // namespace polyclone
