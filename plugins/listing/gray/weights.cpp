// The weight distribution of a coset of a linear code. The code is a direct sum, and the
// polynomials of its summands multiply. Each is listed, or its dual if that is smaller.
// MacWilliams' identity then gives its polynomial as the mean, over the dual's words u, of (-1)^(u
// . offset) times a factor for each variable of size s: 1 - x^s where u has a one, and else 1 +
// x^s.
#include "weights.hpp"

#include <map>

#include "targets/affine.hpp"

namespace polyclone::gray {
namespace {

/// The most combinations of weights that the words of a dual are told apart by.
constexpr double most_places = 1 << 22;

/// Coefficients, the lowest first.
using Polynomial = std::vector<Big>;

Polynomial product(const Polynomial& a, const Polynomial& b, std::size_t length, Sink& sink) {
  Polynomial result(std::min(a.size() + b.size() - 1, length));
  for (std::size_t i = 0; i < std::min(a.size(), length); ++i) {
    for (std::size_t j = 0; a[i] != 0 && j < std::min(b.size(), length - i); ++j) {
      result[i + j] += a[i] * b[j];
      sink.poll(4 + a[i].backend().size() * b[j].backend().size() / 4);
    }
  }
  return result;
}

/// Variables that no basis row joins to any others, and the rows that lie on them.
struct Summand {
  /// By their size.
  std::map<Index, std::vector<Index>> variables;
  std::vector<Index> rows;
};

/// The free variables of one size make one summand. Constant ones are in none.
std::vector<Summand> summands_of(const AffineSystem& system, const Measure& sizes, Sink& sink) {
  std::vector<Index> parent = all_below(system.width);
  const auto leader_of = [&](Index at) {
    while (parent[at] != at) at = parent[at] = parent[parent[at]];
    return at;
  };
  std::map<Index, Index> free_of_size;
  BitRow varying = empty_row(system.width);
  for (Index row = 0; row < system.basis.size(); ++row) {
    const Index pivot = system.pivots[row];
    const std::size_t length = popcount(system.basis[row]);
    const Index leader = leader_of(
        length == 1 ? free_of_size.try_emplace(sizes[pivot], pivot).first->second : pivot);
    for (const Index variable : ones(system.basis[row])) parent[leader_of(variable)] = leader;
    unite(varying, system.basis[row]);
    sink.poll(length + varying.size() / 4);
  }
  std::map<Index, Summand> by_leader;
  for (const Index variable : ones(varying))
    by_leader[leader_of(variable)].variables[sizes[variable]].push_back(variable);
  for (Index row = 0; row < system.basis.size(); ++row)
    by_leader[leader_of(system.pivots[row])].rows.push_back(row);
  std::vector<Summand> summands;
  summands.reserve(by_leader.size());
  for (auto& [leader, summand] : by_leader) summands.push_back(std::move(summand));
  return summands;
}

/// A summand with its variables moved, so that each machine word has those of one size only.
class Weigher {
 public:
  Weigher(const AffineSystem& system, const Summand& summand, Sink& sink)
      : system_(system), summand_(summand), sink_(sink) {
    for (const auto& [size, variables] : summand.variables) {
      for (const Index variable : variables) places_[variable] = room_++;
      room_ = words_for(room_) * word_bits;
      full_size_ += size * variables.size();
      combinations_ *= static_cast<double>(variables.size() + 1);
    }
  }

  /// Nothing if both the summand and its dual are out of reach.
  std::optional<Polynomial> polynomial() {
    const std::size_t rank = summand_.rows.size(), checks = places_.size() - rank;
    if (checks < rank && checks < word_bits && combinations_ <= most_places) return by_dual();
    if (rank >= word_bits) return std::nullopt;
    BitMatrix basis(room_);
    for (const Index row : summand_.rows) move(system_.basis[row], basis.add_row());
    BitRow offset = empty_row(room_);
    move(system_.offset, offset);
    std::vector<Index> steps;
    for (const auto& [size, variables] : summand_.variables)
      steps.insert(steps.end(), words_for(variables.size()), size);
    const std::vector<Word> counts = weigh(basis, offset, steps, full_size_ + 1);
    return Polynomial(counts.begin(), counts.end());
  }

 private:
  void move(ConstBits row, Bits moved) const {
    for (const auto& [variable, place] : places_) {
      if (test(row, variable)) set(moved, place);
    }
    sink_.poll(places_.size());
  }

  std::vector<Word> weigh(const BitMatrix& basis, ConstBits offset, std::span<const Index> steps,
                          std::size_t places) const {
    std::vector<Word> counts(places);
    simd::dispatch(
        [&]<simd::Level level>() { count_weights<level>(basis, offset, steps, counts, sink_); });
    return counts;
  }

  /// A basis of the dual's words that have the sign +, and one word with the other, if any has.
  std::pair<BitMatrix, BitRow> signed_dual() const {
    std::map<Index, Index> dependent = places_;
    for (const Index row : summand_.rows) dependent.erase(system_.pivots[row]);
    BitMatrix even(room_);
    BitRow odd;
    for (const auto& [variable, place] : dependent) {
      BitRow check = empty_row(room_);
      set(check, place);
      for (const Index row : summand_.rows) {
        if (test(system_.basis[row], variable)) set(check, places_.at(system_.pivots[row]));
      }
      sink_.poll(4 * summand_.rows.size());
      // The offset is 0 at the pivots, so this one variable gives the sign.
      if (test(system_.offset, variable) && odd.empty()) {
        odd = std::move(check);
        continue;
      }
      if (test(system_.offset, variable)) toggle(check, odd);
      assign(even.add_row(), check);
    }
    return {std::move(even), std::move(odd)};
  }

