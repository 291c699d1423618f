// Membership in a commutative semigroup is NP-complete, so it goes to CaDiCaL. One variable per
// factor says whether it is taken. Each column is an automaton that reads those variables in turn,
// with the product so far as its state, and it must end in a value that the column may have.
#include "plugin.hpp"

#include "algebra/laws.hpp"
#include "algebra/prospects.hpp"
#include "factors.hpp"
#include "sat/sat.hpp"

namespace polyclone {
namespace {

class Query {
 public:
  Query(const Semigroup& semigroup, std::span<const Vector> factors, const Assignment& fixed,
        Sink& sink)
      : semigroup_(semigroup),
        sink_(sink),
        meter_(sink),
        restriction_(fixed, semigroup.width, semigroup.domain),
        prospects_(semigroup, restriction_, meter_) {
    for (const Vector& factor : factors) {
      if (prospects_.has_hope(factor.data())) factors_.push_back(&factor);
      meter_.poll_vectors(8, semigroup.width);
    }
    variables_ = factors_.size();
  }

  void find_one() {
    for (std::size_t at = 0; at < factors_.size(); ++at) clause_.push_back(taken(at));
    sat_.add(clause_);
    for (const Column column : restriction_.columns()) encode(column);
    if (sat_.solve({}, [&] { sink_.poll(1 << 12); })) sink_.emit_values(product());
  }

 private:
  /// For each value, a variable that holds if the product so far has it, or 0. The last entry
  /// stands for the product of no factors.
  using States = std::vector<int>;

  static int taken(std::size_t factor) { return static_cast<int>(factor) + 1; }

  unsigned after(unsigned state, Value factor) const {
    return state == semigroup_.domain ? factor : times(semigroup_.product, state, factor);
  }

  /// Where the operation has an identity, that is the empty product, and its factors are skipped.
  unsigned first_state() const {
    for (unsigned value = 0; value < semigroup_.domain; ++value) {
      unsigned other = 0;
      while (other < semigroup_.domain && after(other, value) == other) ++other;
      if (other == semigroup_.domain) return value;
    }
    return semigroup_.domain;
  }

  void encode(Column column) {
    const unsigned first = first_state(), empty = semigroup_.domain;
    States states(empty + 1), next(empty + 1);
    add_clause({states[first] = ++variables_});
    const auto reach = [&](unsigned state) {
      const bool useful = state == empty || prospects_.has_hope(column, state);
      if (useful && next[state] == 0) next[state] = ++variables_;
      return next[state];
    };
    for (std::size_t at = 0; at < factors_.size(); ++at) {
      const Value value = (*factors_[at])[column];
      if (value == first) continue;
      std::ranges::fill(next, 0);
      for (unsigned state = 0; state <= empty; ++state) {
        if (states[state] == 0) continue;
        const int without = reach(state), with = reach(after(state, value));
        if (with == without) {
          add_clause({-states[state], with});
        } else {
          add_clause({-states[state], taken(at), without});
          add_clause({-states[state], -taken(at), with});
        }
      }
      std::swap(states, next);
    }
    for (unsigned state = 0; state <= empty; ++state) {
      const bool allowed = state != empty && restriction_.allows(column, state);
      if (states[state] != 0 && !allowed) add_clause({-states[state]});
    }
  }

  /// A 0 stands for a literal that is false.
  void add_clause(std::initializer_list<int> literals) {
    meter_.poll(16);
    clause_ = literals;
    std::erase(clause_, 0);
    sat_.add(clause_);
  }

  Vector product() {
    std::optional<Vector> member;
    for (std::size_t at = 0; at < factors_.size(); ++at) {
      if (!sat_.value(taken(at))) continue;
      if (!member) {
        member = *factors_[at];
        continue;
      }
      std::ranges::transform(*member, *factors_[at], member->begin(),
                             [&](Value a, Value b) { return after(a, b); });
    }
    return *member;
  }

  const Semigroup& semigroup_;
  Sink& sink_;
  Meter meter_;
  Restriction restriction_;
  Prospects prospects_;
  /// Those that fixed values do not rule out.
  std::vector<const Vector*> factors_;
  Sat sat_{false};
  std::vector<int> clause_;
  int variables_ = 0;
};

class ExponentSearch final : public Search {
 public:
  ExponentSearch(const Semigroup& semigroup, Meter meter)
      : semigroup_(semigroup), factors_(factors_of(semigroup, meter)) {}

  void list(const Assignment& fixed, Sink& sink) const override {
    Query(semigroup_, factors_, fixed, sink).find_one();
  }

 private:
  const Semigroup& semigroup_;
  std::vector<Vector> factors_;
};

}  // namespace

Solver exponents_solver() {
  return {.name = "exponents",
          .summary = "asks CaDiCaL for the exponents of a commutative product",
          .guarantee = "none: the problem is NP-complete",
          .targets = {TargetKind::semigroup},
          .questions = {Question::member},
          .accepts =
              [](const Job& job) { return is_symmetric(std::get<Semigroup>(job.target).product); },
          .search =
              [](const Job& job) {
                return std::make_unique<ExponentSearch>(std::get<Semigroup>(job.target),
                                                        Meter(job.budget));
              }};
}

}  // namespace polyclone
