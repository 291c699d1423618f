// Hands the results to other tools: as a file, or as clauses for the caller's own solver.
#include <fmt/format.h>

#include <climits>

#include "api/export.hpp"
#include "exports/minizinc.hpp"
#include "exports/size.hpp"
#include "query/checks.hpp"
#include "run/counting.hpp"

namespace polyclone {
namespace {

/// Without what is about listing, or does not apply to the format. That is ignored, and not
/// checked.
Options for_export(const Problem& problem, Options options, Format format) {
  require_no_rule_measure(options);
  if (format != Format::opb && format != Format::wcnf) options.order = Order::any;
  options.show = {.rows = options.show.rows && format != Format::minizinc && format != Format::nnf};
  options.anytime = false;
  if (options.max_size >= problem.names().size() && options.min_size == 0) options.max_size.reset();
  check_bounds(problem, options);
  return options;
}

void write_constraints(const Problem& problem, Format format, const TextSink& out,
                       const Options& options, Dialect dialect, const Budget& budget) {
  const Target& target = problem.plan(Need::lean, budget).target();
  if (const std::string note = note_on_cnf_size(target); !note.empty() && options.note)
    options.note(note);
  // MiniZinc has sums of its own for sizes and supports.
  const bool is_minizinc = format == Format::minizinc;
  Options encoded = options;
  if (is_minizinc) encoded.max_size.reset(), encoded.min_size = options.min_size == 1 ? 1 : 0;
  const Export all(problem, encoded, !is_minizinc, budget);
  const CnfSource source = std::bind_front(&Export::stream, &all);
  if (is_minizinc)
    return write_minizinc(source, problem.names(), problem.rules(), problem.table(), options, out);
  if (format == Format::wcnf) return write_wcnf(source, all.names(), all.objective(), out);
  if (format != Format::opb)
    return write_cnf(source, all.names(), format == Format::xcnf, dialect, out);
  write_opb(source, all.names(),
            options.order != Order::any ? std::optional(all.objective()) : std::nullopt, out);
}

/// What no counter obeys goes into the clauses of a formula, whose circuit is then written.
void write_circuit(const Problem& problem, const TextSink& out, const Options& options) {
  if (!is_boolean(problem.rules())) throw InputError("a circuit needs two values", "use cnf");
  Outcome outcome;
  Run::perform(options, outcome, [&](Run& run) {
    Query query = query_of(problem, options, Query::Purpose::count);
    query.needs_circuit = true;
    query.solver = nullptr;
    const Route route = route_of(problem, std::move(query), run.budget());
    const auto write = [&](const Circuit& circuit, auto&&...) {
      write_nnf(circuit, route.plan.compiled().lift, out, run.budget());
    };
    if (!route.fixed) {
      Circuit nothing;
      nothing.end_node(0);
      return write(nothing);
    }
    if (route.counter && !route.is_bounded())
      return RouteCounter(run, route).compile({Part(*route.fixed)}, {}, write);
    require_all_members(problem, "a circuit");
    Cnf cnf;
    const std::size_t variables =
        Export(problem, options, true, run.budget()).stream({std::bind_front(&Cnf::add, &cnf)});
    const Formula formula{problem.names(), variables - problem.names().size(),
                          std::move(cnf.clauses)};
    write_circuit(Problem({formula}, {}), out, {.limits = run.budget().as_limits()});
  });
}

void write_target(const Problem& problem, Format format, const TextSink& out,
                  const Options& options, const Budget& budget) {
  const std::string what = fmt::format("a target as {}", name_of(format));
  require_any_weight(options, what);
  require_any_support(problem, what);
  require_unconstrained(problem, what);
  const std::span<const std::string> names = problem.names();
  if (options.min_size > 0 || options.max_size || !options.assume.empty()) {
    throw InputError(what + " cannot hold assumptions or a bound on the size",
                     "leave out --assume, --min-size and --max-size, or use cnf");
  }
  const Plan& plan = problem.plan(Need::whole, budget);
  const Compiled& compiled = plan.compiled();
  if (compiled.coding)
    throw InputError("a semilattice on more than two values has only a CNF", "use cnf or minizinc");
  if (format == Format::dnf) return write_dnf(compiled, names, out, budget);
  if (format == Format::dot) return write_implication_graph(compiled, names, out, budget);
  if (plan.empty() && !compiled.empty) {
    throw InputError("the only answer is a vector that is removed first",
                     "pass --keep-zero and --keep-one");
  }
  write_hypergraph(compiled, plan.goal(), names, out, budget);
}

void check_literals(std::span<const int> literals, std::size_t needed, std::string_view what) {
  const auto is_literal = [](int number) { return number != 0 && number != INT_MIN; };
  if (literals.size() == needed && std::ranges::all_of(literals, is_literal)) return;
  throw InputError(fmt::format("the {} need {} literals other than 0, and {} were given", what,
                               needed, literals.size()));
}

}  // namespace

void Closure::reduce(Format format, const TextSink& out, const Options& options,
                     Dialect dialect) const {
  using enum Format;
  const Options used = for_export(*problem_, options, format);
  if (options.shard.count > 1) throw InputError("a target is written whole", "leave out the shard");
  if (options.note && !problem_->weighting().empty())
    options.note("the export leaves out the weights of the formula's literals");
  if (format == Format::nnf) return write_circuit(*problem_, out, used);
  const auto is_among = [&](std::initializer_list<Format> formats) {
    return std::ranges::count(formats, format) != 0;
  };
  const bool as_constraints = is_among({cnf, xcnf, opb, wcnf, minizinc});
  if (!as_constraints && !is_among({dnf, hypergraph, dot})) {
    throw InputError(fmt::format("a target cannot be written as {}", name_of(format)),
                     "use cnf, xcnf, opb, wcnf, nnf, minizinc, dnf, hypergraph or dot");
  }
  if (format != hypergraph)
    require_all_members(*problem_, fmt::format("a target as {}", name_of(format)));
  guarded([&] {
    const Budget budget(options.limits);
    as_constraints ? write_constraints(*problem_, format, out, used, dialect, budget)
                   : write_target(*problem_, format, out, used, budget);
  });
}

void Closure::add_clauses(std::span<const int> literals, const std::function<int()>& fresh,
                          const std::function<void(std::span<const int>)>& add,
                          const Limits& limits) const {
  add_clauses(literals, {}, fresh, add, {.limits = limits});
}

void Closure::add_clauses(std::span<const int> literals, std::span<const int> row_literals,
                          const std::function<int()>& fresh,
                          const std::function<void(std::span<const int>)>& add,
                          const Options& options) const {
  require_all_members(*problem_, "a CNF");
  Options used = for_export(*problem_, options, Format::cnf);
  used.show.rows = !row_literals.empty();
  guarded([&] {
    const Budget budget(options.limits);
    const Export all(*problem_, used, true, budget);
    check_literals(literals, all.columns(), "clauses");
    if (used.show.rows) check_literals(row_literals, all.rows(), "rows");
    std::vector<int> theirs(literals.begin(), literals.end()), clause;
    theirs.insert(theirs.end(), row_literals.begin(), row_literals.end());
    all.stream({[&](std::span<const int> ours) {
      clause.clear();
      for (const int literal : ours) {
        const Index variable = Literal::from_dimacs(literal).variable();
        while (theirs.size() <= variable) {
          const int next = theirs.emplace_back(fresh());
          if (next == 0 || next == INT_MIN) throw InputError("a fresh variable must not be 0");
        }
        clause.push_back(literal > 0 ? theirs[variable] : -theirs[variable]);
      }
      add(clause);
    }});
  });
}

}  // namespace polyclone
