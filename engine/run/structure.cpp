#include "run/structure.hpp"

#include <fmt/format.h>

#include <utility>

namespace polyclone {

void LineOutput::write(const Problem& problem, const Options& options, Outcome& outcome,
                       const TextSink& out, const std::function<void(LineOutput&)>& body) {
  Run::perform(options, outcome, [&](Run& run) {
    run.begin_results();
    LineOutput lines(problem, run, out);
    try {
      guarded([&] { with_deep_stack(problem.names().size(), [&] { body(lines); }); });
    } catch (const Halt&) {  // NOLINT(bugprone-empty-catch): the limit is reached
    } catch (const Stopped&) {
      lines.text_.erase(lines.text_.rfind('\n') + 1);
      lines.flush();
      throw;
    }
    lines.flush();
  });
}

void LineOutput::flush() {
  // Emptied first, so that a sink which throws is not given the text again.
  std::string piece = std::exchange(text_, {});
  if (!piece.empty()) out_(piece);
  piece.clear();
  text_ = std::move(piece);
}

void LineOutput::beat() {
  const double now = budget().elapsed();
  if (now >= next_flush_ && !text_.empty()) {
    flush();
    next_flush_ = now + 0.005;
  }
  run_.report(static_cast<double>(run_.given()));
}

std::optional<InputError> why_no_structure(const Problem& problem, const Options& options,
                                           std::string_view what) {
  const auto refusal = [&](std::string_view cause, const char* remedy) {
    return InputError(fmt::format("{} {}", what, cause), remedy);
  };
  const Rules& rules = problem.rules();
  if (problem.table() == nullptr)
    return refusal("need rows, and this input is a ready target", "enumerate it first");
  if (!problem.has_clone()) return refusal("need two values and no operator on whole vectors", "");
  if (rules.select != Select::all)
    return refusal("are about the whole closure", "do not ask for minimal or maximal members");
  if (!rules.subsets.empty() || !rules.supersets.empty())
    return refusal("cannot follow --subsets or --supersets", "use --down or --up, or neither");
  if (options.threads != 1 || options.shard.index != 1 || options.shard.count != 1 ||
      !options.solver.empty())
    return refusal("come from one search of their own", "leave out the threads, shard and solver");
  if (options.min_weight || options.max_weight || options.show.weight)
    return refusal("have no weights", "leave out the bounds on the weight, and --show weight");
  if (options.order != Order::any)
    return refusal("come in the order of their search", "leave out the order");
  return std::nullopt;
}

Context context_of(const Problem& problem, const Budget& budget) {
  const Generators& generators = problem.generators(budget);
  const Cubes& cubes = generators.cubes;
  const Rules& rules = problem.rules();
  if (rules.min_support == 0 || generators.clone.dual()) return reduced_context(cubes, budget);
  const bool widened = !rules.up.empty() || !rules.down.empty();
  const SetFamily given =
      widened ? normal_form(*problem.table(), {}, budget).cubes.allowed : SetFamily();
  return weighed_context(cubes, widened ? given : cubes.allowed, problem.table()->size(),
                         rules.min_support, budget);
}

}  // namespace polyclone
