// The public propagator: a target's propagation, seen through the lift.
#include "polyclone/propagator.hpp"

#include <fmt/format.h>

#include <climits>
#include <utility>

#include "propagation/propagation.hpp"
#include "query/checks.hpp"

namespace polyclone {
namespace {

/// Between the caller's literals and the target's.
struct Numbering {
  /// Stand in for a literal that is false in every model, and one that is true.
  static constexpr Index never = no_index - 1, always = no_index;

  Numbering(const Plan& plan, unsigned its_domain) : domain(its_domain) {
    const Lift& lift = plan.compiled().lift;
    columns = plan.width();
    if (domain != 2 && columns > std::size_t{INT_MAX} / domain)
      throw InputError("the columns and their values are too many to be numbered by an int");
    if (plan.gives_bits()) {
      for (Column column = 0; column < columns; ++column) {
        codes.push_back(!lift.is_constant(column)
                            ? Literal(lift.sources[column], !lift.complemented).code()
                        : lift.constant(column) ? always
                                                : never);
      }
    } else {
      for (Index at = 0; at < columns * domain; ++at) {
        if (domain != 2 || at % 2 == 1) codes.push_back(Literal(at, true).code());
      }
    }
    constants = plan.gives_bits() ? lift.variables : columns * domain;
    first_user.assign(constants + 1, no_index);
    next_user.resize(codes.size());
    for (Index at = codes.size(); at-- > 0;)
      next_user[at] = std::exchange(first_user[std::min(codes[at] / 2, constants)], at);
  }

  Index code(int literal) const {
    const unsigned number = literal > 0 ? literal : 0U - literal;
    if (number - 1 >= codes.size()) refuse(literal);
    return codes[number - 1] ^ (literal < 0 ? 1 : 0);
  }

  [[noreturn]] void refuse(int literal) const {
    throw InputError(fmt::format("{} is no literal of the propagator", literal),
                     fmt::format("use 1 to {}, or their negatives", codes.size()));
  }

  std::size_t columns;
  unsigned domain;
  /// By the caller's variable, from 0: the code of the target's literal.
  std::vector<Index> codes;
  /// For each of the target's variables, and last for the constants, a list of the caller's.
  std::vector<Index> first_user, next_user;
  Index constants;
};

}  // namespace

struct Propagator::State {
  /// How much of each stack there was at a `push`.
  struct Mark {
    std::size_t levels, assigned, taken;
  };

  /// What a copy takes as it is.
  struct Plain {
    std::shared_ptr<const Problem> problem;
    std::shared_ptr<const Numbering> numbering;
    std::optional<Limits> limits;
    std::shared_ptr<const Budget> unlimited = std::make_shared<Budget>();
    std::vector<Mark> marks;
    /// The literals that were open when they were assigned, and their variables.
    std::vector<int> assigned;
    BitRow is_assigned;
    /// One for the constants, and one for each change that `take_inferred` has been through.
    std::size_t taken = 0;
    std::optional<std::size_t> failed_at;
    /// The literals at which it failed.
    std::vector<int> refused;
  };

  int truth(Index code) const {
    if (code >= Numbering::never) return code == Numbering::always ? 1 : -1;
    const Literal literal = Literal::from_code(code);
    return int{propagation->known().holds(literal)} - int{propagation->known().holds(~literal)};
  }

  template <class Call>
  auto within_limits(Call call) const {
    return guarded(
        [&] { return plain.limits ? call(Budget(*plain.limits)) : call(*plain.unlimited); });
  }

  /// Adds the negatives of the caller's literals that stand for these.
  std::span<const int> negate(std::span<const Literal> causes) {
    for (const Literal cause : causes) {
      const auto stands_for = [&](int own) { return plain.numbering->code(own) == cause.code(); };
      const auto found = std::ranges::find_if(plain.assigned, stands_for);
      clause.push_back(found != plain.assigned.end()
                           ? -*found
                           : -*std::ranges::find_if(plain.refused, stands_for));
    }
    return clause;
  }

  void report(Index variable, Index true_code) {
    const Numbering& numbering = *plain.numbering;
    for (Index at = numbering.first_user[variable]; at != no_index; at = numbering.next_user[at]) {
      if (!test(plain.is_assigned, at))
        inferred.push_back(Literal(at, numbering.codes[at] == true_code).dimacs());
    }
  }

