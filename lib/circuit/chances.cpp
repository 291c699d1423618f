#include "circuit/chances.hpp"

#include "circuit/evaluation.hpp"

namespace polyclone {
namespace {

void add_each(std::vector<Real>& sums, const std::vector<Real>& terms) {
  sums.resize(std::max(sums.size(), terms.size()));
  for (std::size_t at = 0; at < terms.size(); ++at) sums[at] += terms[at];
}

/// Polynomials, whose last entry stands for all larger sizes too. So nothing is ever subtracted.
class SizedChances {
 public:
  struct Number {
    std::vector<Real> by_size;

    bool operator==(const Number& other) const = default;
    void operator+=(const Number& other) { add_each(by_size, other.by_size); }
  };

  SizedChances(const Odds& odds, const Breakdown& wanted, Sink& sink)
      : odds_(odds),
        wanted_(wanted),
        last_(wanted.sizes.most < Interval::endless ? wanted.sizes.most + 1 : wanted.sizes.least),
        sink_(sink) {}

  static Number one() { return {{1}}; }
  Number times(const Number& a, const Number& b) const {
    Number product;
    for (std::size_t size = 0; size < a.by_size.size(); ++size)
      add_shifted(product, b, a.by_size[size], size);
    return product;
  }
  Number with_literals(const Number& number, nnf::Items literals) const {
    Real factor = 1;
    std::size_t size = 0;
    for (const Index item : literals) {
      const Literal literal = nnf::literal_of(item);
      factor = factor * odds_[literal.variable()][literal.value()];
      size += size_of(literal);
    }
    Number product;
    add_shifted(product, number, factor, size);
    return product;
  }
  Number with_free(Number number, nnf::Items free) const {
    for (const Index item : free) {
      Number sum = with_value(number, {nnf::subject_of(item), false});
      sum += with_value(number, {nnf::subject_of(item), true});
      number = std::move(sum);
    }
    return number;
  }
  template <class Give>
  void share(const Number& number, nnf::Items free, Give give) const {
    if (free.size() == 1) {
      const Index variable = nnf::subject_of(free[0]);
      return give(variable, with_value(number, {variable, wanted_.value}));
    }
    const nnf::Items low = free.first(free.size() / 2), high = free.subspan(low.size());
    share(with_free(number, high), low, give);
    share(with_free(number, low), high, give);
  }

  /// Without the sizes that are not wanted.
  Chances result(Number number) const {
    for (std::size_t size = 0; size < number.by_size.size(); ++size) {
      if (!wanted_.sizes.contains(static_cast<Weight>(size))) number.by_size[size] = 0;
    }
    return {std::move(number.by_size)};
  }

 private:
  std::size_t size_of(Literal literal) const {
    return literal.value() == wanted_.value ? wanted_.measure[literal.variable()] : 0;
  }
  Number with_value(const Number& number, Literal literal) const {
    Number product;
    add_shifted(product, number, odds_[literal.variable()][literal.value()], size_of(literal));
    return product;
  }
  void add_shifted(Number& sum, const Number& term, const Real& factor, std::size_t shift) const {
    sum.by_size.resize(
        std::max(sum.by_size.size(), std::min(term.by_size.size() + shift, last_ + 1)));
    for (std::size_t size = 0; size < term.by_size.size(); ++size)
      sum.by_size[std::min(size + shift, last_)] += term.by_size[size] * factor;
    sink_.poll(4 + 2 * term.by_size.size());
  }

  const Odds& odds_;
  const Breakdown& wanted_;
  std::size_t last_;
  Sink& sink_;
};

}  // namespace

Real Chances::total() const {
  Real sum;
  for (const Real& part : by_size) sum += part;
  return sum;
}

void Chances::add(const Chances& other) {
  add_each(by_size, other.by_size);
  add_each(by_variable, other.by_variable);
}

Chances chances_of(const Circuit& circuit, const Odds& odds, const Breakdown& wanted, Sink& sink) {
  SizedChances ring(odds, wanted, sink);
  nnf::Evaluation values(circuit, ring, wanted.by_variable, sink);
  Chances chances = ring.result(values.root());
  if (!wanted.by_variable) return chances;
  for (auto& part : values.parts(odds.size(), wanted.value))
    chances.by_variable.push_back(ring.result(std::move(part)).total());
  return chances;
}

CircuitDraws::CircuitDraws(const Circuit& circuit, const Odds& odds, Sink& sink)
    : circuit_(circuit) {
  const auto share_of = [](const Real& part, Real others) {
    return part == 0 ? 0 : (part / (others += part)).to_double();
  };
  for (const auto& [zero, one] : odds) ones_.push_back(share_of(one, zero));
  const Breakdown all{.sizes = Interval()};
  SizedChances ring(odds, all, sink);
  const nnf::Evaluation values(circuit, ring, true, sink);
  std::vector<Real> parts;
  for (Index node = 0; node < circuit.size(); ++node) {
    parts.clear();
    nnf::for_each_branch(circuit[node], [&](const nnf::Factors& branch) {
      parts.push_back(ring.result(values.value_of(branch)).total());
    });
    std::vector<double> shares(parts.size());
    Real later;
    for (std::size_t at = parts.size(); at-- > 0; later += parts[at])
      shares[at] = share_of(parts[at], later);
    shares_.add_list(shares);
  }
}

BitRow CircuitDraws::next(std::mt19937_64& random, Sink& sink) const {
  using namespace nnf;
  BitRow model = empty_row(ones_.size());
  for (std::vector<Index> due{circuit_.root()}; !due.empty();) {
    Items rest = circuit_[due.back()];
    const double* share = shares_[due.back()].data();
    due.pop_back();
    Factors branch = take_branch(rest);
    while (!rest.empty() && uniform_share(random) >= *share++) branch = take_branch(rest);
    for (const Index item : branch.children) due.push_back(subject_of(item));
    for (const Index item : branch.free) {
      if (uniform_share(random) < ones_[subject_of(item)]) set(model, subject_of(item));
    }
    for (const Index item : branch.literals) {
      if (literal_of(item).value()) set(model, literal_of(item).variable());
    }
    sink.poll(2 + branch.free.size() + branch.literals.size() / 4);
  }
  return model;
}

}  // namespace polyclone
