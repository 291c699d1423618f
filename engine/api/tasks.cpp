#include "polyclone/tasks.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include "api/recipes.hpp"
#include "bits/bits.hpp"
#include "core/words.hpp"
#include "formats/read/graphs/graph_table.hpp"
#include "polyclone/spelling.hpp"
#include "query/checks.hpp"

namespace polyclone {
namespace {

/// What a task closes.
enum class Subject {
  baskets,   ///< rows, and the empty set is no result
  rows,      ///< as they are
  context,   ///< rows, whose closure has the full set even when there are none
  code,      ///< rows, whose closure has the empty set even when there are none; or parity checks
  graph,     ///< edges and vertices
  conflicts  ///< edges, none of which may lie in a member
};

struct Recipe {
  TaskInfo info;
  Subject subject;
  std::string_view clone;
  Select select = Select::all;
  bool downward = false, complement = false;
  Picture picture = Picture::order;
};

constexpr std::array recipes{
    Recipe{{"frequent-itemsets", "baskets or a table", "the sets of items that lie in some basket",
            "--down all --min-size 1", InputKind::rows},
           Subject::baskets,
           "",
           Select::all,
           true},
    Recipe{
        {"closed-itemsets", "baskets or a table", "those that lose a basket with any further item",
         "--clone E2 --min-size 1", InputKind::rows},
        Subject::baskets,
        "E2"},
    Recipe{{"maximal-itemsets", "baskets or a table", "those that lie in no other",
            "--clone E2 --maximal --keep-one", InputKind::rows},
           Subject::baskets,
           "E2",
           Select::maximal},
    Recipe{
        .info = {"concepts", "a context or a table", "the intents", "--clone E1", InputKind::rows},
        .subject = Subject::context,
        .clone = "E1",
        .picture = Picture::concepts},
    Recipe{{"knowledge-space", "sets or a table", "the unions, with the empty and the full set",
            "--clone V", InputKind::rows},
           Subject::context,
           "V"},
    Recipe{.info = {"median-network", "haplotypes", "the haplotypes and their medians",
                    "--clone D2", InputKind::rows},
           .subject = Subject::rows,
           .clone = "D2",
           .picture = Picture::network},
    Recipe{{"codewords", "a generator matrix or parity checks", "the words of the code",
            "--clone L0", InputKind::rows},
           Subject::code,
           "L0"},
    Recipe{{"circuits", "a generator matrix or parity checks", "the minimal nonzero words",
            "--clone L0 --minimal --keep-one", InputKind::rows},
           Subject::code,
           "L0",
           Select::minimal},
    Recipe{{"cliques", "a graph", "the maximal cliques", "--clone S10^2 --maximal --keep-one",
            InputKind::graph},
           Subject::graph,
           "S10^2",
           Select::maximal},
    Recipe{{"independent-sets", "a graph", "the maximal independent sets",
            "--from hypergraph --maximal --keep-zero --keep-one", InputKind::graph},
           Subject::conflicts,
           "",
           Select::maximal},
    Recipe{
        {"transversals", "edges as sets", "the minimal hitting sets",
         "--from hypergraph --maximal --keep-zero --keep-one --complement", InputKind::hypergraph},
        Subject::conflicts,
        "",
        Select::maximal,
        false,
        true},
    Recipe{{"all-cliques", "a graph", "every clique but the empty one",
            "--clone S10^2 --min-size 1", InputKind::graph},
           Subject::graph,
           "S10^2"}};

bool drops_empty_set(const Recipe& recipe) {
  return recipe.select == Select::all &&
         (recipe.subject == Subject::baskets || recipe.subject == Subject::graph);
}

const Recipe& recipe_named(std::string_view name) {
  std::vector<std::string> names;
  for (const Recipe& recipe : recipes) {
    if (recipe.info.name == lower_case(name)) return recipe;
    names.emplace_back(recipe.info.name);
  }
  throw InputError(fmt::format("there is no task {}", excerpt(name)),
                   did_you_mean(name, names, fmt::format("use {}", fmt::join(names, ", "))));
}

void refuse_rivals(const Recipe& recipe, const Rules& rules) {
  const auto refuse = [&](std::string_view what) {
    throw InputError(fmt::format("the task {} stands for {}, and takes no {}", recipe.info.name,
                                 recipe.info.stands_for, what),
                     "leave that out, or give those options in place of --find");
  };
  if (!rules.clone.empty() || !rules.operations.empty() || !rules.operators.empty() ||
      !rules.up.empty() || !rules.down.empty()) {
    refuse("other operations");
  }
  if (rules.domain != 0 && rules.domain != 2) refuse("other domain");
  if (rules.select != Select::all && recipe.select != Select::all && rules.select != recipe.select)
    refuse(rules.select == Select::minimal ? "--minimal" : "--maximal");
  // The bound on the size would then drop the full set in place of the empty one.
  if (rules.complement && (recipe.subject == Subject::baskets || drops_empty_set(recipe)))
    refuse("--complement");
  // These act before the selection, which would then choose among other sets than the task's.
  if (recipe.select != Select::all && !rules.subsets.empty()) refuse("--subsets");
  if (recipe.select != Select::all && !rules.supersets.empty()) refuse("--supersets");
  if (recipe.select == Select::minimal && rules.keep_zero) refuse("--keep-zero");
  // The one minimal clique would be the empty one.
  if (recipe.subject == Subject::graph && drops_empty_set(recipe) && rules.keep_zero)
    refuse("--keep-zero");
}

/// The rows of a graph are its edges, so any larger clique would have the support 0.
void refuse_supports(const Recipe& recipe, const Rules& rules, const Options& options) {
  if (recipe.info.kind == InputKind::rows) return;
  const auto refuse = [&](std::string_view option, std::string_view instead) {
    throw InputError(fmt::format("the results of the task {} have no support", recipe.info.name),
                     fmt::format("leave out {}{}", option, instead));
  };
  if (rules.min_support > 0) refuse("--min-support", "; --min-size bounds their size");
  if (options.order == Order::support) refuse("--order support", "; --order largest goes by size");
  if (options.show.support || options.show.rows) refuse("--show", "");
}

[[noreturn]] void refuse_input(const Recipe& recipe, std::string_view found) {
  throw InputError(fmt::format("the task {} takes {}, and this is {}", recipe.info.name,
                               recipe.info.file, found));
}

void check_formula(const Recipe& recipe, const Formula& formula) {
  if (recipe.subject == Subject::conflicts && formula.hypergraph) return;
  if (recipe.subject != Subject::code || !formula.clauses.empty())
    refuse_input(recipe, formula.hypergraph ? "a hypergraph" : "a formula");
  bool zero_passes = false;
  for (const int literal : formula.equations) {
    if (literal == 0 && !zero_passes) refuse_input(recipe, "a system that the zero word breaks");
    zero_passes = literal != 0 && zero_passes != (literal < 0);
  }
}

/// A closure of no rows is empty, but these tasks have their constants all the same.
void add_constant_row(bool value, Table& table, const Options& options) {
  if (options.show.support || options.show.rows)
    throw InputError("there are no rows to give a support", "leave out --show");
  table.add_set(all_below(value ? table.width() : 0));
}

void prepare_table(const Recipe& recipe, Input& input, const Rules& rules, const Options& options) {
  const Budget budget(options.limits);
  Table& table = std::get<Table>(input.content);
  if (recipe.info.kind == InputKind::graph) {
    table = input.kind == InputKind::graph ? with_vertices(std::move(table), budget)
                                           : graph_of_adjacency(table, budget, input.notes);
    input.kind = InputKind::graph;
  }
  if (recipe.subject == Subject::conflicts) {
    input.content = hypergraph_of(table, input.kind == InputKind::graph ? 2 : 0, budget);
    input.kind = InputKind::hypergraph;
  } else if (table.size() == 0 && rules.min_support == 0 &&
             (recipe.subject == Subject::context || recipe.subject == Subject::code)) {
    add_constant_row(recipe.subject == Subject::context, table, options);
  }
}

bool has_one(const std::vector<Cell>& cells) {
  return std::ranges::any_of(cells, [](Cell cell) { return cell.value != 0; });
}

}  // namespace

std::span<const TaskInfo> tasks() {
  static constexpr auto infos = [] {
    std::array<TaskInfo, recipes.size()> all{};
    std::ranges::transform(recipes, all.begin(), &Recipe::info);
    return all;
  }();
  return infos;
}

TaskTraits traits_of(std::string_view task) {
  for (const Recipe& recipe : recipes) {
    if (recipe.info.name != task) continue;
    return {recipe.subject == Subject::baskets, recipe.picture, recipe.subject == Subject::code};
  }
  return {};
}

const TaskInfo& find_task(std::string_view name) { return recipe_named(name).info; }

void apply_task(std::string_view name, Input& input, Rules& rules, Options& options) {
  const Recipe& recipe = recipe_named(name);
  refuse_rivals(recipe, rules);
  refuse_supports(recipe, rules, options);
  if (const Formula* formula = std::get_if<Formula>(&input.content)) {
    check_formula(recipe, *formula);
  } else {
    prepare_table(recipe, input, rules, options);
  }
  if (const Table* table = std::get_if<Table>(&input.content)) {
    rules.clone = recipe.clone;
    if (recipe.downward) rules.down = all_below(table->width());
  }
  if (recipe.select != Select::all) rules.select = recipe.select;
  rules.keep_one |= recipe.select != Select::all || drops_empty_set(recipe);
  rules.keep_zero |= recipe.subject == Subject::conflicts;
  rules.complement ^= recipe.complement;
  if (drops_empty_set(recipe)) options.min_size = std::max<std::size_t>(options.min_size, 1);
  input.task = recipe.info.name;
}

/// Without the empty set, the same columns can be 1. One must be 1 when a 0 there leaves nothing
/// else, and any nonzero member shows the candidates for that.
std::optional<std::vector<Cell>> propagate(const Closure& closure, const Options& options) {
  const std::size_t width = closure.names().size();
  if (options.min_size > 1 || options.max_size.value_or(width) < width ||
      (options.min_size == 1 && closure.domain() != 2)) {
    throw InputError("propagation cannot hold this bound on the size",
                     "leave out --min-size and --max-size");
  }
  require_any_weight(options, "propagation");
  const Budget budget(options.limits);
  auto forced = closure.propagate(options.assume, budget.as_limits());
  if (!forced || options.min_size == 0 || has_one(*forced)) return forced;
  if (forced->size() == width) return std::nullopt;
  const auto assuming = [&](Cell cell) {
    std::vector<Cell> fixed = options.assume;
    fixed.push_back(cell);
    return *closure.propagate(fixed, budget.as_limits());
  };
  Column open = 0;
  while (open < forced->size() && (*forced)[open].column == open) ++open;
  for (const Cell candidate : assuming({open, 1})) {
    if (candidate.value == 0) continue;
    const std::vector<Cell> rest = assuming({candidate.column, 0});
    if (rest.size() == width && !has_one(rest)) forced->push_back(candidate);
  }
  std::ranges::sort(*forced, {}, &Cell::column);
  return forced;
}

}  // namespace polyclone
