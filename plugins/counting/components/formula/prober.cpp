#include "prober.hpp"

namespace polyclone::components {

void Prober::add(std::span<const Literal> clause) {
  effort_.spend(2 + clause.size());
  if (std::ranges::any_of(clause, [&](Literal literal) { return holds(literal); })) return;
  const std::size_t start = literals_.size();
  std::ranges::copy_if(clause, std::back_inserter(literals_),
                       [&](Literal literal) { return !holds(~literal); });
  const std::size_t size = literals_.size() - start;
  refuted_ = refuted_ || size == 0;
  if (size == 1) add_unit(literals_.back());
  if (size < 2) return;
  for (const int side : {0, 1}) {
    watches_[literals_[start + side].code()].push_back(
        {literals_[start + 1 - side], static_cast<Index>(clauses_.size()), size == 2});
  }
  clauses_.push_back({start, size});
  states_.push_back(State::active);
}

bool Prober::assume(Literal literal) {
  if (holds(literal) || holds(~literal)) return holds(literal);
  std::size_t next = trail_.size();
  for (assign(literal); next < trail_.size(); ++next) {
    if (!visit_watches(~trail_[next])) return false;
  }
  return true;
}

void Prober::undo_to(std::size_t length) {
  for (; trail_.size() > length; trail_.pop_back()) holds_[trail_.back().code()] = 0;
}

void Prober::assign(Literal literal) {
  holds_[literal.code()] = 1;
  trail_.push_back(literal);
}

bool Prober::visit_watches(Literal failed) {
  std::vector<Watch>& watches = watches_[failed.code()];
  effort_.spend(1 + watches.size() / 4);
  for (std::size_t at = watches.size(); at-- > 0;) {
    Watch& watch = watches[at];
    if (states_[watch.clause] == State::dropped) {
      watch = watches.back();
      watches.pop_back();
      continue;
    }
    if (holds(watch.blocker) || !is_active(watch.clause)) continue;
    if (!watch.is_pair) {
      const std::span clause(&literals_[clauses_[watch.clause].start], clauses_[watch.clause].size);
      if (clause[0] == failed) std::swap(clause[0], clause[1]);
      watch.blocker = clause[0];
      if (holds(clause[0])) continue;
      const auto hope = std::find_if(clause.begin() + 2, clause.end(),
                                     [&](Literal literal) { return !holds(~literal); });
      effort_.spend(1 + (hope - clause.begin()) / 8);
      if (hope != clause.end()) {
        std::swap(clause[1], *hope);
        watches_[clause[1].code()].push_back(watch);
        watch = watches.back();
        watches.pop_back();
        continue;
      }
    }
    if (holds(~watch.blocker)) return false;
    assign(watch.blocker);
  }
  return true;
}

}  // namespace polyclone::components
