// Above any values there is a least member, which the forced ones of the code spell out. Where it
// has a value that is not allowed, that column is raised to the next one that is. In a chain there
// is only one such, so the search never branches. Otherwise the question is NP-hard.
#include "compile/coded_members.hpp"

#include "algebra/coding.hpp"

namespace polyclone {
namespace {

class CodedPropagation final : public Copyable<CodedPropagation> {
 public:
  CodedPropagation(const Compiled& compiled, const Propagation& bits)
      : Copyable(compiled.coding->width() * compiled.coding->domain()),
        lift_(&compiled.lift),
        coding_(compiled.coding.get()),
        bits_(bits.copy()) {}
  CodedPropagation(const CodedPropagation& other)
      : Copyable(other),
        lift_(other.lift_),
        coding_(other.coding_),
        bits_(other.bits_->copy()),
        levels_(other.levels_) {}

 private:
  /// A way up that is still to be tried, from a level of the bits.
  struct Branch {
    std::size_t level;
    Cell cell;
  };

  Index variable(Column column, unsigned value) const { return column * coding_->domain() + value; }
  bool allows(Column column, unsigned value) const {
    if (column == pinned_.column) return value == pinned_.value;
    return !test(known().zeros, variable(column, value));
  }

  bool absorb(const Step& step) override {
    levels_.push_back(bits_->level());
    for (const Literal literal : step.fresh) {
      const Index start = literal.variable() - literal.variable() % coding_->domain();
      for (Index other = start; literal.value() && other < start + coding_->domain(); ++other) {
        if (other != literal.variable()) learn(Literal(other, false));
      }
    }
    pinned_.column = no_index;
    branches_.clear();
    if (clashed() || (!climb(step.budget) && branches_.empty())) return false;
    seen_.assign(known().ones.size(), 0);
    if (!find_member(step.budget)) return false;
    for (Column column = 0; step.infer && column < coding_->width(); ++column)
      try_values(column, step.budget);
    return true;
  }

  void undo(std::size_t steps) override {
    bits_->backtrack(levels_[steps]);
    levels_.resize(steps);
  }

  void try_values(Column column, const Budget& budget) {
    unsigned left = 0, last = 0;
    for (unsigned value = 0; value < coding_->domain(); ++value) {
      const Index at = variable(column, value);
      if (!test(seen_, at) && !test(known().zeros, at) && coding_->code(column).has(value)) {
        pinned_ = {column, static_cast<std::uint16_t>(value)};
        find_member(budget);
      }
      if (test(seen_, at)) {
        ++left;
        last = at;
      } else {
        learn(Literal(at, false));
      }
    }
    if (left == 1) learn(Literal(last, true));
  }

  /// One member vouches for all of its values. The bits are left as they were.
  bool find_member(const Budget& budget) {
    const std::size_t level = bits_->level();
    branches_.clear();
    bool found = climb(budget);
    while (!found && !branches_.empty()) {
      bits_->backtrack(branches_.back().level);
      wanted_.clear();
      want_last_branch();
      found = bits_->fix(wanted_, budget) && climb(budget);
    }
    bits_->backtrack(level);
    for (Column column = 0; found && column < least_.size(); ++column)
      set(seen_, variable(column, least_[column]));
    return found;
  }

  /// Raises the columns that have one way up, and tells whether the least member is then allowed.
  /// If it stops at a column with several ways, it adds those to the branches.
  bool climb(const Budget& budget) {
    for (;;) {
      spend(4 * coding_->bits(), budget);
      read_least();
      wanted_.clear();
      Column forked = no_index;
      for (Column column = 0; column < least_.size(); ++column) {
        if (allows(column, least_[column])) continue;
        const std::size_t ways = add_branches(column);
        if (ways == 0) return false;
        if (ways == 1) {
          want_last_branch();
        } else {
          branches_.resize(branches_.size() - ways);
          forked = std::min(forked, column);
        }
      }
      if (wanted_.empty()) return forked == no_index || add_branches(forked) == 0;
      if (!bits_->fix(wanted_, budget)) return false;
    }
  }

  void read_least() {
    spelt_.assign(words_for(coding_->bits()), 0);
    for (Index at = 0; at < coding_->bits(); ++at) {
      const bool one = lift_->is_constant(at) ? lift_->constant(at)
                                              : test(bits_->known().ones, lift_->sources[at]);
      spelt_[at / word_bits] |= one ? bit(at) : 0;
    }
    least_.resize(coding_->width());
    coding_->decode(spelt_, least_.data());
  }

  /// The least allowed values above the column's present one. Returns how many there are.
  std::size_t add_branches(Column column) {
    const ColumnCode& code = coding_->code(column);
    const std::size_t before = branches_.size();
    for (const Value value : code.values()) {
      const auto is_lower = [&](const Branch& way) { return code.is_below(way.cell.value, value); };
      if (allows(column, value) && code.is_below(least_[column], value) &&
          std::none_of(branches_.begin() + before, branches_.end(), is_lower))
        branches_.push_back({bits_->level(), {column, value}});
    }
    return branches_.size() - before;
  }

  void want_last_branch() {
    const Cell cell = branches_.back().cell;
    branches_.pop_back();
    for (const Literal mark : coding_->code(cell.column).marks(cell.value)) {
      const Index at = coding_->start(cell.column) + mark.variable();
      if (mark.value() && !lift_->is_constant(at)) wanted_.emplace_back(lift_->sources[at], true);
    }
  }

  const Lift* lift_;
  const Coding* coding_;
  /// Only ones are ever fixed in it.
  std::unique_ptr<Propagation> bits_;
  /// By step, the level of the bits before it.
  std::vector<std::size_t> levels_;

  /// The value that a member is being sought for.
  Cell pinned_{no_index, 0};
  std::vector<Branch> branches_;
  std::vector<Literal> wanted_;
  BitRow spelt_, seen_;
  Vector least_;
};

}  // namespace

std::unique_ptr<Propagation> propagation_of_values(const Compiled& compiled, Propagation& bits,
                                                   const Budget& budget) {
  bits.fix(std::span<const Literal>(), budget);
  return std::make_unique<CodedPropagation>(compiled, bits);
}

}  // namespace polyclone
