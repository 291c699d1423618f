// Every option that shapes the reading, the rules or the query, for every front end.
#include "settings/table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include "core/lazy.hpp"
#include "core/words.hpp"
#include "formats/read/building/columns.hpp"
#include "operations/clone.hpp"
#include "polyclone/tasks.hpp"
#include "settings/stores.hpp"

namespace polyclone {
namespace {

constexpr auto question_names = std::to_array<std::string_view>(
    {"enumerate", "count", "sample", "member", "verify", "propagate", "reduce", "covers", "basis",
     "implications", "classify", "encode", "solvers", "inspect", "rules"});

constexpr QuestionSet by(std::initializer_list<std::string_view> names) {
  QuestionSet set = 0;
  for (const std::string_view name : names) {
    const auto* found = std::ranges::find(question_names, name);
    if (found == question_names.end()) throw InputError("there is no question " + excerpt(name));
    set |= 1U << (found - question_names.begin());
  }
  return set;
}

constexpr QuestionSet by_searches = by({"enumerate", "count", "sample", "member", "verify"});
constexpr QuestionSet by_exports = by_searches | by({"reduce"});
constexpr QuestionSet by_constrained = by_exports | by({"propagate"});
constexpr QuestionSet by_queries = by_constrained | by({"covers"});
constexpr QuestionSet by_closures = by_queries | by({"basis", "implications", "classify"});
constexpr QuestionSet by_readers = by_closures | by({"encode"});
constexpr QuestionSet by_inspectors = by_readers | by({"inspect", "rules"});
constexpr QuestionSet by_rules = by({"rules"});
constexpr QuestionSet by_no_command = 0;

std::string format_list() { return fmt::format("{}", fmt::join(input_format_names(), ", ")); }

// clang-format off
std::vector<Setting> make_table() {
  using enum SettingInfo::Kind;
  using enum SettingInfo::Group;
  using To = Settings&;
  using Value = const SettingValue&;
  constexpr bool repeats = true;
  constexpr Setting::Store later = nullptr;
  return {
    {{"from", word, "FORMAT", made_once<format_list>(), input},
     by_inspectors, [](To to, Value value) {
       to.reading.format =
           value.text.empty() ? std::nullopt : std::optional(parse_format(value.text));
     }},
    {{"scale", word, "KIND", "Make columns such as cap=red (nominal), or legs>=4 (ordinal)", input},
     by_inspectors, [](To to, Value value) {
       const auto kind = value.choice({"nominal", "ordinal"});
       to.reading.scale = !kind ? Scale::none : *kind == 0 ? Scale::nominal : Scale::ordinal;
     }},
    {{"id", text, "COL", "For pairs, the column that names the basket; for edges, one end", input},
     by_inspectors, [](To to, Value value) { to.reading.id = value.text; }},
    {{"item", text, "COL", "The column that names the item, or the other end", input},
     by_inspectors, [](To to, Value value) { to.reading.item = value.text; }},
    {{"project", list, "COLS", "Keep these columns, such as 1,4,7-9 or eggs,milk", input, repeats},
     by_inspectors, [](To to, Value value) { value.add_text_to(to.reading.project); }},
    {{"drop", list, "COLS", "Leave these columns out", input, repeats},
     by_inspectors, [](To to, Value value) { value.add_text_to(to.reading.drop); }},
    {{"encoding", text, "NAME", "The file's encoding, where it cannot be told", input},
     by_inspectors, [](To to, Value value) { to.reading.encoding = value.text; }},
    {{"header", flag, "", "A csv file's first row names the columns", input},
     by_inspectors, [](To to, Value value) { store_header(to, value, true); }},
    {{"no-header", flag, "", "It holds values", input},
     by_inspectors, [](To to, Value value) { store_header(to, value, false); }},
    {{"blank-is-empty", flag, "", "Read a blank line of a sets file as the empty set", input},
     by_inspectors, [](To to, Value value) { to.reading.blank_is_empty_set = value.flag() == true; }},
    {{"skip", number, "N", "Leave out the first N lines", input},
     by_inspectors, [](To to, Value value) { to.reading.skip = value.number().value_or(0); }},
    {{"labels", text, "COL", "The column that names the rows, or none", input},
     by_inspectors, [](To to, Value value) { to.reading.labels = value.text; }},
    {{"missing", text, "TEXT", "Cells with this text are empty", input},
     by_inspectors, [](To to, Value value) { to.reading.missing = value.text; }},
    {{"transpose", flag, "", "Swap rows and columns", input},
     by_inspectors, [](To to, Value value) { to.reading.transpose = value.flag() == true; }},
    {{"checks", flag, "", "A code's rows are its parity checks", input},
     by_inspectors, [](To to, Value value) { store_code_rows(to, value, CodeRows::checks); }},
    {{"generators", flag, "", "They generate it", input},
     by_inspectors, [](To to, Value value) { store_code_rows(to, value, CodeRows::generators); }},
    {{"names", flag, "", "Write a CNF's variables by the names in its comments", input},
     by_inspectors, [](To to, Value value) { to.reading.names = value.flag() == true; }},

    {{"find", word, "TASK", "A task that 'polyclone --help' lists, such as cliques", problem},
     by_closures | by({"inspect"}), [](To to, Value value) {
       to.reading.kind = value.text.empty() ? InputKind::any : find_task(value.text).kind;
     }},
    {{"clone", word, "NAME", "A clone of Post's lattice, such as E2, D2, L0 or S10^3", problem},
     by_readers, [](To to, Value value) {
       if (!value.text.empty()) Clone::named(value.text);
       to.rules.clone = value.text;
     }, nullptr,
     {{by({"encode"}), "For dnf: E2 (default), S10 or S12. For hypergraph: S10 (default) or S12. "
                       "For free: any"}}},
    {{"domain", number, "N", "The number of values, up to 256. Formulas go modulo it", problem},
     by_inspectors & ~by_rules, store_domain},
    {{"algebra-name", text, "NAME", "Which algebra to take, where the file has several", problem},
     by_readers, store_algebra_name, complete_algebra_name},
    {{"algebra", file, "FILE.ua", "The operations of a UACalc algebra", problem},
     by_readers, store_algebra},
    {{"op", word, "OP",
      "Repeatable: a name (and, or, xor, not, maj, min, max), a formula, or table:0001", problem,
      repeats},
     by_readers, store_operation},
    {{"up", list, "COLS", "Columns that may be set to 1, or all", problem, repeats},
     by_closures, later, [](To to, Value value) { value.add_columns_to(to.rules.up); }},
    {{"down", list, "COLS", "Columns that may be set to 0, or all", problem, repeats},
     by_closures, later, [](To to, Value value) { value.add_columns_to(to.rules.down); }},
    {{"subsets", list, "COLS", "After closing, these columns may be set to 0", problem, repeats},
     by_queries, later, [](To to, Value value) { value.add_columns_to(to.rules.subsets); }},
    {{"supersets", list, "COLS", "After closing, these columns may be set to 1", problem, repeats},
     by_queries, later, [](To to, Value value) { value.add_columns_to(to.rules.supersets); }},
    {{"min-support", text, "N|P%", "Only what lies within so many rows", problem},
     by_queries | by({"implications", "rules"}),
     [](To, Value value) { if (!value.text.empty()) parse_support(value.text, 0); },
     complete_support, {{by({"implications"}), "Only the premises within so many rows"}}},
    {{"minimal", flag, "", "Only the minimal members, by inclusion", problem},
     by_queries, [](To to, Value value) { store_selection(to, value, Select::minimal); }},
    {{"maximal", flag, "", "Only the maximal members", problem},
     by_queries, [](To to, Value value) { store_selection(to, value, Select::maximal); }},
    {{"select", word, "WHICH", "Which members are results: all, minimal or maximal", problem},
     by_no_command, [](To to, Value value) {
       to.rules.select = Select(value.choice({"all", "minimal", "maximal"}).value_or(0));
     }},
    {{"keep-zero", flag, "", "Let the all-zero vector be minimal or maximal", problem},
     by_queries, [](To to, Value value) { to.rules.keep_zero = value.flag() == true; }},
    {{"keep-one", flag, "", "Let the all-one vector be minimal or maximal", problem},
     by_queries, [](To to, Value value) { to.rules.keep_one = value.flag() == true; }},
    {{"complement", flag, "", "Complement each result: a hypergraph's transversals", problem},
     by_queries, [](To to, Value value) { to.rules.complement = value.flag() == true; }},
    {{"min-size", number, "N", "Only the results with at least so many ones", problem},
     by_queries | by_rules, [](To to, Value value) { to.options.min_size = value.number().value_or(0); }},
    {{"max-size", number, "N", "Only the results with at most so many ones", problem},
     by_queries | by_rules, [](To to, Value value) { to.options.max_size = value.number(); }},
    {{"weights", file, "FILE", "A name and a number on each line, or input for a graph's own",
      problem},
     by_exports, store_weights, complete_weights},
    {{"min-weight", text, "W", "Only the results whose ones weigh at least so much", problem},
     by_exports, [](To to, Value value) { to.options.min_weight = value.decimal(); }},
    {{"max-weight", text, "W", "Only the results whose ones weigh at most so much", problem},
     by_exports, [](To to, Value value) { to.options.max_weight = value.decimal(); }},
    {{"probabilities", file, "FILE", "As --weights, from 0 to 1: the chance of a 1 in each column",
      problem},
     by({"count", "sample"}), [](To to, Value) { to.options.probabilities.clear(); },
     [](To to, Value value) {
       to.options.probabilities = read_probabilities(value.text, *value.input, to.options.limits);
     }},
    {{"assume", list, "COL=VALUE,...", "Only the results with these values", problem, repeats},
     by_queries | by_rules, later, [](To to, Value value) {
       for (const Cell cell : find_cells(value.names(), value.input->aliases, value.text))
         to.options.assume.push_back(cell);
     }},
    {{"where", text, "FORMULA", "Repeatable: a constraint such as 'tea -> jam' or '3*tea + jam <= 4'",
      problem, repeats},
     by_constrained | by_rules, later, [](To to, Value value) {
       to.rules.where.push_back({std::string(value.text)});
     }},
    {{"where-file", file, "FILE", "Repeatable: constraints as a CNF or as OPB", problem, repeats},
     by_constrained | by_rules, later, [](To to, Value value) {
       to.rules.where.push_back(read_constraint(value.text, *value.input, to.options.limits));
     }},
    {{"min-confidence", text, "P%", "Only the rules that hold so often, as 60% or 0.6", problem},
     by_rules, store_confidence},
    {{"min-lift", text, "X", "Only the rules with at least this lift", problem},
     by_rules, [](To to, Value value) { to.options.min_lift = value.decimal().value_or(0); }},
    {{"then", list, "COLS", "Only these are conclusions, and none is in a premise", problem, repeats},
     by_rules, later, [](To to, Value value) { value.add_columns_to(to.options.conclusions); }},
    {{"productive", flag, "", "Only the rules that beat each smaller premise", problem},
     by_rules, [](To to, Value value) { to.options.productive = value.flag() == true; }},

    {{"order", word, "KEY",
      "lex, support, largest, smallest, heaviest or lightest; with --limit, the best results",
      results},
     by({"enumerate", "reduce", "rules"}), [](To to, Value value) {
       to.options.order = value.text.empty() ? Order::any : parse_order(value.text);
     }, nullptr,
     {{by_rules, "support, confidence, lift or leverage; with --limit, the best rules"},
      {by({"reduce"}), "The objective of opb or wcnf: support, largest, smallest, heaviest or lightest"}}},
    {{"limit", number, "N", "End after this many results", results},
     by({"enumerate", "sample", "implications", "covers", "rules"}),
     [](To to, Value value) { to.options.limit = value.number(); }, nullptr,
     {{by({"sample"}), "How many to draw (default 1)"}}},
    {{"anytime", flag, "", "With --order and --limit: when stopped, give the best so far", results},
     by({"enumerate"}), [](To to, Value value) { to.options.anytime = value.flag() == true; }},
    {{"show", list, "WHAT", "Beside each result: support, rows, weight, or a list of these",
      results, repeats},
     by({"enumerate", "sample", "basis", "implications", "reduce", "rules"}), store_show, nullptr,
     {{by_rules, "Any of support, confidence, lift and leverage (default: the first three)"},
      {by({"reduce"}), "rows: after the columns, a variable for each row that holds the result"},
      {by({"basis"}), "rows: beside each row, its label or number"},
      {by({"implications"}), "support: beside each implication, how many rows have its premise"}}},

    {{"solver", text, "NAME", "One that 'polyclone solvers' lists", running},
     by_searches, [](To to, Value value) { to.options.solver = value.text; }},
    {{"plugin", file, "FILE.so", "Load a solver", running, repeats},
     by_searches | by({"solvers"}),
     [](To to, Value value) { to.options.plugins.push_back(Plugin::load(value.text)); }},
    {{"threads", number, "N", "Threads to search on (default 1)", running},
     by_searches | by_rules, [](To to, Value value) {
       to.options.threads = value.number(1, Options::max_threads).value_or(1);
     }},
    {{"shard", word, "I/N", "Only part I, from 1, of N disjoint parts", running},
     by({"enumerate", "count"}), store_shard},
    {{"block-size", number, "N", "Results per hand-over; with 1, --stats times each delay",
      running},
     by({"enumerate"}),
     [](To to, Value value) { to.options.block_size = value.number().value_or(0); }},
  };
}
// clang-format on

}  // namespace

QuestionSet question_named(std::string_view name) { return by({name}); }

std::span<const Setting> setting_table() { return made_once<make_table>(); }

}  // namespace polyclone
