#include "boolean/formulas/clauses.hpp"

#include "targets/affine.hpp"

namespace polyclone {
namespace {

int positive(Index variable) { return Literal(variable, true).dimacs(); }

class ClauseWriter {
 public:
  ClauseWriter(const ClauseSink& out, const ClauseSink& equations, const Budget& budget)
      : out_(out), equations_(equations), budget_(budget) {}

  std::size_t operator()(const ImplicationGraph& graph) {
    for (Index code = 0; code < 2 * graph.width; ++code) {
      const Literal given = Literal::from_code(code);
      for (const bool value : {false, true}) {
        graph.forced(given, value).for_each([&](Index other) {
          if (other > given.variable()) add({(~given).dimacs(), Literal(other, value).dimacs()});
        });
      }
    }
    return graph.width;
  }

  std::size_t operator()(const Dnf& dnf) {
    const auto term_variable = [&](Index term) { return positive(dnf.width + term); };
    std::vector<int> some_term;
    for (Index term = 0; term < dnf.allowed.size(); ++term) {
      define_term(dnf, term, term_variable(term));
      some_term.push_back(term_variable(term));
    }
    add(some_term);
    if (dnf.condition == Dnf::Condition::ordered) implications(dnf.implied);
    // A value needs a true term that admits it. Only a witness for a 0 says something new. The
    // others follow, but unit propagation would not find them.
    const SetFamily requiring = dnf.required.transposed(budget_),
                    allowing = dnf.allowed.transposed(budget_);
    for (Index variable = 0; variable < dnf.width; ++variable) {
      for (const bool value : {false, true}) {
        const SetView admitting = value ? allowing[variable] : ~requiring[variable];
        if (admitting.full()) continue;
        clause_.assign(1, Literal(variable, !value).dimacs());
        admitting.for_each([&](Index term) { clause_.push_back(term_variable(term)); });
        add(clause_);
      }
    }
    return dnf.width + dnf.allowed.size();
  }

  std::size_t operator()(const AffineSystem& system) {
    const Equations equations = equations_of(system, budget_);
    std::size_t variables = system.width;
    for (std::size_t index = 0; index < equations.left.size(); ++index) {
      budget_.check();
      clause_.clear();
      equations.left[index].for_each(
          [&](Index variable) { clause_.push_back(positive(variable)); });
      if (!test(equations.right, index)) clause_[0] = -clause_[0];
      if (equations_) {
        equations_(clause_);
      } else {
        parity_clauses(clause_, variables, out_);
      }
    }
    return variables;
  }

  std::size_t operator()(const Hypergraph& hypergraph) {
    for (std::size_t edge = 0; edge < hypergraph.edges.size(); ++edge) {
      clause_.clear();
      hypergraph.edges[edge].for_each([&](Index vertex) { clause_.push_back(-positive(vertex)); });
      add(clause_);
    }
    implications(hypergraph.implied);
    return hypergraph.width;
  }

  std::size_t operator()(const Cnf& cnf) {
    for (auto begin = cnf.clauses.begin(); begin != cnf.clauses.end();) {
      const auto end = std::find(begin, cnf.clauses.end(), 0);
      add(std::span(begin, end));
      begin = end + 1;
    }
    return cnf.variables;
  }

  std::size_t operator()(const auto& /*algebraic*/) const {
    throw std::logic_error("a Boolean target was expected");
  }

 private:
  void add(std::span<const int> clause) {
    literals_ += clause.size();
    if (literals_ > 4096) {
      literals_ = 0;
      budget_.check();
    }
    out_(clause);
  }
  void add(std::initializer_list<int> clause) { add(std::span(clause.begin(), clause.size())); }

  void define_term(const Dnf& dnf, Index term, int name) {
    clause_.assign(1, name);
    const auto conjoin = [&](int literal) {
      add({-name, literal});
      clause_.push_back(-literal);
    };
    (~dnf.allowed[term]).for_each([&](Index variable) { conjoin(-positive(variable)); });
    if (dnf.condition == Dnf::Condition::plain) {
      dnf.required[term].for_each([&](Index variable) { conjoin(positive(variable)); });
    }
    add(clause_);
  }