  Plain plain;
  /// At level 0 if there is no member.
  std::unique_ptr<Propagation> propagation;
  std::vector<Literal> lowered;
  std::vector<int> fresh, inferred, clause;
};

Propagator::Propagator(const Closure& closure, const Limits& limits) {
  require_all_members(*closure.problem_, "propagation");
  guarded([&] {
    const Budget budget(limits);
    const Plan& plan = closure.problem_->plan(Need::whole, budget);
    state_ = std::make_unique<State>();
    State::Plain& plain = state_->plain;
    plain.problem = closure.problem_;
    plain.numbering = std::make_shared<Numbering>(plan, closure.domain());
    plain.is_assigned = empty_row(variables());
    state_->propagation = plain.problem->root_propagation(budget).copy();
    if (state_->propagation->level() == 0) plain.failed_at = 0;
  });
}

Propagator::Propagator(const Propagator& other)
    : state_(
          std::make_unique<State>(State{other.state_->plain, other.state_->propagation->copy()})) {}

Propagator& Propagator::operator=(const Propagator& other) { return *this = Propagator(other); }
Propagator::Propagator(Propagator&& other) noexcept = default;
Propagator& Propagator::operator=(Propagator&& other) noexcept = default;
Propagator::~Propagator() = default;

void Propagator::set_limits(Limits limits) {
  const bool any = limits.seconds > 0 || limits.bytes != 0 || limits.interrupt;
  state_->plain.limits = any ? std::optional(std::move(limits)) : std::nullopt;
}

int Propagator::variables() const {
  return static_cast<int>(state_->plain.numbering->codes.size());
}

int Propagator::literal(Column column, unsigned value) const {
  const Numbering& numbering = *state_->plain.numbering;
  if (column >= numbering.columns || value >= numbering.domain) {
    throw InputError(fmt::format("column index {} cannot have the value {}", column, value),
                     fmt::format("use an index below {}, and a value below {}", numbering.columns,
                                 numbering.domain));
  }
  return (numbering.domain == 2 ? Literal(column, value != 0)
                                : Literal(column * numbering.domain + value, true))
      .dimacs();
}

bool Propagator::assign(std::span<const int> literals) {
  State& state = *state_;
  State::Plain& plain = state.plain;
  state.lowered.clear();
  state.fresh.clear();
  int impossible = 0;
  for (const int literal : literals) {
    const Index code = plain.numbering->code(literal);
    if (code == Numbering::never) impossible = literal;
    if (code == Numbering::never || state.truth(code) > 0) continue;
    state.lowered.push_back(Literal::from_code(code));
    state.fresh.push_back(literal);
  }
  if (plain.failed_at) return false;
  if (impossible != 0) state.fresh.assign(1, impossible);
  if (state.fresh.empty()) return true;

  if (impossible != 0 || !state.within_limits([&](const Budget& budget) {
        return state.propagation->fix(state.lowered, budget);
      })) {
    plain.refused = state.fresh;
    plain.failed_at = level();
    return false;
  }
  for (const int literal : state.fresh) {
    plain.assigned.push_back(literal);
    set(plain.is_assigned, Literal::from_dimacs(literal).variable());
  }
  return true;
}

bool Propagator::failed() const { return state_->plain.failed_at.has_value(); }

int Propagator::truth(int literal) const {
  return state_->truth(state_->plain.numbering->code(literal));
}

std::span<const int> Propagator::take_inferred() {
  State& state = *state_;
  state.inferred.clear();
  if (failed()) return {};
  std::size_t& taken = state.plain.taken;
  if (taken == 0) state.report(state.plain.numbering->constants, Numbering::always);
  const auto changes = state.propagation->changes_since(0);
  for (const auto& change : changes.subspan(taken == 0 ? 0 : taken - 1)) {
    for (const Index offset : ones(change.bits)) {
      const Index variable = change.word * word_bits + offset;
      state.report(variable, Literal(variable, change.value).code());
    }
  }
  taken = changes.size() + 1;
  return state.inferred;
}

std::size_t Propagator::level() const { return state_->plain.marks.size(); }

void Propagator::push() {
  State::Plain& plain = state_->plain;
  plain.marks.push_back({state_->propagation->level(), plain.assigned.size(), plain.taken});
}

void Propagator::backtrack(std::size_t level) {
  State::Plain& plain = state_->plain;
  if (level == plain.marks.size()) return;
  if (level > plain.marks.size()) {
    throw InputError(
        fmt::format("cannot backtrack to level {} from level {}", level, plain.marks.size()));
  }
  const State::Mark mark = plain.marks[level];
  plain.marks.resize(level);
  state_->propagation->backtrack(mark.levels);
  for (; plain.assigned.size() > mark.assigned; plain.assigned.pop_back())
    reset(plain.is_assigned, Literal::from_dimacs(plain.assigned.back()).variable());
  plain.taken = mark.taken;
  if (plain.failed_at > level) plain.failed_at.reset();
}

std::span<const int> Propagator::reason(int literal) {
  State& state = *state_;
  if (truth(literal) <= 0 ||
      test(state.plain.is_assigned, Literal::from_dimacs(literal).variable())) {
    throw InputError(fmt::format("literal {} has no reason, since it was not inferred", literal));
  }
  state.clause.assign(1, literal);
  const Index code = state.plain.numbering->code(literal);
  if (code == Numbering::always) return state.clause;
  return state.negate(state.within_limits([&](const Budget& budget) {
    return state.propagation->reason(Literal::from_code(code), budget);
  }));
}

std::span<const int> Propagator::conflict() {
  State& state = *state_;
  if (!failed()) throw InputError("there is no conflict, since the propagator has not failed");
  state.clause.clear();
  state.lowered.clear();
  if (state.propagation->level() == 0) return {};
  for (const int literal : state.plain.refused) {
    const Index code = state.plain.numbering->code(literal);
    if (code == Numbering::never) return state.clause = {-literal};
    state.lowered.push_back(Literal::from_code(code));
  }
  return state.negate(state.within_limits(
      [&](const Budget& budget) { return state.propagation->conflict(state.lowered, budget); }));
}

}  // namespace polyclone
