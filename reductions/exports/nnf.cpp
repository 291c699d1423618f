// In d4's format a node is declared before its arcs, and an arc of a sum carries literals. A
// variable that a branch does not name is free.
#include <fmt/format.h>

#include "exports/line_writer.hpp"

namespace polyclone {
namespace {

class NnfWriter {
 public:
  NnfWriter(const Circuit& circuit, const Lift& lift, const TextSink& out)
      : circuit_(circuit),
        lift_(lift),
        columns_(columns_by_variable(lift)),
        lines_(out),
        numbers_(circuit.size()),
        tied_(lift.variables) {}

  void write(const Budget& budget) {
    const int root = declare(circuit_.has_model() ? 'o' : 'f');
    if (circuit_.has_model()) {
      truth_ = declare('t');
      std::vector<int> arc{root, number_of(circuit_.root())};
      for (Index column = 0; column < lift_.columns(); ++column) {
        if (lift_.is_constant(column))
          arc.push_back(Literal(column, lift_.constant(column)).dimacs());
      }
      lines_.add_numbers("", arc);
      for (Index node = circuit_.size(); node-- > 0;) {
        if (node % 1024 == 0) budget.check();
        nnf::for_each_branch(circuit_[node],
                             [&](const nnf::Factors& branch) { add_branch(node, branch); });
      }
    }
    lines_.flush();
  }

 private:
  int declare(char kind) {
    lines_.add(fmt::format("{} {} 0\n", kind, ++declared_));
    return declared_;
  }

  int number_of(Index node) {
    return numbers_[node] != 0 ? numbers_[node] : numbers_[node] = declare('o');
  }

  void add_columns(Literal literal, std::vector<int>& arc) const {
    for (const Index column : columns_[literal.variable()])
      arc.push_back(Literal(column, literal.value() != lift_.complemented).dimacs());
  }

  /// The columns of a free variable are all equal.
  int tie(Index variable) {
    if (tied_[variable] != 0) return tied_[variable];
    tied_[variable] = declare('o');
    for (const bool value : {true, false}) {
      std::vector<int> arc{tied_[variable], truth_};
      add_columns({variable, value}, arc);
      lines_.add_numbers("", arc);
    }
    return tied_[variable];
  }

  void add_branch(Index node, const nnf::Factors& branch) {
    std::vector<int> factors;
    for (const Index item : branch.children) factors.push_back(number_of(nnf::subject_of(item)));
    for (const Index item : branch.free) {
      if (columns_[nnf::subject_of(item)].size() > 1) factors.push_back(tie(nnf::subject_of(item)));
    }
    std::vector<int> arc{number_of(node), factors.empty() ? truth_ : factors[0]};
    if (factors.size() > 1) {
      arc[1] = declare('a');
      for (const int factor : factors) lines_.add_numbers("", std::array{arc[1], factor});
    }
    for (const Index item : branch.literals) add_columns(nnf::literal_of(item), arc);
    lines_.add_numbers("", arc);
  }

  const Circuit& circuit_;
  const Lift& lift_;
  std::vector<std::vector<Index>> columns_;
  LineWriter lines_;
  /// By node, and by variable. 0 until it is declared.
  std::vector<int> numbers_, tied_;
  int declared_ = 0, truth_ = 0;
};

}  // namespace

void write_nnf(const Circuit& circuit, const Lift& lift, const TextSink& out,
               const Budget& budget) {
  NnfWriter(circuit, lift, out).write(budget);
}

}  // namespace polyclone
