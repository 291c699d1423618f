#include <fmt/format.h>

#include <utility>

#include "commands.hpp"

namespace polyclone::cli {
namespace {

/// A term of a `sets` file lists its variables, and says nothing about the others.
Table as_cubes(const Table& sets) {
  Table cubes(sets.names());
  std::vector<Cell> cells(sets.width());
  for (std::size_t row = 0; row < sets.size(); ++row) {
    for (Column column = 0; column < sets.width(); ++column) cells[column] = {column, Cell::star};
    for (const Cell cell : sets.row(row)) cells[cell.column] = cell;
    cubes.add_cells(cells);
  }
  return cubes;
}

Table rows_of(Input input) {
  if (auto* table = std::get_if<Table>(&input.content)) return std::move(*table);
  const Formula& formula = std::get<Formula>(input.content);
  if (!formula.hypergraph || formula.hidden != 0)
    throw InputError("encode needs rows or whole edges, and this is a formula");
  Table edges(formula.names);
  std::vector<Column> edge;
  for (const int literal : formula.clauses) {
    if (literal != 0) {
      edge.push_back(-literal - 1);
    } else {
      edges.add_set(std::exchange(edge, {}));
    }
  }
  return edges;
}

Encoding encoding_of(const Arguments& given, const Table& rows, Format format,
                     const Limits& limits) {
  const std::string clone = given.text("clone");
  const bool takes_clone = given.kind == "dnf" || given.kind == "hypergraph";
  if (!takes_clone && !clone.empty())
    throw InputError("encode " + given.kind + " takes no --clone");
  if ((given.kind == "hitting-set") != (given.size != 0))
    throw InputError("encode hitting-set needs --size, and no other kind but free takes it");
  if (given.kind == "dnf") {
    return encode_monotone_dnf(
        format == Format::sets || format == Format::baskets ? as_cubes(rows) : rows,
        clone.empty() ? "E2" : clone, limits);
  }
  if (given.kind == "hypergraph")
    return encode_hypergraph(rows, clone.empty() ? "S10" : clone, limits);
  if (given.kind == "matroid") return encode_matroid(rows, limits);
  return given.kind == "hitting-set" ? encode_hitting_set(rows, given.size, limits)
                                     : encode_exact_cover(rows);
}

/// A format that keeps the names, and the columns that no row holds.
Format format_for(const Table& rows, const Arguments& given) {
  const Format format =
      chosen_format(given).value_or(are_positions(rows.names()) ? Format::matrix : Format::csv);
  if (format == Format::sets) {
    throw InputError("sets cannot show the order of the columns, or one that is 0 in every row",
                     "write the encoding as matrix, csv or jsonl");
  }
  return format;
}

std::string how_to_solve(const Encoding& encoding, const std::string& kind) {
  const Rules& rules = encoding.rules;
  std::string command = encoding.query ? "member FILE" : "enumerate FILE";
  command += rules.clone.empty()
                 ? fmt::format(" --domain {} --op {}", rules.domain, rules.operations[0].name())
                 : " --clone " + rules.clone;
  if (rules.select == Select::minimal) command += " --minimal --keep-one";
  if (rules.complement) command += " --complement";
  if (encoding.query) command += " --vector " + text_of(*encoding.query);
  const char* meaning = kind == "dnf"           ? "lists the models"
                        : kind == "hypergraph"  ? "lists the independent sets"
                        : kind == "matroid"     ? "lists the circuits"
                        : kind == "hitting-set" ? "says no exactly when there is a hitting set"
                                                : "says yes exactly when there is an exact cover";
  return fmt::format("'polyclone {}' {}", command, meaning);
}

/// The file, if there is one, is the algebra.
Status encode_generators(Invocation& invocation) {
  Arguments given = invocation.given();
  if (given.size == 0)
    throw InputError("encode free needs the number of variables", "give --size K");
  if (!given.file.empty() && given.has("algebra"))
    throw InputError("encode free takes one algebra", "give FILE or --algebra");
  if (!given.file.empty()) given.settings["algebra"] = {given.file};
  Rules rules = rules_of(given);
  if (!rules.clone.empty()) polyclone::classify(rules, invocation.limits());  // refuses a wrong one
  const Encoding encoding = encode_free(std::move(rules), given.size, invocation.limits());
  write_table(encoding.rows, format_for(encoding.rows, given), invocation.sink(),
              encoding.rules.domain);

  std::string options;
  for (const char* name : {"algebra", "algebra-name", "domain", "clone"}) {
    if (given.has(name)) options += fmt::format(" --{} {}", name, given.text(name));
  }
  for (const std::string& operation : given.texts("op")) options += " --op \"" + operation + '"';
  invocation.console().note(
      fmt::format("'polyclone enumerate FILE{}' lists the free algebra, as tables", options));
  return done;
}

}  // namespace

Status encode(Invocation& invocation) {
  const Arguments& given = invocation.given();
  if (given.kind == "free") return encode_generators(invocation);
  if (given.file.empty()) throw InputError("FILE is required", "see 'polyclone encode --help'");
  if (given.has("op") || given.has("algebra") || given.has("algebra-name") || given.has("domain"))
    throw InputError("only encode free takes --op, --algebra and --domain");
  Input input = invocation.input(settings_of(given).reading);
  const Format format = input.format;
  if (input.kind == InputKind::graph)
    throw InputError("a graph's rows include its single vertices", "give the edges alone, as sets",
                     given.file);
  const Encoding encoding =
      encoding_of(given, rows_of(std::move(input)), format, invocation.limits());
  write_table(encoding.rows, format_for(encoding.rows, given), invocation.sink(),
              encoding.rules.domain);
  invocation.console().note(how_to_solve(encoding, given.kind));
  return done;
}

}  // namespace polyclone::cli
