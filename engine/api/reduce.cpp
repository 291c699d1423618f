// Hands the target to other tools: as a file, or as clauses for the caller's own solver.
#include <fmt/format.h>

#include <climits>
#include <numeric>

#include "boolean/formulas/clauses.hpp"
#include "domains/domains.hpp"
#include "domains/semilattice.hpp"
#include "exports/exports.hpp"
#include "exports/minizinc.hpp"
#include "exports/size.hpp"
#include "polyclone/closure.hpp"
#include "query/checks.hpp"

namespace polyclone {
namespace {

/// The closure's CNF, with one variable per column, or per column and value.
CnfSource cnf_of(const Compiled& compiled, unsigned domain, const Budget& budget) {
  if (compiled.coding) {
    return [&](const ClauseSink& clauses, const ClauseSink&) {
      return semilattice_clauses(compiled, clauses, budget);
    };
  }
  if (is_boolean(kind_of(compiled.target))) {
    return [&](const ClauseSink& clauses, const ClauseSink& equations) {
      return closure_clauses(compiled, clauses, budget, equations);
    };
  }
  if (compiled.empty) {
    return [&, domain](const ClauseSink& clauses, const ClauseSink&) {
      return closure_clauses(
          compile_nothing(TargetKind::plain_dnf, compiled.lift.columns() * domain), clauses,
          budget);
    };
  }
  if (const std::string reason = why_no_cnf(compiled.target); !reason.empty()) {
    throw InputError("this closure has no compact CNF: " + reason);
  }
  return [&](const ClauseSink& clauses, const ClauseSink&) {
    return one_hot_clauses(compiled.target, clauses, budget);
  };
}

void export_cnf(const Problem& problem, const Compiled& compiled, Format format,
                const TextSink& out, const Options& options, Dialect dialect,
                const Budget& budget) {
  const unsigned domain = problem.rules().domain;
  const bool boolean = problem.plan(Need::lean, budget).gives_bits();
  std::vector<std::string> one_hot_names;
  for (std::size_t at = 0; !boolean && at < problem.names().size() * domain; ++at) {
    one_hot_names.push_back(fmt::format("{}={}", problem.names()[at / domain], at % domain));
  }
  if (const std::string note = note_on_cnf_size(compiled.target); !note.empty() && options.note)
    options.note(note);
  const CnfSource closure = cnf_of(compiled, domain, budget);
  const auto assumed = [&](const ClauseSink& clauses, const ClauseSink& equations) {
    for (const Cell cell : options.assume) {
      const Literal literal = boolean ? Literal(cell.column, cell.value != 0)
                                      : Literal(cell.column * domain + cell.value, true);
      clauses(std::array{literal.dimacs()});
    }
    if (options.min_size == 1) {
      std::vector<int> some_column(problem.names().size());
      std::iota(some_column.begin(), some_column.end(), 1);
      clauses(some_column);
    }
    return closure(clauses, equations);
  };
  if (format == Format::minizinc)
    return write_minizinc(assumed, problem.names(), problem.rules(), problem.table(), options, out);
  write_cnf(assumed, boolean ? problem.names() : one_hot_names, format == Format::xcnf,
            dialect == Dialect::ind, out);
}

}  // namespace

void Closure::reduce(Format format, const TextSink& out, const Options& options,
                     Dialect dialect) const {
  check(*problem_, options.assume);
  require_any_weight(options, "an exported target");
  if (options.shard.count > 1) throw InputError("a target is written whole", "leave out the shard");
  const bool cnf = format == Format::cnf || format == Format::xcnf || format == Format::minizinc;
  if (format != Format::minizinc) require_any_support(*problem_, "an exported target");
  if (format == Format::minizinc) {
    check_bounds(*problem_, options);
  } else if (options.min_size > (cnf && domain() == 2 ? 1 : 0) ||
             options.max_size.value_or(SIZE_MAX) < names().size()) {
    throw InputError(
        "an exported target cannot hold a bound on the size",
        "leave out --min-size and --max-size, or use minizinc; a CNF can hold --min-size 1");
  }
  guarded([&] {
    const Budget budget(options.limits);
    if (!cnf && format != Format::dnf && format != Format::dot && format != Format::hypergraph) {
      throw InputError(fmt::format("a target cannot be written as {}", name_of(format)),
                       "use cnf, xcnf, minizinc, dnf, hypergraph or dot");
    }
    if (format != Format::hypergraph)
      require_all_members(*problem_, fmt::format("a target as {}", name_of(format)));
    if (!cnf && !options.assume.empty())
      throw InputError("only cnf, xcnf and minizinc can hold assumptions");

    const Plan& plan = problem_->plan(cnf ? Need::lean : Need::whole, budget);
    const Compiled& compiled = plan.compiled();
    if (cnf) return export_cnf(*problem_, compiled, format, out, options, dialect, budget);
    if (compiled.coding)
      throw InputError("a semilattice on more than two values has only a CNF",
                       "use cnf or minizinc");
    if (format == Format::dnf) return write_dnf(compiled, names(), out, budget);
    if (format == Format::dot) return write_implication_graph(compiled, names(), out, budget);
    if (plan.empty() && !compiled.empty) {
      throw InputError("the only answer is a vector that is removed first",
                       "pass --keep-zero and --keep-one");
    }
    write_hypergraph(compiled, plan.goal(), names(), out, budget);
  });
}

void Closure::add_clauses(std::span<const int> literals, const std::function<int()>& fresh,
                          const std::function<void(std::span<const int>)>& add,
                          const Limits& limits) const {
  require_all_members(*problem_, "a CNF");
  require_any_support(*problem_, "a CNF");
  guarded([&] {
    const Budget budget(limits);
    const Plan& plan = problem_->plan(Need::lean, budget);
    const std::size_t needed = names().size() * (plan.gives_bits() ? 1 : domain());
    const auto is_literal = [](int number) { return number != 0 && number != INT_MIN; };
    if (literals.size() != needed || !std::ranges::all_of(literals, is_literal)) {
      throw InputError(fmt::format("the clauses need {} literals other than 0, and {} were given",
                                   needed, literals.size()));
    }
    std::vector<int> theirs(literals.begin(), literals.end()), clause;
    cnf_of(plan.compiled(), domain(), budget)(
        [&](std::span<const int> ours) {
          clause.clear();
          for (const int literal : ours) {
            const Index variable = Literal::from_dimacs(literal).variable();
            while (theirs.size() <= variable) {
              if (!is_literal(theirs.emplace_back(fresh())))
                throw InputError("a fresh variable must not be 0");
            }
            clause.push_back(literal > 0 ? theirs[variable] : -theirs[variable]);
          }
          add(clause);
        },
        {});
  });
}

}  // namespace polyclone
