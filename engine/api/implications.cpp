#include <fmt/format.h>

#include <utility>

#include "api/lazy_run.hpp"
#include "exports/exports.hpp"
#include "formats/write/set_speller.hpp"
#include "polyclone/closure.hpp"
#include "query/checks.hpp"
#include "run/structure.hpp"
#include "structure/canonical_basis.hpp"

namespace polyclone {
namespace {

using BasisState = Stream<Implication>::State;

/// Gives each premise with its conclusion, which leaves the premise out.
void for_each_in_basis(BasisState& state, const TextSink& out,
                       const std::function<void(LineOutput&, ConstBits, ConstBits)>& visit) {
  LineOutput::write(*state.problem, state.options, state.outcome, out, [&](LineOutput& lines) {
    lines.run().outcome().solver = "close-by-one";
    lines.run().outcome().clone = "E1";
    const Context context = context_of(lines.problem(), lines.budget());
    BitRow conclusion = empty_row(context.rows.width());
    const ImplicationSink sink = [&](ConstBits premise, ConstBits closure) {
      assign(conclusion, closure);
      subtract(conclusion, premise);
      visit(lines, premise, conclusion);
      lines.end_result();
    };
    simd::dispatch<simd::Needs::bit_gathers>(
        [&]<simd::Level level>() { list_canonical_basis<level>(context, lines.pulse(), sink); });
  });
}

std::size_t support_of(ConstBits premise, const LineOutput& lines, RowIndex::Room& room) {
  const SetView held = SetView::of_bits(premise, lines.problem().names().size());
  return lines.problem().row_index(lines.budget()).holders(held, room).size();
}

/// The header counts the clauses, so they wait for the whole basis.
void write_horn_clauses(BasisState& state, const TextSink& out) {
  const std::vector<std::string>& names = state.problem->names();
  const Budget budget(state.options.limits);
  SetFamily premises(names.size()), conclusions(names.size());
  for_each_in_basis(state, {}, [&](LineOutput&, ConstBits premise, ConstBits conclusion) {
    premises.add_bits(premise);
    conclusions.add_bits(conclusion);
  });
  const Ending ending = std::exchange(state.outcome.ending, Ending::interrupted);
  const auto source = [&](const ConstraintSinks& sinks) {
    std::vector<int> clause;
    for (std::size_t at = 0; at < premises.size(); ++at) {
      budget.check();
      clause.clear();
      premises[at].for_each(
          [&](Index column) { clause.push_back(Literal(column, false).dimacs()); });
      clause.push_back(0);
      conclusions[at].for_each([&](Index column) {
        clause.back() = Literal(column, true).dimacs();
        sinks.clauses(clause);
      });
    }
    return names.size();
  };
  try {
    write_cnf(source, names, false, Dialect::show, out);
  } catch (const Stopped& stop) {
    state.outcome.ending = stop.ending();
    throw;
  }
  state.outcome.ending = ending;
}

}  // namespace

template <>
void BasisState::list(const Give& give) {
  RowIndex::Room room;
  for_each_in_basis(*this, {}, [&](LineOutput& lines, ConstBits premise, ConstBits conclusion) {
    const Implication item{indices_of(premise), indices_of(conclusion),
                           support_of(premise, lines, room)};
    give(&item);
  });
}

template <>
void BasisState::write(Format format, const TextSink& out) {
  if (format == Format::cnf) {
    if (options.show.support) throw InputError("cnf cannot hold a support", "use sets or jsonl");
    return guarded([&] { write_horn_clauses(*this, out); });
  }
  const bool json = format == Format::jsonl;
  if (!json && format != Format::sets) {
    throw InputError(fmt::format("implications cannot be written as {}", name_of(format)),
                     "use sets, jsonl or cnf");
  }
  SetSpeller speller(format, problem->names(), "->");
  RowIndex::Room room;
  for_each_in_basis(*this, out, [&](LineOutput& lines, ConstBits premise, ConstBits conclusion) {
    std::string& text = lines.text();
    if (json) text += R"({"premise":)";
    speller.start(premise);
    speller.append(text);
    text += json ? R"(,"conclusion":)" : " -> ";
    speller.start(conclusion);
    speller.append(text);
    if (options.show.support)
      (text += json ? R"(,"support":)" : " #SUP: ") +=
          std::to_string(support_of(premise, lines, room));
    text += json ? "}\n" : "\n";
  });
}

Stream<Implication> Closure::implications(Options options) const {
  if (auto refusal = why_no_structure(*problem_, options, "implications"))
    throw *std::move(refusal);
  const Clone clone = Clone::of(problem_->rules(), Budget(options.limits));
  if (clone.dual() || (clone.core() != Core::e2 && clone.core() != Core::i2)) {
    throw InputError(fmt::format("implications describe a closure under intersection, not under {}",
                                 clone.name()),
                     "leave out the clone and the operations");
  }
  // An itemset task leaves out the empty set, which is a premise all the same.
  const std::size_t size_by_task = traits_of(task_).of_baskets ? 1 : 0;
  if (problem_->rules().complement || !options.assume.empty() || options.min_size > size_by_task ||
      options.max_size) {
    throw InputError("implications take no complement, assumption or bound on the size",
                     "narrow them by a minimum support, or keep fewer columns");
  }
  require_no_rule_measure(options);
  require_any_weight(options, "implications");
  require_unconstrained(*problem_, "implications");
  if (options.show.rows || options.show.weight) {
    throw InputError(std::string("an implication shows its support, but not its ") +
                         (options.show.rows ? "rows" : "weight"),
                     "use --show support");
  }
  return Stream<Implication>(std::make_unique<BasisState>(problem_, std::move(options)));
}

}  // namespace polyclone
