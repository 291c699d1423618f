// Lists the models of any target's CNF with CaDiCaL, blocking each one by a clause. It shares no
// search with the other solvers, which makes it their cross-check.
#include "plugin.hpp"

#include <optional>

#include "core/lazy.hpp"
#include "sat/sat.hpp"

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

class Blocking final : public Search {
 public:
  explicit Blocking(const Job& job)
      : clauses_(job.clauses),
        goal_(job.goal),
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
    clauses_([&](std::span<const int> clause) { sat->add(clause); }, sink.budget());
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
    while (auto model = solve(sat, {}, sink)) {
      for (;;) {
        sat.add(literals_of(model->side(!extreme), extreme));
        auto further = solve(sat, literals_of(model->side(extreme), extreme), sink);
        if (!further) break;
        model = std::move(further);
      }
      if (fixed.admits(model->ones)) emit(*model, sink);
    }
  }

  decltype(Job::clauses) clauses_;
  Goal goal_;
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
          .cost = always({.per_model = 1e4, .learns = true}),
          .search = [](const Job& job) { return std::make_unique<Blocking>(job); }};
}

}  // namespace polyclone
