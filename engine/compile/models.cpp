// Questions about a target's models under fixed values. The four native targets answer them by
// propagation; the others ask a solver.
#include "builtins.hpp"
#include "compile/plan.hpp"
#include "polyclone/row.hpp"
#include "propagation/targets.hpp"
#include "stacks/coroutine.hpp"

namespace polyclone {
namespace {

struct FirstModel final : Consumer {
  void take(const Block& block) override {
    model = Row(block, 0).values();
    throw Halt();
  }

  std::optional<Vector> model;
};

}  // namespace

const Solver& Plan::member_solver(const Budget& budget) const {
  const Job asked = job({{Question::member}}, budget);
  return *std::ranges::find_if(builtin_solvers(),
                               [&](const Solver& solver) { return solver.takes(asked); });
}

std::optional<BitRow> Plan::find_model(const Assignment& fixed, const Budget& budget) const {
  const auto prepared = search(member_solver(budget), {{Question::member}}, budget);
  FirstModel first;
  with_deep_stack(width_of(target()), [&] {
    Sink sink(first, budget, {.width = width_of(target())});
    try {
      prepared->list(fixed, sink);
      sink.flush();
    } catch (const Halt&) {
      return;
    }
  });
  if (!first.model) return std::nullopt;
  BitRow model = empty_row(variables_of(target()));
  const bool boolean = is_boolean(kind_of(target()));
  for (const Cell cell : cells_of(*first.model)) {
    if (!boolean) set(model, cell.column * domain_ + cell.value);
    if (boolean && cell.value != 0) set(model, cell.column);
  }
  return model;
}

std::unique_ptr<Propagation> Plan::propagation(Use use, const Budget& budget) const {
  if (auto own = make_propagation(target(), use, budget)) return own;
  return propagation_by_search(variables_of(target()), is_boolean(kind_of(target())) ? 0 : domain_,
                               std::bind_front(&Plan::find_model, this), use);
}

bool Plan::satisfiable(const Assignment& fixed, const Budget& budget) const {
  const auto own =
      is_boolean(kind_of(target())) ? make_propagation(target(), Use::once, budget) : nullptr;
  return own ? own->admits(fixed, budget) : find_model(fixed, budget).has_value();
}

/// A model is extremal when it is the only one on its way to the extreme. For a proper goal the
/// extreme itself is on that way too, so a variable on which they differ must decide between them.
bool Plan::is_answer(const Assignment& fixed, const Budget& budget) const {
  if (!satisfiable(fixed, budget)) return false;
  if (goal_.question == Question::all) return true;
  const bool extreme = goal_.question == Question::maximal;
  const Index differing = first(fixed.side(!extreme));
  if (differing == no_index) return !goal_.proper;

  const auto forces_all = [&](std::optional<Literal> choice, bool value) {
    Assignment beyond = fixed;
    clear(beyond.side(!extreme));
    if (choice) beyond.add(*choice);
    return is_subset(fixed.side(!extreme),
                     propagation(Use::once, budget)->after(beyond, budget)->side(value));
  };
  if (!goal_.proper) return forces_all(std::nullopt, !extreme);
  return forces_all(Literal(differing, !extreme), !extreme) &&
         forces_all(Literal(differing, extreme), extreme);
}

}  // namespace polyclone
