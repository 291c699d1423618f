#include "sat/sat.hpp"

#include <algorithm>
#include <cadical.hpp>
#include <exception>
#include <utility>

namespace polyclone {

struct Sat::Engine final : CaDiCaL::Terminator, CaDiCaL::Learner {
  /// An exception must not unwind through the solver, so it waits here.
  bool terminate() override {
    try {
      if (!failure && poll != nullptr) (*poll)();
    } catch (...) {
      failure = std::current_exception();
    }
    return failure != nullptr;
  }

  bool learning(int /*size*/) override {
    ++learnt;
    return false;
  }
  void learn(int /*literal*/) override {}

  CaDiCaL::Solver solver;
  int reserved = 0;
  std::size_t learnt = 0;
  const std::function<void()>* poll = nullptr;
  std::exception_ptr failure;
};

Sat::Sat(bool phase) : engine_(std::make_unique<Engine>()) {
  engine_->solver.set("quiet", 1);
  engine_->solver.set("phase", phase ? 1 : 0);
  // CaDiCaL 3.0.0 would make variables of its own, under numbers that ours may take later, and so
  // wants ours declared. Without that it asks for nothing. Older versions ignore unknown options.
  engine_->solver.set("factor", 0);
  engine_->solver.set("factorcheck", 0);
  engine_->solver.connect_terminator(engine_.get());
  engine_->solver.connect_learner(engine_.get());
}

Sat::~Sat() = default;

void Sat::add(std::span<const int> clause) {
  for (const int literal : clause) engine_->solver.add(literal);
  engine_->solver.add(0);
}

void Sat::reserve(int variables) { engine_->reserved = std::max(engine_->reserved, variables); }

int Sat::fresh() { return ++engine_->reserved; }

std::size_t Sat::learnt() const { return engine_->learnt; }

bool Sat::solve(std::span<const int> assumptions, const std::function<void()>& poll) {
  constexpr int unlimited = -1;
  return solve_within(unlimited, assumptions, poll).value_or(false);
}

std::optional<bool> Sat::solve_within(int conflicts, std::span<const int> assumptions,
                                      const std::function<void()>& poll) {
  constexpr int unknown = 0, satisfiable = 10;
  poll();
  CaDiCaL::Solver& solver = engine_->solver;
  for (const int literal : assumptions) solver.assume(literal);
  solver.limit("conflicts", conflicts);
  engine_->poll = &poll;
  const int answer = solver.solve();
  engine_->poll = nullptr;
  if (engine_->failure) std::rethrow_exception(std::exchange(engine_->failure, nullptr));
  if (answer == unknown) return std::nullopt;
  return answer == satisfiable;
}

bool Sat::failed(int assumption) const { return engine_->solver.failed(assumption); }

bool Sat::value(int variable) const {
  return variable <= engine_->solver.vars() && engine_->solver.val(variable) > 0;
}

}  // namespace polyclone
