// The commands, with the options that are their own. The others come from the library's table.
#include "arguments.hpp"

#include <fmt/format.h>

#include "amounts.hpp"
#include "option_kinds.hpp"
#include "polyclone/tasks.hpp"

namespace polyclone::cli {
namespace {

constexpr const char* general_examples = R"(Examples:
  polyclone enumerate baskets.csv --find closed-itemsets --min-support 5%
  polyclone count graph.txt --find cliques
  polyclone count code.txt --op xor
  polyclone member rows.txt --op maj --vector 0110 --explain
  polyclone reduce rows.txt --clone D2 --to cnf -o rows.cnf
  polyclone classify --op 'x & (y | z)'

Run 'polyclone help COMMAND' for a command's options.
Exit status: 0 done; 1 a "no" or a failed cross-check; 2 bad usage or input;
3 stopped by time, memory or a failed write; 130 interrupted.)";

/// Declares one command's options.
class Declaration : OptionKinds {
 public:
  Declaration(CLI::App& command, Arguments& given) : OptionKinds(command), given_(given) {}

  void enumerate() {
    plain();
    formats({"matrix", "sets", "csv", "jsonl", "items", "dimacs", "dot", "graphml"});
  }
  void count() {
    plain();
    group(SettingInfo::Group::results);
    choice("--by", given_.by, "WHAT", "A count for each number of ones, or for a 1 in each column",
           {"size", "column"});
  }
  void sample() {
    enumerate();
    number("--seed", given_.seed, "The same seed gives the same draws (default 0)");
  }
  void member() {
    plain();
    group("Queries");
    text("--vector", given_.vectors, "V", "Values such as 0110, or a set such as '{eggs milk}'")
        ->allow_extra_args(true);
    text("--queries", given_.queries, "FILE", "A file of vectors");
    text("--queries-from", given_.queries_from, "FORMAT", "Its format");
    flag("--explain", given_.explain,
         "Give a term that builds each member, or a constraint that it breaks");
  }
  void reduce() {
    plain();
    formats({"cnf", "xcnf", "opb", "wcnf", "nnf", "minizinc", "dnf", "hypergraph", "dot"});
    choice("--dialect", given_.dialect, "WORD",
           "Declare the columns by 'c p show', by 'c ind', or not at all",
           {"show", "ind", "plain"});
  }
  void basis() {
    plain();
    formats({"matrix", "sets", "csv", "jsonl"});
  }
  void implications() {
    plain();
    formats({"sets", "jsonl", "cnf"});
  }
  void rules() {
    plain();
    formats({"sets", "csv", "jsonl"});
  }
  void covers() {
    plain();
    formats({"sets", "matrix", "jsonl", "dot", "graphml"});
  }
  void classify() { common(false); }
  void encode() {
    choice("KIND", given_.kind, "", "The problem that FILE holds",
           {"dnf", "hypergraph", "matroid", "hitting-set", "exact-cover", "free"})
        ->required();
    common(false);
    group(SettingInfo::Group::problem);
    number("--size", given_.size,
           "For hitting-set: how many vertices may be used. For free: the variables");
    formats({"matrix", "csv", "jsonl"});
  }
  void plain() { common(true); }
  void settings() {
    for (const SettingInfo& info : settings_for(given_.command))
      setting(info, given_.settings[info.name]);
  }

 private:
  void common(bool needs_file) {
    text("FILE", given_.file, "", "The rows, or - for standard input")->required(needs_file);
    settings();
    group(SettingInfo::Group::running);
    text("-o,--output", given_.output, "FILE", "Write here, replacing the file only on success");
    amount("--time-limit", given_.time_limit, "TIME", parse_seconds,
           "Stop after so many seconds, or after 5m or 2h");
    amount("--memory-limit", given_.memory_limit, "SIZE", parse_mebibytes,
           "Stop at so many MiB, or at 500M or 2G");
    flag("--stats", given_.stats,
         "Show the time and memory, and a search's solver, count and delay");
    flag("-q,--quiet", given_.quiet, "No notes and no progress line");
  }

  void formats(const std::vector<std::string>& names) {
    group(SettingInfo::Group::results);
    choice("--to", given_.to, "FORMAT", "The format to write", names);
  }

  Arguments& given_;
};

struct Command {
  const char *name, *summary;
  void (Declaration::*declare)();
  const char* example;
};

constexpr Command commands[] = {
    {"inspect", "Show how a file is read, and how else it may be", &Declaration::plain,
     "baskets.csv --labels 1"},
    {"enumerate", "List each vector of the closure once", &Declaration::enumerate,
     "rows.txt --op and --op not --limit 10"},
    {"count", "Count the closure exactly", &Declaration::count,
     "baskets.dat --clone E2 --assume milk=1"},
    {"member", "Say yes or no for each vector", &Declaration::member,
     "rows.txt --op xor --vector 0110 --vector 1111"},
    {"propagate", "Show the values that the assumptions force", &Declaration::plain,
     "rows.txt --op and --assume 1=1,4=0"},
    {"sample", "Draw uniform random members", &Declaration::sample,
     "rows.txt --op maj --limit 100 --seed 7"},
    {"reduce", "Write the target for other solvers", &Declaration::reduce,
     "rows.txt --clone L0 --to xcnf"},
    {"verify", "Check a solver against CaDiCaL", &Declaration::plain,
     "rows.txt --op maj --solver ideals"},
    {"classify", "Name the clone of some operations, or what a file is closed under",
     &Declaration::classify, "--op maj --op xor3"},
    {"basis", "Keep an irredundant set of rows with the same closure", &Declaration::basis,
     "baskets.dat --op union"},
    {"implications", "List the canonical basis of the implications that hold in the rows",
     &Declaration::implications, "baskets.dat --min-support 2 --show support"},
    {"rules", "List association rules, or the best of them", &Declaration::rules,
     "baskets.dat --min-support 1% --min-confidence 60% --order lift --limit 20"},
    {"covers", "List or draw the edges of the lattice", &Declaration::covers,
     "context.cxt --find concepts --to dot"},
    {"encode", "Write a classic problem, or a free algebra, as generators", &Declaration::encode,
     "hitting-set edges.dat --size 3"},
    {"solvers", "List the solvers, their targets and their guarantees", &Declaration::settings,
     "--plugin ./mine.so"},
};

std::string list_of_tasks() {
  std::string text =
      "\n\nTasks, for 'polyclone enumerate FILE --find TASK' and the other commands:";
  for (const TaskInfo& task : tasks())
    text += fmt::format("\n  {:<19}of {}: {}", task.name, task.file, task.gives);
  return text;
}

}  // namespace

const std::vector<std::string>& Arguments::texts(std::string_view name) const {
  static const std::vector<std::string> none;
  const auto found = settings.find(find_setting(name).name);
  return found != settings.end() ? found->second : none;
}

void declare_commands(CLI::App& app, std::string_view chosen, Arguments& given) {
  app.description(app.get_description() + list_of_tasks());
  app.footer(general_examples);
  for (const Command& command : commands) {
    CLI::App& sub = *app.add_subcommand(command.name, command.summary)->group("Commands");
    sub.footer(std::string("Example:\n  polyclone ") + command.name + " " + command.example);
    if (chosen != command.name) continue;
    given.command = command.name;
    (Declaration(sub, given).*command.declare)();
  }
}

}  // namespace polyclone::cli
