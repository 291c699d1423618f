#include "query/checks.hpp"

#include <fmt/format.h>

#include "boolean/normal_form/relaxation.hpp"
#include "query/query.hpp"

namespace polyclone {

namespace {

void check_weights(const Problem& problem, const Options& options) {
  const std::size_t columns = problem.names().size();
  const bool used = options.min_weight || options.max_weight || options.show.weight ||
                    options.order == Order::heaviest || options.order == Order::lightest;
  if (!used && options.weights.empty()) return;
  if (problem.rules().domain != 2)
    throw InputError("weights are summed over ones, so they need two values",
                     "leave out --weights");
  if (options.weights.empty() && columns != 0)
    throw InputError("a bound, an order or a field by weight needs weights", "give --weights");
  if (options.weights.size() != columns) {
    throw InputError(
        fmt::format("there are {} weights for {} columns", options.weights.size(), columns));
  }
  std::ignore = Weighting(options.weights);
  if (options.min_weight && options.max_weight &&
      weights_of(options, options.min_weight->places()).empty()) {
    throw InputError(fmt::format("the minimum weight {} is above the maximum weight {}",
                                 options.min_weight->to_string(), options.max_weight->to_string()));
  }
}

}  // namespace

void check(const Problem& problem, std::span<const Cell> cells) {
  for (const Cell cell : cells) {
    check_column(cell.column, problem.names().size());
    if (cell.value < problem.rules().domain) continue;
    throw InputError(fmt::format("column '{}' cannot have the value {}",
                                 problem.names()[cell.column], cell.value),
                     fmt::format("use a value below {}", problem.rules().domain));
  }
}

void check(const Problem& problem, const Vector& vector) {
  if (vector.size() != problem.names().size()) {
    throw InputError(fmt::format("the vector has {} values, but there are {} columns",
                                 vector.size(), problem.names().size()));
  }
  check(problem, cells_of(vector));
}

void check(const Problem& problem, const Options& options) {
  require_no_rule_measure(options);
  if (options.threads < 1 || options.threads > Options::max_threads) {
    throw InputError(fmt::format("cannot run on {} threads", options.threads),
                     fmt::format("use 1 to {}", Options::max_threads));
  }
  const Shard shard = options.shard;
  if (shard.index < 1 || shard.index > shard.count || shard.count > Shard::max_count) {
    throw InputError(fmt::format("there is no shard {}/{}", shard.index, shard.count),
                     fmt::format("use I/N with I from 1 to N, and N up to {}", Shard::max_count));
  }
  check_bounds(problem, options);
}

void require_no_rule_measure(const Options& options) {
  const Show show = options.show;
  if (options.order < Order::confidence && !show.confidence && !show.lift && !show.leverage) return;
  throw InputError("only association rules have a confidence, a lift and a leverage",
                   "leave that out, or ask for the rules");
}

void check_bounds(const Problem& problem, const Options& options) {
  check(problem, options.assume);
  check_weights(problem, options);
  if (options.anytime &&
      (!options.limit || options.order == Order::any || options.order == Order::lex)) {
    throw InputError("--anytime gives the best results so far, and needs to know which those are",
                     "give --limit, and an --order by size, weight or support");
  }
  if (options.max_size && options.min_size > *options.max_size) {
    throw InputError(fmt::format("the minimum size {} is above the maximum size {}",
                                 options.min_size, *options.max_size),
                     fmt::format("for the sizes between them, write --min-size {} --max-size {}",
                                 *options.max_size, options.min_size));
  }
  const bool by_support =
      options.show.support || options.show.rows || options.order == Order::support;
  const bool by_size = options.min_size > 0 || options.max_size ||
                       options.order == Order::largest || options.order == Order::smallest;
  if (problem.rules().domain != 2 && (by_size || by_support)) {
    throw InputError("sizes and supports count ones, so they need two values",
                     "leave out the bounds, what is shown, and any order but lex");
  }
  if (by_support && problem.table() == nullptr) {
    throw InputError("a ready target has no rows to give a support",
                     "leave out --show and --order support");
  }
}

void require_any_weight(const Options& options, std::string_view what) {
  if (!options.min_weight && !options.max_weight) return;
  throw InputError(fmt::format("{} cannot hold a bound on the weight", what),
                   "leave out --min-weight and --max-weight");
}

void require_unconstrained(const Problem& problem, std::string_view what) {
  if (problem.where().empty()) return;
  throw InputError(fmt::format("{} cannot hold side constraints", what),
                   "leave out --where and --where-file");
}

void require_any_support(const Problem& problem, std::string_view what) {
  if (problem.rules().min_support == 0) return;
  throw InputError(fmt::format("{} cannot hold a minimum support", what),
                   "leave out the minimum support");
}

void require_closed(const Problem& problem, std::string_view what) {
  if (!relaxes(problem.rules())) return;
  throw InputError(fmt::format("{} cannot hold subsets or supersets", what),
                   "leave out --subsets and --supersets");
}

void require_equal_weights(const Problem& problem, const Options& options) {
  if (!options.probabilities.empty())
    throw InputError("a count would ignore the probabilities", "ask for the chance");
  if (problem.weighting().empty()) return;
  throw InputError(
      fmt::format("the line '{:.60}' gives the models weights, which a count would ignore",
                  problem.weighting()),
      "ask for the chance, which is the weighted count, or delete such lines");
}

void require_all_members(const Problem& problem, std::string_view what) {
  if (problem.rules().select == Select::all) return;
  throw InputError(fmt::format("{} is about the whole closure", what),
                   "do not ask for minimal or maximal members");
}

}  // namespace polyclone
