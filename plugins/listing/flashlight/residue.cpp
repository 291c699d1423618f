#include "residue.hpp"

#include <array>

namespace polyclone::flashlight {

Residue::Residue(const RankedCnf& cnf, const Measure& sizes)
    : cnf_(cnf),
      sizes_(sizes),
      tallies_(cnf.clauses.size()),
      uses_(cnf.rank_of.size()),
      used_(empty_row(uses_.size())),
      paired_(used_),
      open_(full_row(uses_.size())),
      model_(empty_row(cnf.shown)),
      holds_(2 * uses_.size()),
      open_shown_(cnf.shown),
      range_(sizes.range()) {
  trail_.reserve(uses_.size());
  for (Index clause = 0; clause < cnf.clauses.size(); ++clause) {
    tallies_[clause].not_false = cnf.clauses[clause].size();
    if (cnf.clauses[clause].size() != 2) unsatisfy(clause);
  }
  for (const Index code : cnf.partners.items()) set(paired_, Literal::from_code(code).variable());
  open_paired_ = popcount(paired_);
}

bool Residue::start(const Assignment& fixed) {
  for (const bool value : {false, true}) {
    for (const Index variable : ones(fixed.side(value))) enqueue({cnf_.rank_of[variable], value});
  }
  for (Index number = 0; number < cnf_.clauses.size(); ++number) {
    const auto clause = cnf_.clauses[number];
    if (clause.empty()) return false;
    if (clause.size() == 1 && test(open_, clause[0].variable())) enqueue(clause[0]);
  }
  return propagate();
}

bool Residue::assume(Literal literal) {
  tightest_ = tightest_length_ = no_index;
  enqueue(literal);
  return propagate();
}

inline void Residue::enqueue(Literal literal) {
  trail_.push_back(literal);
  holds_[literal.code()] = 1;
  reset(open_, literal.variable());
  open_paired_ -= test(paired_, literal.variable()) ? 1 : 0;
  if (literal.variable() >= cnf_.shown) return;
  const Index variable = cnf_.variable_at[literal.variable()];
  --open_shown_;
  range_ = range_.with(sizes_[variable], literal.value());
  if (literal.value()) set(model_, variable);
}

/// The pairs go first, since a conflict among them leaves no tally to undo.
bool Residue::propagate() {
  for (std::size_t implied = head_; head_ < trail_.size();) {
    while (implied < trail_.size()) {
      if (!imply(trail_[implied++])) return false;
    }
    if (!tally(trail_[head_++])) return false;
  }
  return true;
}

inline bool Residue::imply(Literal literal) {
  const auto partners = cnf_.partners[(~literal).code()];
  work_ += 1 + partners.size();
  for (const Index code : partners) {
    if (holds_[code] != 0) continue;
    if (holds_[(~Literal::from_code(code)).code()] != 0) return false;
    enqueue(Literal::from_code(code));
  }
  return true;
}

inline bool Residue::tally(Literal literal) {
  const auto with = cnf_.holders[literal.code()], against = cnf_.holders[(~literal).code()];
  work_ += with.size() + against.size();
  for (const Index clause : with) {
    if (tallies_[clause].true_literals++ == 0) satisfy(clause);
  }
  bool consistent = true;
  for (const Index clause : against) {
    const Index left = --tallies_[clause].not_false;
    if (tallies_[clause].true_literals != 0) continue;
    if (left > 1) {
      if (left <= tightest_length_) tightest_ = clause;
      tightest_length_ = std::min(left, tightest_length_);
      continue;
    }
    consistent = consistent && left != 0;
    // The last literal may be in the queue already, with either value.
    for (const Literal last : cnf_.clauses[clause]) {
      if (test(open_, last.variable())) enqueue(last);
    }
  }
  return consistent;
}

void Residue::undo(std::size_t mark) {
  for (; head_ > mark; --head_) {
    const Literal literal = trail_[head_ - 1];
    for (const Index clause : cnf_.holders[(~literal).code()]) ++tallies_[clause].not_false;
    for (const Index clause : cnf_.holders[literal.code()]) {
      if (--tallies_[clause].true_literals == 0) unsatisfy(clause);
    }
  }
  for (; trail_.size() > mark; trail_.pop_back()) {
    const Literal literal = trail_.back();
    holds_[literal.code()] = 0;
    set(open_, literal.variable());
    open_paired_ += test(paired_, literal.variable()) ? 1 : 0;
    if (literal.variable() >= cnf_.shown) continue;
    const Index variable = cnf_.variable_at[literal.variable()];
    ++open_shown_;
    literal.value() ? range_.least -= sizes_[variable] : range_.most += sizes_[variable];
    reset(model_, variable);
  }
  for (; !unpaired_.empty() && unpaired_.back().mark > mark; unpaired_.pop_back()) {
    set(paired_, unpaired_.back().rank);
    ++open_paired_;
  }
}

inline void Residue::satisfy(Index clause) {
  --unsatisfied_;
  for (const Literal literal : cnf_.clauses[clause]) {
    const Index rank = literal.variable();
    used_[rank / word_bits] ^= --uses_[rank] == 0 ? bit(rank) : 0;
  }
}

inline void Residue::unsatisfy(Index clause) {
  ++unsatisfied_;
  for (const Literal literal : cnf_.clauses[clause]) {
    ++uses_[literal.variable()];
    set(used_, literal.variable());
  }
}

Index Residue::pick(Index& word) {
  while (unsatisfied_ != 0 || open_paired_ != 0) {
    const Word candidates = open_[word] & (used_[word] | paired_[word]);
    ++work_;
    if (candidates == 0) {
      ++word;
      continue;
    }
    const Index rank = busiest(word, candidates);
    if (uses_[rank] != 0 || has_open_partner(rank))
      return in_tightest(rank < cnf_.shown ? cnf_.shown : uses_.size(), rank);
    reset(paired_, rank);
    --open_paired_;
    unpaired_.push_back({rank, mark()});
  }
  return no_index;
}

Index Residue::busiest(Index word, Word candidates) const {
  const Index base = word * word_bits;
  Index best = base + lowest(candidates);
  if (best < cnf_.shown) candidates &= low_bits(cnf_.shown - base);
  for (const Index offset : ones(candidates)) {
    if (uses_[base + offset] > uses_[best]) best = base + offset;
  }
  return best;
}

/// To stay with a clause that is nearly spent finds a dead end soonest.
Index Residue::in_tightest(Index end, Index otherwise) const {
  if (tightest_ == no_index || tallies_[tightest_].true_literals != 0) return otherwise;
  Index best = no_index;
  for (const Literal literal : cnf_.clauses[tightest_]) {
    const Index rank = literal.variable();
    if (rank < end && test(open_, rank) && (best == no_index || uses_[rank] > uses_[best]))
      best = rank;
  }
  return best != no_index && uses_[best] >= uses_[otherwise] ? best : otherwise;
}

/// A pair with one open literal is satisfied, or that would have been implied.
bool Residue::has_open_partner(Index rank) const {
  const auto is_open = [&](Index code) { return test(open_, Literal::from_code(code).variable()); };
  return std::ranges::any_of(cnf_.partners[Literal(rank, false).code()], is_open) ||
         std::ranges::any_of(cnf_.partners[Literal(rank, true).code()], is_open);
}

std::size_t Residue::lost_bits() const {
  // By length k: -log2(1 - 2^-k), in 256ths.
  constexpr std::array<std::size_t, 9> loss{0, 256, 106, 49, 24, 12, 6, 3, 1};
  std::size_t lost = 0;
  for (Index number = 0; number < tallies_.size(); ++number) {
    const auto clause = cnf_.clauses[number];
    const auto [true_literals, length] = tallies_[number];
    const bool unsatisfied = clause.size() == 2
                                 ? holds_[clause[0].code()] + holds_[clause[1].code()] == 0
                                 : true_literals == 0;
    if (unsatisfied && length < loss.size()) lost += loss[length];
  }
  return lost / 256;
}

}  // namespace polyclone::flashlight
