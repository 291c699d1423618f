#include "commands.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>

#include "endless.hpp"
#include "printable.hpp"

namespace polyclone::cli {
namespace {

Status write_results(Invocation& run, const Request& request, Results results) {
  const Closure& closure = request.closure;
  return write_all(
      run, std::move(results),
      result_format(run.given(), request.input_format, closure.names(), closure.domain()));
}

Status enumerate(Invocation& run) {
  const Request request = run.request();
  return write_results(
      run, request,
      request.closure.enumerate(warning_if_endless(run, request.closure, run.options(request))));
}

Status sample(Invocation& run) {
  const Request request = run.request();
  return write_results(run, request,
                       request.closure.sample(request.options.limit.value_or(1), run.given().seed,
                                              run.options(request)));
}

/// A name that would break its line is quoted, and so is one that could pass for quoted.
std::string on_one_line(const std::string& name) {
  if (printable(name) != name) return printable_name(name);
  if (!name.starts_with('"') && name.find('\n') == std::string::npos) return name;
  std::string quoted = "\"";
  for (const char letter : name) quoted.append(letter == '"' ? 2 : 1, letter);
  return quoted + '"';
}

/// One line for each size that occurs, or for each column.
template <class Number>
std::string lines_of(const std::vector<Number>& numbers, bool by_size, const Closure& closure) {
  std::string lines;
  for (std::size_t at = 0; at < numbers.size(); ++at) {
    const std::string& number = numbers[at].to_string();
    if (by_size && number == "0") continue;
    lines +=
        (by_size ? std::to_string(at) : on_one_line(closure.names()[at])) + " " + number + "\n";
  }
  return lines;
}

Status count(Invocation& run) { return count_request(run, run.request()); }

Status propagate(Invocation& run) {
  const Request request = run.request();
  const auto forced = polyclone::propagate(request.closure, run.options(request));
  if (!forced) {
    run.write("no\n");
    return answered_no;
  }
  run.write("yes\n" + text_of(*forced, request.closure.names(), "\n") +
            (forced->empty() ? "" : "\n"));
  return done;
}

Status reduce(Invocation& run) {
  const Request request = run.request();
  const Format format = chosen_format(run.given()).value_or(Format::cnf);
  const Options options = run.options(request);
  const bool has_objective = format == Format::opb || format == Format::wcnf;
  if (options.order != Order::any && !has_objective)
    throw InputError("only opb and wcnf have an objective", "give --to wcnf, or leave out --order");
  if (options.show.support || options.show.weight ||
      (options.show.rows && !has_objective && format != Format::cnf && format != Format::xcnf))
    throw InputError("an export can only show rows, in cnf, xcnf, opb or wcnf", "leave out --show");
  const std::string& dialect = run.given().dialect;
  request.closure.reduce(format, run.sink(), options,
                         dialect == "ind"     ? Dialect::ind
                         : dialect == "plain" ? Dialect::plain
                                              : Dialect::show);
  return done;
}

Status verify(Invocation& run) {
  const Request request = run.request();
  const Verdict verdict = request.closure.verify(run.options(request));
  run.outcome() = {.count = verdict.count, .solver = verdict.solver};
  const std::string reference = verdict.reference == "cadical" ? "CaDiCaL" : "saturation";
  if (verdict.solver == verdict.reference)
    run.console().note("the solver is its own reference here");
  if (verdict.finding == Verdict::Finding::agrees) {
    run.write(fmt::format("{} agrees on {} vectors with {}\n", verdict.solver,
                          verdict.count.to_string(), reference));
    return done;
  }
  const std::string difference =
      verdict.finding == Verdict::Finding::wrong_count
          ? fmt::format("it counts {} vectors, not {}", verdict.count.to_string(),
                        verdict.expected.to_string())
          : fmt::format("{} vector {}",
                        verdict.finding == Verdict::Finding::missing ? "missing"
                        : verdict.finding == Verdict::Finding::extra ? "extra"
                                                                     : "repeated",
                        text_of(verdict.vector));
  run.write(fmt::format("{} differs from {}: {}\n", verdict.solver, reference, difference));
  return answered_no;
}

Status basis(Invocation& run) {
  const Request request = run.request(true);
  const Closure& closure = request.closure;
  const Show show = request.options.show;
  if (show.support) throw InputError("a basis has no supports to show", "give --show rows");
  if (show.weight || show.confidence || show.lift || show.leverage)
    throw InputError("a basis has no weights to show, and no measure of a rule",
                     "give --show rows");
  Table kept(closure.names());
  std::vector<std::string> labels;
  for (const std::size_t row : closure.basis(run.limits())) {
    kept.add_cells(request.rows.row(row));
    labels.push_back(request.rows.label(row));
  }
  kept.set_labels(std::move(labels));
  (request.options.show.rows ? write_labelled_table : write_table)(
      kept, result_format(run.given(), request.input_format, closure.names(), closure.domain()),
      run.sink(), closure.domain());
  return done;
}

Status inspect(Invocation& run) {
  ReadOptions reading = settings_of(run.given()).reading;
  reading.limits = run.limits();
  run.write(printable(inspect_file(run.given().file, reading)));
  return done;
}

Status list_solvers(Invocation& run) {
  for (const SolverInfo& solver : solvers(settings_of(run.given()).options.plugins)) {
    // A counter takes the shards that the default solver cuts.
    const bool only_counts = solver.questions == std::vector<std::string>{"count"};
    run.write(fmt::format(
        "{:<14}{}\n  targets:    {}\n  questions:  {}\n  guarantee:  {}\n  threads and shards: "
        "{}\n",
        solver.name + " ", solver.summary, fmt::join(solver.targets, ", "),
        fmt::join(solver.questions, ", "), solver.guarantee,
        solver.cuttable ? "yes"
        : only_counts   ? "shards only"
                        : "no"));
    if (!solver.forms.empty())
      run.write(fmt::format("  forms:      {}\n", fmt::join(solver.forms, ", ")));
  }
  return done;
}

}  // namespace

Status count_request(Invocation& run, const Request& request) {
  const Closure& closure = request.closure;
  const Options options = run.options(request);
  const auto write = [&](auto total, auto by_size, auto by_column) {
    const std::string& by = run.given().by;
    if (by.empty()) return run.write((closure.*total)(options, &run.outcome()).to_string() + "\n");
    run.write(lines_of((closure.*(by == "size" ? by_size : by_column))(options, &run.outcome()),
                       by == "size", closure));
  };
  request.by_chance ? write(&Closure::chance, &Closure::chance_by_size, &Closure::chance_by_column)
                    : write(&Closure::count, &Closure::count_by_size, &Closure::count_by_column);
  return done;
}

std::string text_of(const Vector& vector) {
  const bool large = std::ranges::any_of(vector, [](unsigned value) { return value > 9; });
  return fmt::format("{}", fmt::join(vector, large ? "," : ""));
}

std::string text_of(std::span<const Cell> cells, std::span<const std::string> names,
                    std::string_view separator) {
  std::string text;
  for (const Cell cell : cells)
    text += fmt::format("{}{}={}", text.empty() ? "" : separator,
                        printable_name(names[cell.column]), cell.value);
  return text;
}

Status run_command(Invocation& invocation) {
  const std::map<std::string_view, Status (*)(Invocation&)> by_name{
      {"enumerate", enumerate}, {"count", count},          {"member", member},
      {"propagate", propagate}, {"sample", sample},        {"reduce", reduce},
      {"verify", verify},       {"classify", classify},    {"basis", basis},
      {"encode", encode},       {"solvers", list_solvers}, {"implications", implications},
      {"covers", covers},       {"inspect", inspect},      {"rules", rules}};
  try {
    return by_name.at(invocation.given().command)(invocation);
  } catch (const InputError& error) {
    // A refusal may speak of options that the user gave only through the task.
    if (invocation.task().empty() || !error.file().empty() || invocation.given().command == "rules")
      throw;
    const TaskInfo& task = find_task(invocation.task());
    throw InputError(error.cause(),
                     fmt::format("{}{}--find {} stands for {}", error.remedy(),
                                 error.remedy().empty() ? "" : "; ", task.name, task.stands_for));
  }
}

}  // namespace polyclone::cli
