#include "codes/light_words.hpp"

#include <numeric>

#include "targets/affine.hpp"

namespace polyclone::codes {
namespace {

/// No search gets through so many words.
constexpr double endless = 1e15;

/// How many subsets of each size there are, up to `Split::heaviest`.
std::vector<double> binomials(std::size_t count) {
  std::vector<double> sizes(count + 1, 1);
  for (std::size_t size = 1; 2 * size <= count; ++size) {
    const double exact =
        sizes[size - 1] * static_cast<double>(count + 1 - size) / static_cast<double>(size);
    sizes[size] = sizes[count - size] = std::min(exact, Split::heaviest);
  }
  return sizes;
}

/// The code in which a word's weight is its number of ones. It has a 1 where the model has the
/// window's value, and after the variables come copies of the heavy ones.
AffineSystem weighed_out(const AffineSystem& system, const WeightWindow& window,
                         const Budget& budget) {
  const Measure& weights = window.weights();
  const std::size_t width = weights.total();
  budget.require(2 * BitMatrix::bytes_for(width, system.basis.size()), "the code");
  std::vector<Index> copied;
  for (Index variable = 0; variable < system.width; ++variable)
    copied.insert(copied.end(), weights[variable] - 1, variable);
  const auto widen = [&](ConstBits row, Bits wide) {
    std::ranges::copy(row, wide.begin());
    for (std::size_t copy = 0; copy < copied.size(); ++copy) {
      if (test(row, copied[copy])) set(wide, system.width + copy);
    }
  };
  AffineSystem code{width, empty_row(width), BitMatrix(width, system.basis.size()), system.pivots};
  for (std::size_t row = 0; row < system.basis.size(); ++row)
    widen(system.basis[row], code.basis[row]);
  widen(system.offset, code.offset);
  if (!window.value()) complement(code.offset, width);
  reduce_by_basis(code, code.offset);
  return code;
}

std::optional<Weight> shared_parity(const AffineSystem& code) {
  for (std::size_t row = 0; row < code.basis.size(); ++row) {
    if (popcount(code.basis[row]) % 2 != 0) return std::nullopt;
  }
  return popcount(code.offset) % 2;
}

bool has_as_many(ConstBits word, ConstBits columns, Index count) {
  for (std::size_t at = 0; at < word.size() && count > 0; ++at) {
    for (Word rest = word[at] & columns[at]; rest != 0 && count > 0; rest &= rest - 1) --count;
  }
  return count == 0;
}

}  // namespace

WeightWindow lighter_side(const Measure& weights, const Bounds& bounds) {
  const WeightWindow ones(weights, true, bounds), zeros(weights, false, bounds);
  return (ones.tightens() ? ones.seeks_light() : ones.most() <= zeros.most()) ? ones : zeros;
}

LightWords::LightWords(const AffineSystem& system, const WeightWindow& window, const Budget& budget)
    : window_(window),
      variables_(system.width),
      rank_(system.basis.size()),
      level_sizes_(binomials(rank_)),
      model_(empty_row(variables_)) {
  AffineSystem code = weighed_out(system, window, budget);
  const BitRow varying = varying_columns(code);
  BitRow constant = code.offset;
  subtract(constant, varying);
  constant_weight_ = popcount(constant);
  varying_weight_ = popcount(varying);
  parity_ = shared_parity(code);

  // A further set must save more than it takes to make, and its shared columns more than they cost.
  constexpr double most_sets = 64;
  const std::size_t last_level = std::clamp<Weight>(window.most() - constant_weight_, 0, rank_);
  const double alone = std::accumulate(&level_sizes_[0], &level_sizes_[last_level] + 1, 0.0);
  const double sets = std::min({most_sets, alone / static_cast<double>(rank_ * rank_ + 1),
                                static_cast<double>(window.most() + 1)});
  std::size_t most_shared = 0;
  while (2 * (most_shared + 1) < last_level && level_sizes_[most_shared + 1] < endless)
    ++most_shared;
  sets_ = information_sets(std::move(code), std::max(sets, 1.0), most_shared, budget);
  levels_.resize(sets_.size());
}

/// The least weight of a word that is on none of these levels.
Weight LightWords::least_unseen(std::span<const Index> levels) const {
  Weight weight = constant_weight_;
  for (std::size_t at = 0; at < levels.size(); ++at) {
    if (levels[at] > rank_) return window_.weights().total() + 1;
    weight += levels[at] - std::min(levels[at], sets_[at].shared);
  }
  return parity_ && weight % 2 != *parity_ ? weight + 1 : weight;
}

LightWords::Plan LightWords::plan_on_first(Weight most) const {
  Plan alone;
  for (std::vector<Index> levels = levels_; least_unseen(levels) <= most;) {
    alone.steps.push_back(0);
    alone.words += level_sizes_[levels[0]++];
  }
  return alone;
}

/// Raises the least unseen weight in the cheapest way, again and again.
LightWords::Plan LightWords::plan(Weight most) const {
  Plan alone = plan_on_first(most);
  Plan mixed;
  for (std::vector<Index> levels = levels_; least_unseen(levels) <= most;) {
    const auto words_to_gain = [&](Index set) {
      const Index last = std::max(levels[set], sets_[set].shared);
      return std::accumulate(&level_sizes_[levels[set]], &level_sizes_[last] + 1, 0.0);
    };
    const Index set = std::ranges::min(all_below(sets_.size()), {}, words_to_gain);
    mixed.steps.push_back(set);
    mixed.words += level_sizes_[levels[set]++];
    if (mixed.words >= alone.words) return alone;
  }
  return mixed;
}

double LightWords::cost(Weight most, double per_word) const {
  constexpr double words_per_unit = 32;
  most = std::min(most, window_.weights().total());
  const double tried = plan(most).words;
  // As many are found as in a random code.
  const std::vector<double> patterns = binomials(varying_weight_);
  const Weight reach = std::clamp<Weight>(most - constant_weight_ + 1, 0, patterns.size());
  const double found = std::ldexp(std::accumulate(patterns.begin(), patterns.begin() + reach, 0.0),
                                  static_cast<int>(rank_) - static_cast<int>(varying_weight_));
  const auto stride = static_cast<double>(words_for(varying_weight_ - rank_ + 1));
  return tried * stride / words_per_unit + std::min(found, tried) * per_word;
}

void LightWords::list(Sink& sink, const VisitWord& visit) {
  for (Weight most = window_.most(); window_.least() <= most; most = window_.most()) {
    const Plan next = plan(most);
    if (next.steps.empty()) return;
    if (!window_.tightens() && levels_[0] == 0 &&
        (next.words > endless || std::ranges::max(next.steps) == 0)) {
      return list_likeliest_first(sink, visit);
    }
    for (const Index set : next.steps) {
      list_level(set, levels_[set], sink, visit);
      ++levels_[set];
      if (window_.most() != most) break;
    }
  }
}

/// On the first set alone, the levels may come in any order. The columns outside it add about half
/// their number to a word, which tells on which level most words are wanted.
void LightWords::list_likeliest_first(Sink& sink, const VisitWord& visit) {
  const Weight outside = constant_weight_ + (varying_weight_ - static_cast<Weight>(rank_)) / 2;
  const Weight best =
      std::min(std::max<Weight>(rank_ / 2, window_.least() - outside), window_.most() - outside);
  std::vector<Index> levels = all_below(plan_on_first(window_.most()).steps.size());
  std::ranges::stable_sort(levels, {}, [&](Index level) { return std::abs(level - best); });
  for (const Index level : levels) list_level(0, level, sink, visit);
}

void LightWords::list_level(Index set, Index level, Sink& sink, const VisitWord& visit) {
  const VisitWord visit_if_new = [&](ConstBits word) {
    for (std::size_t other = 0; other < sets_.size(); ++other) {
      if (other != set && !has_as_many(word, sets_[other].columns, levels_[other])) return;
    }
    for (std::size_t at = 0; at < model_.size(); ++at)
      model_[at] = (window_.value() ? word[at] : ~word[at]) & low_bits(variables_ - at * word_bits);
    visit(model_);
    window_.answered(sink);
  };
  simd::dispatch([&]<simd::Level vectors> {
    list_sums<vectors>(sets_[set], level, window_, sink, visit_if_new);
  });
}

Split split_light_words(const AffineSystem& rest, const Assignment& fixed,
                        const WeightWindow& window) {
  // Each part pays for its own information sets, and shares no level with the others.
  constexpr std::size_t most_pivots = 256, usual_weight = 12;
  constexpr double worth_cutting = 1 << 22;
  const Weight room =
      (window.tightens() ? std::min<Weight>(window.most(), usual_weight) : window.most()) -
      window.weights().of(fixed.side(window.value()));
  const auto weight = [&](std::size_t rank, Weight most) {
    const std::vector<double> sizes = binomials(rank);
    return std::accumulate(sizes.begin(), sizes.begin() + 1 + std::clamp<Weight>(most / 2, 0, rank),
                           0.0);
  };
  std::size_t rank = rest.pivots.size();
  Split split;
  while (split.pivots.size() < most_pivots && weight(rank, 2 * room) > worth_cutting) {
    split.pivots.emplace_back(rest.pivots[--rank], window.value());
    split.weights.push_back(weight(rank, room - 1));
  }
  if (!split.pivots.empty()) split.weights.push_back(weight(rank, room));
  return split;
}

}  // namespace polyclone::codes
