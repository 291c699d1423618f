#include "api/export.hpp"

#include <fmt/format.h>

#include "boolean/formulas/clauses.hpp"
#include "domains/domains.hpp"
#include "domains/semilattice.hpp"
#include "query/checks.hpp"

namespace polyclone {

Export::Export(const Problem& problem, const Options& options, bool with_support,
               const Budget& budget)
    : problem_(problem),
      options_(options),
      budget_(budget),
      plan_(problem.plan(Need::lean, budget)),
      columns_(problem.names().size() * (plan_.gives_bits() ? 1 : problem.rules().domain)) {
  const Rules& rules = problem.rules();
  if (const std::string reason = is_boolean(kind_of(plan_.target())) || plan_.compiled().empty
                                     ? ""
                                     : why_no_cnf(plan_.target());
      !reason.empty())
    throw InputError("this closure has no compact CNF: " + reason);
  const std::size_t least_support = with_support ? rules.min_support : 0;
  if (least_support > 0 || options.show.rows || options.order == Order::support) {
    if (!problem.has_clone()) throw InputError("only Boolean rows have variables in an export");
    rows_ = problem.table()->size();
  }
  std::vector<int> same(problem.names().size());
  std::iota(same.begin(), same.end(), 1);
  side_ = problem.where().whole().renamed(same, columns_ + rows_);

  const auto literal_of = [&](Cell cell) {
    return (plan_.gives_bits() ? Literal(cell.column, cell.value != 0)
                               : Literal(cell.column * rules.domain + cell.value, true))
        .dimacs();
  };
  for (const Cell cell : options.assume) side_.add_clause(std::array{literal_of(cell)});
  const auto bound = [&](std::span<const Weight> factors, Interval within) {
    std::vector<Addend> sum;
    sum.reserve(factors.size());
    for (Column column = 0; column < factors.size(); ++column)
      sum.push_back({factors[column], literal_of({column, 1})});
    side_.add(std::move(sum), within);
  };
  if (rules.domain == 2) bound(std::vector<Weight>(same.size(), 1), sizes_of(options));
  const Weighting weighting(options.weights);
  bound(weighting.by_column, weights_of(options, weighting.places));
  std::vector<Weight> on_rows(columns_);
  on_rows.resize(columns_ + rows_, 1);
  add_sum(side_, on_rows, {static_cast<Weight>(std::min(least_support, rows_ + 1))});
}

std::vector<std::string> Export::names() const {
  if (plan_.gives_bits()) return problem_.names();
  std::vector<std::string> names;
  for (const std::string& name : problem_.names()) {
    for (unsigned value = 0; value < problem_.rules().domain; ++value)
      names.push_back(fmt::format("{}={}", name, value));
  }
  return names;
}

std::size_t Export::stream_target(const ConstraintSinks& sinks) const {
  const Compiled& compiled = plan_.compiled();
  if (compiled.coding) return semilattice_clauses(compiled, sinks.clauses, budget_);
  if (is_boolean(kind_of(compiled.target)))
    return closure_clauses(compiled, sinks.clauses, budget_, sinks.equations);
  if (!compiled.empty) return one_hot_clauses(compiled.target, sinks.clauses, budget_);
  return closure_clauses(compile_nothing(TargetKind::plain_dnf, columns_), sinks.clauses, budget_);
}

/// Where a term of the target says the same, the row's variable copies that.
void Export::define_rows(const ClauseSink& out) const {
  const Dnf* dnf = std::get_if<Dnf>(&plan_.target());
  const bool are_terms =
      !plan_.compiled().empty && plan_.supports(budget_).are_terms &&
      (dnf->condition != Dnf::Condition::plain || dnf->required.total_size() == 0);
  std::size_t no_more = 0;
  Gates gates(no_more, out);
  std::vector<int> inputs;
  for (Index row = 0; row < rows_; ++row) {
    if (row % 64 == 0) budget_.check();
    inputs.clear();
    if (are_terms) inputs.push_back(Literal(columns_ + rows_ + row, true).dimacs());
    std::span<const Cell> cells = problem_.table()->row(row);
    for (Column column = 0; !are_terms && column < columns_; ++column) {
      if (!cells.empty() && cells[0].column == column) {
        cells = cells.subspan(1);
      } else {
        inputs.push_back(Literal(column, problem_.rules().complement).dimacs());
      }
    }
    gates.define(Literal(columns_ + row, true).dimacs(), inputs);
  }
}

std::size_t Export::stream(const ConstraintSinks& sinks) const {
  std::vector<int> moved;
  const auto past_rows = [&](const ClauseSink& sink) -> ClauseSink {
    if (!sink || rows_ == 0) return sink;
    return [&](std::span<const int> literals) {
      moved.clear();
      for (const int literal : literals) moved.push_back(shifted_past(literal, columns_, rows_));
      sink(moved);
    };
  };
  const std::size_t variables =
      rows_ + stream_target({past_rows(sinks.clauses), past_rows(sinks.equations)});
  if (rows_ != 0) define_rows(sinks.clauses);
  std::size_t written = 0;
  const ClauseSink checking = [&](std::span<const int> clause) {
    if (++written % 4096 == 0) budget_.check();
    sinks.clauses(clause);
  };
  return side_.write(variables, checking, sinks.sums);
}

Objective Export::objective() const {
  const Query query{.order = options_.order};
  if (query.ranked() == nullptr) {
    throw InputError("an objective goes by size, weight or support",
                     "give --order largest, smallest, heaviest, lightest or support");
  }
  const bool by_support = query.ranked() == &Criteria::support;
  if (!plan_.gives_bits() || (by_support && problem_.rules().complement))
    throw InputError("this order cannot be an objective for these rules", "leave out --order");
  const Weighting weighting(query.ranked() == &Criteria::weight ? options_.weights
                                                                : std::vector<Decimal>());
  Objective objective{.places = weighting.places};
  for (Index at = 0; at < columns_ + (by_support ? rows_ : 0); ++at) {
    const Weight gain = !weighting.by_column.empty()     ? weighting.by_column[at]
                        : (at >= columns_) == by_support ? 1
                                                         : 0;
    objective.sum.push_back({query.ranks_high() ? -gain : gain, Literal(at, true).dimacs()});
  }
  return objective;
}

}  // namespace polyclone
