#include "codes/sparse_words.hpp"

#include <cmath>
#include <random>
#include <utility>

#include "targets/affine.hpp"

namespace polyclone::codes {

bool SparseWords::suits(const AffineSystem& system, const WeightWindow& window) {
  if (window.seeks_heavy() || (!window.seeks_light() && window.most() == window.weights().total()))
    return false;
  const SetFamily& checks = system.checks;
  return !checks.empty() && 4 * checks.total_size() <= checks.size() * system.width;
}

SparseWords::SparseWords(const AffineSystem& system, const Assignment& fixed,
                         const WeightWindow& window, Wanted wanted, double per_word, Sink& sink)
    : system_(system),
      fixed_(fixed),
      window_(window),
      wanted_(wanted),
      per_word_(per_word),
      sink_(sink),
      columns_of_(system.checks.size()),
      checks_of_(system.width),
      first_open_(indices_of(fixed.open(system.width))),
      hashes_(system.width),
      known_(std::bit_ceil(system.width)),
      hash_mask_(known_.size() * word_bits - 1),
      model_(fixed.side(true)),
      is_violated_(system.checks.size()),
      is_open_(system.width) {
  for (const Index column : first_open_) {
    is_open_[column] = 1;
    if (!window.value()) set(model_, column);
  }
  root_.weight = window.weights().of(fixed.side(window.value()));
  std::mt19937_64 random;  // NOLINT(bugprone-random-generator-seed): the work must be repeatable
  for (Index check = 0; check < columns_of_.size(); ++check) {
    const Word hash = random();
    system.checks[check].for_each([&](Index column) {
      if (test(model_, column) != test(system.offset, column)) is_violated_[check] ^= 1;
      if (is_open_[column] == 0) return;
      columns_of_[check].push_back(column);
      checks_of_[column].push_back(check);
      hashes_[column] ^= hash;
    });
    sink.poll(system.checks[check].size());
    if (is_violated_[check] == 0) continue;
    violated_.push_back(check);
    root_.hash ^= hash;
  }
  std::size_t most_checks = 1;
  for (const Index column : first_open_) {
    set(known_, hashes_[column] & hash_mask_);
    most_checks = std::max(most_checks, checks_of_[column].size());
    lightest_ = std::min(lightest_, window.weights()[column]);
  }
  for (std::size_t checks = 0; checks <= columns_of_.size(); ++checks) {
    const std::size_t columns = (checks + most_checks - 1) / most_checks;
    mending_.push_back(columns > first_open_.size() ? Interval::endless
                                                    : static_cast<Weight>(columns) * lightest_);
  }
}

bool SparseWords::list_next(const VisitWord& visit) {
  visit_ = &visit;
  most_ = std::min(window_.most(), least_ + static_cast<Weight>(step_) - 1);
  bound_ = most_;
  next_ = Interval::endless;
  const double earlier_work = std::exchange(work_, 1);
  if (fits(root_.weight)) grow(root_);
  least_ = std::max(next_, most_ + 1);
  growth_ = std::max(1.0, work_ / std::max(1.0, earlier_work));
  // Each pass repeats the one before, so it should take a few times as long.
  if (growth_ < 2) step_ = std::min(step_ * 1.5, static_cast<double>(window_.most()) + 1);
  if (growth_ > 8) step_ = std::max(step_ / 2, 1.0);
  return std::max(least_, window_.least()) <= window_.most();
}

LightWords* SparseWords::cheaper_sets() {
  if (!sets_) {
    const auto rank = static_cast<double>(system_.basis.size());
    const auto width = static_cast<double>(window_.weights().total());
    if (work_ * growth_ < width * (1 + rank * rank / 1024)) return nullptr;
    const std::optional<AffineSystem> rest = restricted(system_, fixed_, sink_.budget());
    if (!rest) {
      least_ = window_.most() + 1;
      return nullptr;
    }
    sets_.emplace(*rest, window_, sink_.budget());
  }
  // The sets start from nothing, so what is spent here before they take over is lost.
  constexpr double share_at_risk = 1.0 / 32;
  // Their sums are done in vectors, and a unit of their cost passes faster than one here.
  constexpr double their_speed = 8;
  const auto step = static_cast<Weight>(step_);
  const Weight horizon =
      window_.seeks_light() ? std::min(window_.most(), least_ + 2 * step) : window_.most();
  const double by_sets = sets_->cost(horizon, per_word_ * their_speed) / their_speed;
  const double by_checks = work_ * std::pow(growth_, (horizon - most_ + step - 1) / step);
  return by_checks < by_sets || work_ * growth_ < by_sets * share_at_risk ? nullptr : &*sets_;
}

void SparseWords::spend(std::size_t work) {
  work_ += static_cast<double>(work);
  sink_.poll(work);
  bound_ = window_.most() < least_ ? -1 : std::min(most_, window_.most());
}

bool SparseWords::fits(Weight weight) {
  if (weight <= bound_) return true;
  next_ = std::min(next_, weight);
  return false;
}

bool SparseWords::may_lead_to_word(const Node& node, Index column) {
  const Weight weight = node.weight + window_.weights()[column];
  // One more column is enough only if it has just the violated checks.
  const Word hash = node.hash ^ hashes_[column];
  if (hash != 0 && !test(known_, hash & hash_mask_) && !fits(weight + 2 * lightest_)) return false;
  std::size_t violated = violated_.size() - node.begin + checks_of_[column].size();
  for (const Index check : checks_of_[column]) violated -= std::size_t{2} * is_violated_[check];
  return fits(weight + mending_[violated]);
}

Index SparseWords::tightest_check(const Node& node) {
  // For the last two columns, counting would cost more than it saves.
  const bool counts = bound_ - node.weight >= 3 * lightest_;
  std::pair<std::size_t, Index> best(SIZE_MAX, no_index);
  for (const Index check : std::span(violated_).subspan(node.begin)) {
    std::size_t open = columns_of_[check].size();
    if (counts) {
      spend(open / 8);
      for (const Index column : columns_of_[check]) open -= 1 - is_open_[column];
    }
    best = std::min(best, {open, check});
  }
  return best.second;
}

void SparseWords::grow(const Node& node) {
  if (node.begin != violated_.size()) return branch(node, columns_of_[tightest_check(node)]);
  const bool ignored = wanted_ == Wanted::minimal_nonempty && node.weight == 0;
  if (!ignored && node.weight >= least_ && window_.admits(node.weight)) {
    (*visit_)(model_);
    window_.answered(sink_);
    work_ += per_word_;
  }
  if ((ignored || wanted_ == Wanted::all) && fits(node.weight + lightest_))
    branch(node, first_open_);
}

/// On the first of these columns that a word has.
void SparseWords::branch(const Node& node, std::span<const Index> columns) {
  spend(4 + columns.size() / 2);
  const std::size_t mark = closed_.size();
  for (const Index column : columns) {
    if (is_open_[column] == 0) continue;
    is_open_[column] = 0;
    closed_.push_back(column);
    if (may_lead_to_word(node, column)) descend(node, column);
  }
  for (const Index column : std::span(closed_).subspan(mark)) is_open_[column] = 1;
  closed_.resize(mark);
}

void SparseWords::descend(const Node& node, Index column) {
  const auto flip_column = [&] {
    flip(model_, column);
    for (const Index check : checks_of_[column]) is_violated_[check] ^= 1;
  };
  const auto keep_if_violated = [&](Index check) {
    if (is_violated_[check] != 0) violated_.push_back(check);
  };
  const std::size_t end = violated_.size();
  flip_column();
  for (std::size_t at = node.begin; at < end; ++at) keep_if_violated(violated_[at]);
  for (const Index check : checks_of_[column]) keep_if_violated(check);
  spend(1 + (violated_.size() - node.begin) / 4);
  grow({end, node.hash ^ hashes_[column], node.weight + window_.weights()[column]});
  violated_.resize(end);
  flip_column();
}

}  // namespace polyclone::codes
