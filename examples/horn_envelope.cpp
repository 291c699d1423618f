// Adds a table's Horn envelope, its closure under AND, to a formula in the caller's own CaDiCaL.
#include <cadical.hpp>
#include <iostream>
#include <polyclone/polyclone.hpp>

int main() {
  CaDiCaL::Solver solver;
  const auto add = [&](std::span<const int> clause) {
    for (const int literal : clause) solver.add(literal);
    solver.add(0);
  };
  int variables = 5;
  add(std::vector{-1, -2});  // the caller's own clauses
  add(std::vector{1});

  const polyclone::Closure envelope({"1110", "0111", "1011"}, {.clone = "E2"});
  const std::vector columns{2, 3, 4, 5};
  envelope.add_clauses(
      columns, [&] { return ++variables; }, add);

  while (solver.solve() == 10) {
    std::vector<int> blocking;
    for (const int variable : columns) {
      std::cout << (solver.val(variable) > 0);
      blocking.push_back(-solver.val(variable));
    }
    std::cout << '\n';
    add(blocking);
  }
}
