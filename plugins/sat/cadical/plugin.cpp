// Lists the models of any target's CNF with CaDiCaL, blocking each one by a clause. It shares no
// search with the other solvers, which makes it their cross-check.
#include "plugin.hpp"

#include <array>
#include <numeric>
#include <optional>

#include "core/lazy.hpp"
#include "sat/totalizer.hpp"
#include "side/side.hpp"
#include "solver/weight_window.hpp"

namespace polyclone {
namespace {

std::vector<int> literals_of(ConstBits variables, bool value) {
  std::vector<int> literals;
  for (const Index variable : ones(variables))
    literals.push_back(Literal(variable, value).dimacs());
  return literals;
}

std::vector<int> literals_of(const Assignment& fixed) {
  std::vector<int> literals = literals_of(fixed.ones, true);
  for (const int literal : literals_of(fixed.zeros, false)) literals.push_back(literal);
  return literals;
}

/// Forbids models whose variables at `value` weigh more than the bounds allow. It counts in units,
/// rounded down, so it may let some pass.
class WeightCap {
 public:
  WeightCap(const Measure& measure, bool value, const Bounds& bounds)
      : window_(measure, value, bounds) {
    if (measure.empty()) return;
    constexpr Weight units_per_variable = 4;
    Weight divisor = 0;
    for (Index at = 0; at < measure.variables(); ++at) divisor = std::gcd(divisor, measure[at]);
    const Weight mean = measure.total() / static_cast<Weight>(measure.variables());
    unit_ = std::max({Weight{1}, divisor, mean / units_per_variable});
    std::vector<int> units;
    for (Index at = 0; at < measure.variables(); ++at)
      units.insert(units.end(), measure[at] / unit_, Literal(at, value).dimacs());
    counter_ = Totalizer(units);
  }

  /// Follows the bounds as they are now, unless that takes too many clauses.
  void impose(Sat& sat, Sink& sink) {
    constexpr std::size_t most_clauses = 1 << 20;
    window_.answered(sink);
    if (counter_.size() == 0) return;
    if (window_.most() < 0) return sat.add({});
    const std::size_t most = window_.most() / unit_;
    if (most >= counter_.size() || most * counter_.size() > most_clauses) return;
    sat.add(std::array{-counter_.more_than(most, sat, sink)});
  }

 private:
  WeightWindow window_;
  Weight unit_ = 1;
  Totalizer counter_;
};

/// As clauses, they would change which models are extremal.
bool takes_side(const Job& job) { return job.goal.question == Question::all; }

class Blocking final : public Search {
 public:
  explicit Blocking(const Job& job)
      : clauses_(job.clauses),
        side_(takes_side(job) ? job.side : nullptr),
        goal_(job.goal),
        measure_(job.measure),
        boolean_(is_boolean(kind_of(job.target))),
        width_(width_of(job.target)),
        variables_(variables_of(job.target)) {}

  void list(const Assignment& fixed, Sink& sink) const override {
    if (goal_.question == Question::member) return find_one(fixed, sink);
    const auto sat = load(sink);
    if (goal_.question == Question::all) return list_all(*sat, fixed, sink);
    list_extremal(*sat, fixed, goal_.question == Question::maximal, sink);
  }

 private:
  std::unique_ptr<Sat> load(Sink& sink) const {
    auto sat = std::make_unique<Sat>();
    const ClauseSink add = [&](std::span<const int> clause) {
      sat->add(clause);
      if (side_) sink.poll(8 * clause.size());
    };
    const std::size_t variables = clauses_(add, sink.budget());
    sat->reserve(side_ ? side_->write(variables, add) : variables);
    return sat;
  }

  std::optional<Assignment> solve(Sat& sat, std::span<const int> assumptions, Sink& sink) const {
    if (!sat.solve(assumptions, [&] { sink.poll(1024); })) return std::nullopt;
    Assignment model(variables_);
    for (Index variable = 0; variable < variables_; ++variable) {
      model.add({variable, sat.value(Literal(variable, true).dimacs())});
    }
    return model;
  }

  void emit(const Assignment& model, Sink& sink) const {
    if (boolean_) return sink.emit_bits(model.ones);
    std::vector<std::uint8_t> values(width_);
    for (const Index variable : ones(model.ones)) {
      const std::size_t domain = variables_ / width_;
      values[variable / domain] = variable % domain;
    }
    sink.emit_values(values);
  }

  /// These queries come again and again, so they keep their solver and what it has learnt.
  void find_one(const Assignment& fixed, Sink& sink) const {
    const Gate::Entry entry(gate_, sink.budget());
    std::unique_ptr<Sat> own;
    std::unique_ptr<Sat>& sat = entry ? kept_ : own;
    if (!sat) sat = load(sink);
    if (const auto model = solve(*sat, literals_of(fixed), sink)) emit(*model, sink);
  }

  void list_all(Sat& sat, const Assignment& fixed, Sink& sink) const {
    for (const int literal : literals_of(fixed)) sat.add({&literal, 1});
    while (const auto model = solve(sat, {}, sink)) {
      emit(*model, sink);
      std::vector<int> blocking = literals_of(*model);
      for (int& literal : blocking) literal = -literal;
      sat.add(blocking);
    }
  }

  /// Moves each model towards `extreme` while it can, then blocks all that lies behind it.
  void list_extremal(Sat& sat, const Assignment& fixed, bool extreme, Sink& sink) const {
    if (goal_.proper) sat.add(literals_of(full_row(variables_), !extreme));
    for (const int literal : literals_of(fixed.side(extreme), extreme)) sat.add({&literal, 1});
    // A move keeps a model under the cap, so the cap makes no other model extremal.
    WeightCap cap(measure_, !extreme, sink.bounds());
    cap.impose(sat, sink);
    while (auto model = solve(sat, {}, sink)) {
      for (;;) {
        sat.add(literals_of(model->side(!extreme), extreme));
        auto further = solve(sat, literals_of(model->side(extreme), extreme), sink);
        if (!further) break;
        model = std::move(further);
      }
      if (fixed.admits(model->ones)) emit(*model, sink);
      cap.impose(sat, sink);
    }
  }

  decltype(Job::clauses) clauses_;
  std::shared_ptr<const Side> side_;
  Goal goal_;
  Measure measure_;
  bool boolean_;
  std::size_t width_, variables_;
  Gate gate_;
  mutable std::unique_ptr<Sat> kept_;
};

}  // namespace

Solver cadical_solver() {
  return {.name = "cadical",
          .summary = "CaDiCaL with blocking clauses, on the target's CNF",
          .guarantee = "none; memory grows with the number of models",
          .targets = {TargetKind::implication_graph, TargetKind::plain_dnf,
                      TargetKind::witnessed_dnf, TargetKind::ordered_dnf, TargetKind::affine_system,
                      TargetKind::hypergraph, TargetKind::cnf, TargetKind::network},
          .questions = {Question::all, Question::minimal, Question::maximal, Question::member},
          .accepts = [](const Job& job) { return static_cast<bool>(job.clauses); },
          .obeys = [](const Job& job) { return Obeyed{.side = takes_side(job)}; },
          .cost = always({.per_model = 1e4, .learns = true}),
          .search = [](const Job& job) { return std::make_unique<Blocking>(job); }};
}

}  // namespace polyclone