  Polynomial by_dual() const {
    // A place in the table has one digit for each size: the ones among the variables of that size.
    std::vector<Index> steps;
    Index places = 1;
    for (const auto& [size, variables] : summand_.variables) {
      steps.insert(steps.end(), words_for(variables.size()), places);
      places *= variables.size() + 1;
    }
    const auto [even, odd] = signed_dual();
    const std::vector<Word> added = weigh(even, empty_row(room_), steps, places);
    std::vector<Big> table(added.begin(), added.end());
    if (!odd.empty())
      std::ranges::transform(table, weigh(even, odd, steps, places), table.begin(), std::minus());
    std::size_t step = 1;
    for (const auto& [size, variables] : summand_.variables) {
      table = transformed(table, step, static_cast<std::int64_t>(variables.size()));
      step *= variables.size() + 1;
    }

    Polynomial polynomial(full_size_ + 1);
    for (Index place = 0; place < places; ++place) {
      std::size_t degree = 0, digits = place;
      for (const auto& [size, variables] : summand_.variables) {
        degree += size * (digits % (variables.size() + 1));
        digits /= variables.size() + 1;
      }
      polynomial[degree] += table[place] >> (places_.size() - summand_.rows.size());
      sink_.poll(8);
    }
    return polynomial;
  }

  /// Replaces one digit j, of 0 to n, by the coefficients of (1 - y)^j (1 + y)^(n - j). Those are
  /// Krawtchouk's polynomials, which follow a recurrence of three terms.
  std::vector<Big> transformed(const std::vector<Big>& table, std::size_t step,
                               std::int64_t n) const {
    std::vector<Big> result(table.size());
    for (std::size_t place = 0; place < table.size(); ++place) {
      if (table[place] == 0) continue;
      const auto j = static_cast<std::int64_t>(place / step % (n + 1));
      Big before = 0, term = table[place];
      for (std::int64_t k = 0; k <= n; ++k) {
        result[place + (k - j) * step] += term;
        before = std::exchange(term, (term * (n - 2 * j) - before * (n - k + 1)) / (k + 1));
        sink_.poll(16 + 2 * term.backend().size());
      }
    }
    return result;
  }

  const AffineSystem& system_;
  const Summand& summand_;
  Sink& sink_;
  std::map<Index, Index> places_;
  std::size_t room_ = 0, full_size_ = 0;
  double combinations_ = 1;
};

BitRow constant_variables(const AffineSystem& system) {
  BitRow constant = full_row(system.width);
  for (std::size_t row = 0; row < system.basis.size(); ++row) subtract(constant, system.basis[row]);
  return constant;
}

/// The solutions by the size of their ones, within the bounds.
std::optional<Polynomial> distribution(const AffineSystem& system, const Breakdown& wanted,
                                       Sink& sink) {
  const std::size_t length = wanted.sizes.most + 1;
  BitRow always = constant_variables(system);
  intersect(always, system.offset);
  std::size_t least = 0;
  for (const Index variable : ones(always)) least += wanted.measure[variable];
  Polynomial all(least + 1);
  all.back() = 1;
  for (const Summand& summand : summands_of(system, wanted.measure, sink)) {
    const std::optional<Polynomial> factor = Weigher(system, summand, sink).polynomial();
    if (!factor) return std::nullopt;
    all = product(*factor, all, length, sink);
  }
  all.resize(length);
  std::fill_n(all.begin(), wanted.sizes.least, 0);
  return all;
}

/// A variable that is not constant is 1 in half of the solutions.
Tally halves(const AffineSystem& system, bool by_variable) {
  const Big all = Big(1) << system.basis.size();
  if (!by_variable) return {{all}};
  Tally tally{{all}, std::vector<Big>(system.width, all / 2)};
  const BitRow constant = constant_variables(system);
  for (const Index variable : ones(constant))
    tally.by_variable[variable] = test(system.offset, variable) ? all : 0;
  return tally;
}

}  // namespace

std::optional<Tally> tally_solutions(AffineSystem system, const Breakdown& wanted, Sink& sink) {
  if (!wanted.value) {
    complement(system.offset, system.width);
    reduce_by_basis(system, system.offset);
  }
  if (wanted.measure.empty()) return halves(system, wanted.by_variable);
  std::optional<Polynomial> by_size = distribution(system, wanted, sink);
  if (!by_size) return std::nullopt;
  Tally tally{std::move(*by_size)};
  for (Index variable = 0; wanted.by_variable && variable < system.width; ++variable) {
    Assignment one(system.width);
    one.add({variable, true});
    const std::optional<AffineSystem> rest = restricted(system, one, sink.budget());
    by_size = rest ? distribution(*rest, wanted, sink) : Polynomial();
    if (!by_size) return std::nullopt;
    tally.by_variable.push_back(Tally{std::move(*by_size)}.total());
  }
  return tally;
}

}  // namespace polyclone::gray