  void implications(const SetFamily& implied) {
    for (Index variable = 0; variable < implied.size(); ++variable) {
      implied[variable].for_each([&](Index other) {
        if (other != variable) add({-positive(variable), positive(other)});
      });
    }
  }

  const ClauseSink &out_, &equations_;
  const Budget& budget_;
  std::vector<int> clause_;
  std::size_t literals_ = 0;
};

/// One clause for each way to make an even number of the few literals true.
void forbid_even(std::span<const int> literals, const ClauseSink& out) {
  std::vector<int> clause(literals.size());
  for (unsigned truths = 0; truths < 1U << literals.size(); ++truths) {
    if (std::popcount(truths) % 2 != 0) continue;
    for (std::size_t at = 0; at < literals.size(); ++at) {
      clause[at] = (truths >> at & 1) != 0 ? -literals[at] : literals[at];
    }
    out(clause);
  }
}

}  // namespace

void parity_clauses(std::span<const int> literals, std::size_t& variables, const ClauseSink& out) {
  constexpr std::size_t chunk = 4;
  std::vector<int> group;
  for (std::size_t at = 0; at < literals.size(); ++at) {
    if (group.size() == chunk - 1 && at + 1 < literals.size()) {
      const int sum = positive(variables++);
      group.push_back(-sum);
      forbid_even(group, out);
      group.assign(1, sum);
    }
    group.push_back(literals[at]);
  }
  forbid_even(group, out);
}

std::size_t target_clauses(const Target& target, const ClauseSink& out, const Budget& budget,
                           const ClauseSink& equations) {
  return std::visit(ClauseWriter(out, equations, budget), target);
}

Cnf maximal_sets(const Hypergraph& graph) {
  Cnf cnf{graph.width, graph.width};
  std::vector<std::vector<int>> around(graph.width);
  BitRow looped = empty_row(graph.width);
  for (std::size_t edge = 0; edge < graph.edges.size(); ++edge) {
    const std::vector<Index> ends = graph.edges[edge].to_list();
    cnf.add(std::array{-positive(ends.front()), -positive(ends.back())});
    if (ends.size() == 1) set(looped, ends[0]);
    around[ends.front()].push_back(positive(ends.back()));
    around[ends.back()].push_back(positive(ends.front()));
  }
  for (Index vertex = 0; vertex < graph.width; ++vertex) {
    around[vertex].push_back(positive(vertex));
    if (!test(looped, vertex)) cnf.add(around[vertex]);
  }
  return cnf;
}

void lift_clauses(const Lift& lift, const ClauseSink& out) {
  const std::vector<Index> firsts = lift.first_columns();
  for (Index column = 0; column < lift.columns(); ++column) {
    if (lift.is_constant(column)) {
      out(std::array{Literal(column, lift.constant(column)).dimacs()});
    } else if (const Index original = firsts[lift.sources[column]]; original != column) {
      out(std::array{-positive(original), positive(column)});
      out(std::array{positive(original), -positive(column)});
    }
  }
}

std::size_t closure_clauses(const Compiled& compiled, const ClauseSink& out, const Budget& budget,
                            const ClauseSink& equations) {
  const Lift& lift = compiled.lift;
  if (compiled.empty) {
    // Not every solver reads an empty clause.
    out(std::array{1});
    out(std::array{-1});
    return std::max<std::size_t>(lift.columns(), 1);
  }
  lift_clauses(lift, out);

  const std::vector<Index> firsts = lift.first_columns();
  const std::size_t merged = lift.columns() - lift.variables;
  std::vector<int> renamed;
  const auto on_columns = [&](const ClauseSink& sink) -> ClauseSink {
    if (!sink) return {};
    return [&](std::span<const int> literals) {
      renamed.clear();
      for (const int number : literals) {
        const Literal literal = Literal::from_dimacs(number);
        const Literal lifted =
            literal.variable() < lift.variables
                ? Literal(firsts[literal.variable()], literal.value() != lift.complemented)
                : Literal(literal.variable() + merged, literal.value());
        renamed.push_back(lifted.dimacs());
      }
      sink(renamed);
    };
  };
  return merged + target_clauses(compiled.target, on_columns(out), budget, on_columns(equations));
}

}  // namespace polyclone
