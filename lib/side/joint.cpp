#include "side/joint.hpp"

namespace polyclone {

JointPropagation::JointPropagation(std::shared_ptr<const Side> side,
                                   std::unique_ptr<Propagation> target)
    : Copyable(side->width()), side_(std::move(side)), target_(std::move(target)) {}

JointPropagation::JointPropagation(const JointPropagation& other)
    : Copyable(other),
      side_(other.side_),
      target_(other.target_ ? other.target_->copy() : nullptr),
      marks_(other.marks_) {}

std::optional<Literal> JointPropagation::doubt() {
  const int literal = side_.doubt();
  return literal == 0 ? std::nullopt : std::optional(Literal::from_dimacs(literal));
}

bool JointPropagation::absorb(const Step& step) {
  std::size_t seen = side_.trail().size();
  marks_.resize(step.number);
  marks_.push_back({seen, target_ ? target_->level() : 0});
  if (step.number == 0 && !side_.start()) return false;
  for (const Literal literal : step.fresh) {
    if (!side_.assign(literal.dimacs())) return false;
  }
  for (bool is_first = step.number == 0;; is_first = false) {
    news_.clear();
    for (; seen < side_.trail().size(); ++seen) {
      if (side_.is_own(side_.trail()[seen])) continue;
      const Literal literal = Literal::from_dimacs(side_.trail()[seen]);
      learn(literal);
      if (target_ && !target_->known().holds(literal)) news_.push_back(literal);
    }
    if (!target_ || (news_.empty() && !is_first)) return side_.may_hold(step.budget);
    const std::size_t earlier = is_first ? 0 : target_->level();
    if (!target_->fix(news_, step.budget)) return false;
    for (const auto& [bits, word, value] : target_->changes_since(earlier)) {
      learn(word, value, bits);
      for (const Index offset : ones(bits & side_.named()[word])) {
        if (!side_.assign(Literal(word * word_bits + offset, value).dimacs())) return false;
      }
    }
  }
}

void JointPropagation::undo(std::size_t steps) {
  side_.undo(marks_[steps].trail);
  if (target_) target_->backtrack(marks_[steps].levels);
}

bool JointPropagation::for_each_cube(const Assignment& fixed, Sink& sink,
                                     const std::function<bool(const Assignment&)>& visit) {
  const Budget& budget = sink.budget();
  backtrack(0);
  if (!fix(fixed, budget)) return true;
  // The other branches, each with the level that it starts from.
  std::vector<std::pair<Literal, std::size_t>> due;
  for (bool alive = true;; sink.poll(step_work)) {
    if (const auto pivot = alive ? doubt() : std::nullopt) {
      due.emplace_back(~*pivot, level());
      alive = fix(*pivot, budget);
      continue;
    }
    if (alive && !visit(known())) return false;
    if (due.empty()) return true;
    backtrack(due.back().second);
    alive = fix(due.back().first, budget);
    due.pop_back();
  }
}

bool has_few_cubes(const std::shared_ptr<const Side>& side, const Budget& budget) {
  constexpr std::size_t most_cubes = 64;
  struct TooLong {};
  /// Dead ends take time too.
  struct Impatient final : Consumer {
    void tick() override {
      if (--ticks == 0) throw TooLong();
    }
    int ticks = 4;
  } impatient;
  Sink sink(impatient, budget, {.counting = true});
  std::size_t cubes = 0;
  try {
    return JointPropagation(side, nullptr)
        .for_each_cube(Assignment(side->width()), sink,
                       [&](const Assignment& /*cube*/) { return ++cubes <= most_cubes; });
  } catch (const TooLong&) {
    return false;
  }
}

}  // namespace polyclone
