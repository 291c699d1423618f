#include "compile/plan.hpp"

#include <fmt/format.h>

#include <utility>

#include "algebra/coding.hpp"
#include "boolean/formulas/clauses.hpp"
#include "boolean/queries/support.hpp"
#include "builtins.hpp"
#include "circuit/best.hpp"
#include "core/words.hpp"
#include "domains/domains.hpp"
#include "side/constrained.hpp"

namespace polyclone {

std::vector<Cell> cells_of(const Vector& vector) {
  std::vector<Cell> cells(vector.size());
  for (Column column = 0; column < vector.size(); ++column)
    cells[column] = {column, vector[column]};
  return cells;
}

Plan::Plan(Compiled compiled, std::string clone, const Rules& rules, const Budget& budget,
           Source source)
    : compiled_(std::move(compiled)),
      clone_(std::move(clone)),
      domain_(rules.domain),
      source_(source),
      complement_(rules.complement) {
  if (rules.min_support > 0 && rules.min_support > source.rows->size()) {
    all_removed_ = true;
    notes_.push_back(fmt::format("the minimum support is {}, and there are only {}",
                                 rules.min_support, counted(source.rows->size(), "row")));
    task_notes_ = notes_;
  } else if (rules.min_support > 0 && rules.select == Select::maximal) {
    settle_frequent_goal(rules);
  } else if (rules.select != Select::all) {
    settle_goal(rules, budget);
  }
  min_support_ = std::min<std::size_t>(rules.min_support, no_index);
  // Each model lies in a term, so in a row if there are no other terms.
  if (const Dnf* dnf = std::get_if<Dnf>(&target()); min_support_ == 1 && goal_.min_support == 0 &&
                                                    dnf != nullptr && source.are_terms &&
                                                    dnf->allowed.size() == source.rows->size())
    min_support_ = 0;
  compiled_.lift.complemented ^= rules.complement;
  size_.emplace(Score(compiled_.lift), true, Interval::endless);
}

std::size_t Plan::width() const {
  return compiled_.coding ? compiled_.coding->width() : compiled_.lift.columns();
}

/// The all-one vector lacks the support, or the bound would have been dropped. The all-zero one is
/// maximal when no column has it.
void Plan::settle_frequent_goal(const Rules& rules) {
  goal_ = {.question = Question::maximal, .min_support = static_cast<Index>(rules.min_support)};
  if (rules.keep_zero) return;
  std::vector<std::size_t> supports(source_.rows->width());
  for (std::size_t row = 0; row < source_.rows->size(); ++row) {
    for (const Cell cell : source_.rows->row(row)) {
      if (++supports[cell.column] == rules.min_support) return;
    }
  }
  all_removed_ = true;
  note_removal(false);
}

void Plan::note_removal(bool value) {
  notes_.push_back(
      fmt::format("the all-{0} vector is in the closure and was removed first; "
                  "--keep-{0} leaves it in",
                  value ? "one" : "zero"));
  if (value) task_notes_.push_back(notes_.back());
}

/// Removing the extreme that the selection runs towards uncovers what lies next to it. Removing
/// the opposite one matters only if nothing else is left.
void Plan::settle_goal(const Rules& rules, const Budget& budget) {
  const bool towards = rules.select == Select::maximal;
  goal_.question = towards != compiled_.lift.complemented ? Question::maximal : Question::minimal;
  for (const bool value : {towards, !towards}) {
    if (value ? rules.keep_one : rules.keep_zero) continue;
    const auto extreme = lower(cells_of(Vector(compiled_.lift.columns(), value ? 1 : 0)));
    if (!extreme || !is_answer(*extreme, budget)) continue;
    if (value == towards && compiled_.lift.variables != 0) {
      goal_.proper = true;
    } else {
      all_removed_ = true;
    }
    note_removal(value);
  }
}

void Plan::constrain(const Where& where) {
  whole_side_ = rest_of_side_ = lowered(where.rest, compiled_.lift);
  if (where.knapsack) whole_side_ = lowered(where.whole(), compiled_.lift);
}

Compiled Plan::joined(bool with_knapsack, const Budget& budget) const {
  Cnf cnf{compiled_.lift.variables};
  const ClauseSink add = std::bind_front(&Cnf::add, &cnf);
  cnf.variables = side(with_knapsack)->write(target_clauses(target(), add, budget), add);
  Lift lift = compiled_.lift;
  lift.complemented ^= complement_;
  return {std::move(cnf), std::move(lift)};
}

/// Only a narrow graph is counted sooner than it is listed, and that has few edges.
bool Plan::has_answers_as_clauses() const {
  constexpr std::size_t most_edges_per_vertex = 12;
  const Hypergraph* graph = std::get_if<Hypergraph>(&target());
  if (graph == nullptr || goal_ != Goal{Question::maximal} || graph->degree != 0 ||
      graph->implied.total_size() > graph->width ||
      graph->edges.size() > most_edges_per_vertex * graph->width)
    return false;
  for (std::size_t edge = 0; edge < graph->edges.size(); ++edge) {
    if (graph->edges[edge].size() > 2) return false;
  }
  return true;
}

Job Plan::job(const Demand& demand, const Budget& budget) const {
  const auto as_clauses = [&] { return Target(maximal_sets(std::get<Hypergraph>(target()))); };
  Job job{demand, demand.of_answers ? answers_.get(budget, as_clauses) : target(), budget};
  if (is_boolean(kind_of(target()))) {
    job.clauses = [&own = job.target](const ClauseSink& out, const Budget& spent) {
      return target_clauses(own, out, spent);
    };
  } else if (why_no_cnf(target()).empty()) {
    job.clauses = std::bind_front(one_hot_clauses, std::cref(target()));
  }
  if (demand.weights) job.measure = Measure(*demand.weights);
  if (demand.supported) job.supports = &supports(budget);
  return job;
}

const Supports& Plan::supports(const Budget& budget) const {
  return supports_.get(budget, [&] {
    const Dnf* dnf = std::get_if<Dnf>(&target());
    if (dnf != nullptr && source_.are_terms) return supports_on(*dnf, source_.rows->size());
    return supports_on(*source_.rows, compiled_.lift, compiled_.lift.complemented != complement_,
                       budget);
  });
}

std::shared_ptr<const Search> Plan::search(const Solver& solver, const Demand& demand,
                                           const Budget& budget) const {
  const auto prepare = [&] {
    const Job asked = job(demand, budget);
    std::unique_ptr<Search> own = solver.search(asked);
    return demand.side && !solver.obeyed(asked).side ? constrained(std::move(own), asked)
                                                     : std::move(own);
  };
  return is_builtin(solver) ? searches_.get({&solver, demand}, budget, prepare) : prepare();
}

std::shared_ptr<Counter> Plan::counter(const Solver& solver, const Demand& demand, bool repeatable,
                                       const Budget& budget) const {
  const Job asked = job(demand, budget);
  std::shared_ptr<Counter> own = solver.counter(asked);
  // A sample cannot wait to see whether a circuit pays, and that of a few wide terms never does.
  const bool may_pay = !repeatable || !std::holds_alternative<Dnf>(target());
  if (solver.compiles && may_pay && demand.form.empty() && is_boolean(kind_of(target())))
    own = circuits_.before(std::move(own), width_of(target()), repeatable);
  return demand.side ? constrained(std::move(own), asked) : own;
}

std::shared_ptr<Optimiser> Plan::optimiser(const Solver& solver, const Demand& demand,
                                           std::span<const Weight> gains,
                                           const Budget& budget) const {
  if (solver.compiles) return optimiser_on(counter(solver, demand, false, budget), gains);
  Job asked = job(demand, budget);
  asked.gains = gains;
  return demand.side ? constrained(solver.optimiser(asked), asked) : solver.optimiser(asked);
}

Parts Plan::shard(const std::shared_ptr<const Search>& search, const Assignment& fixed, Shard shard,
                  const Budget& budget) const {
  const auto cut = [&] {
    return std::make_shared<Parts>(cut_for_shards(*search, fixed, shard.count, budget));
  };
  return deal(*shard_cuts_.get({search, fixed.zeros, fixed.ones, shard.count}, budget, cut), shard);
}

std::optional<Assignment> Plan::lower(std::span<const Cell> cells) const {
  if (empty()) return std::nullopt;
  if (is_boolean(kind_of(target()))) {
    Assignment on_columns(compiled_.lift.columns());
    for (const Cell cell : cells) {
      if (!compiled_.coding) {
        on_columns.add({cell.column, cell.value != 0});
      } else if (!compiled_.coding->fix(cell, on_columns)) {
        return std::nullopt;
      }
    }
    return compiled_.lift.lower(on_columns);
  }
  Assignment one_hot(variables_of(target()));
  BitRow fixed_columns = empty_row(compiled_.lift.columns());
  for (const Cell cell : cells) {
    const Literal literal(cell.column * domain_ + cell.value, true);
    if (test(fixed_columns, cell.column) && !one_hot.holds(literal)) return std::nullopt;
    set(fixed_columns, cell.column);
    one_hot.add(literal);
  }
  return one_hot;
}

std::vector<Cell> Plan::raise(const Assignment& known) const {
  std::vector<Cell> cells;
  if (!is_boolean(kind_of(target()))) {
    for (const Index variable : ones(known.ones))
      cells.push_back({variable / domain_, static_cast<std::uint16_t>(variable % domain_)});
    return cells;
  }
  const Assignment on_columns = compiled_.lift.raise(known);
  if (compiled_.coding) return compiled_.coding->settled(on_columns);
  for (Column column = 0; column < width(); ++column) {
    if (on_columns.fixes(column)) cells.push_back({column, test(on_columns.ones, column)});
  }
  return cells;
}

}  // namespace polyclone
