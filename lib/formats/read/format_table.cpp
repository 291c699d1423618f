// The one table of formats. Each says how well a file fits it, and the best is read. No format
// takes what is left over.
#include "formats/read/format_table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include "core/words.hpp"
#include "formats/read/readers.hpp"
#include "formats/read/sheets/categories.hpp"
#include "polyclone/spelling.hpp"

namespace polyclone {
namespace {

enum Trait : unsigned {
  bare_rows = 1,  ///< nothing marks it, so for a task on graphs it is edges or an adjacency matrix
  scalable = 2,   ///< its reader obeys `scale`
  two_columns = 4,   ///< its reader obeys `id` and `item`
  json_strings = 8,  ///< what stands in quotes is exact
  own_extensions = 16,
  look_alike = 32  ///< files with its extensions are often a plain matrix or plain pairs
};

struct FormatEntry {
  Format format;
  std::string_view name, extensions;
  Fit (*fits)(const Clues&) = nullptr;
  void (*read)(const Reading&) = nullptr;
  unsigned traits = 0;

  bool has(Trait trait) const { return (traits & trait) != 0; }
};

template <auto reader>
void by(const Reading& reading) {
  reading.input.content = reader(reading);
}

void read_edge_sets(const Reading& reading) {
  // A task takes the edges as rows, so that a dropped vertex leaves them, and is not hidden.
  (reading.options.kind == InputKind::hypergraph ? by<read_sets> : by<read_hypergraph>)(reading);
}

/// In the order of `Format`.
constexpr std::array<FormatEntry, 29> format_table{{
    {Format::matrix, "matrix", "", fits_matrix, by<read_matrix>, bare_rows},
    {Format::sets, "sets", "", fits_sets, by<read_sets>, bare_rows | json_strings},
    {Format::csv, "csv", ".csv .tsv", fits_csv, by<read_csv>,
     bare_rows | scalable | own_extensions},
    {Format::jsonl, "jsonl", ".jsonl .ndjson", fits_jsonl, by<read_jsonl>,
     json_strings | own_extensions},
    {Format::cxt, "cxt", ".cxt .ctx", fits_cxt, by<read_cxt>, own_extensions},
    {Format::dnf, "dnf", ".dnf", fits_dnf, by<read_dnf>, json_strings | own_extensions},
    {Format::graph, "graph", ".clq .col", fits_graph, by<read_graph>,
     json_strings | own_extensions},
    {Format::cnf, "cnf", ".cnf", fits_cnf, by<read_cnf>, json_strings | own_extensions},
    {Format::xcnf, "xcnf", ".xcnf", nullptr, by<read_cnf>, json_strings | own_extensions},
    {Format::hypergraph, "hypergraph", "", nullptr, read_edge_sets, json_strings},
    {Format::dimacs, "dimacs"},
    {Format::dot, "dot"},
    {Format::baskets, "baskets", "", fits_baskets, by<read_baskets>, bare_rows},
    {Format::pairs, "pairs", "", fits_pairs, by<read_pairs>, bare_rows | two_columns},
    {Format::arff, "arff", ".arff", fits_arff, by<read_arff>, scalable},
    {Format::cex, "cex", ".cex", fits_cex, by<read_cex>},
    {Format::edges, "edges", ".edges .edgelist .el .ncol", fits_edges, by<read_edges>,
     two_columns | look_alike},
    {Format::adjacency, "adjacency", "", fits_adjacency, by<read_adjacency>},
    {Format::adjlist, "adjlist", ".adjlist", fits_adjlist, by<read_adjlist>, look_alike},
    {Format::metis, "metis", ".graph .metis", fits_metis, by<read_metis>, look_alike},
    {Format::graphml, "graphml", ".graphml", fits_graphml, by<read_graphml>},
    {Format::mtx, "mtx", ".mtx", fits_mtx, by<read_mtx>, look_alike},
    {Format::alist, "alist", ".alist", fits_alist, by<read_alist>},
    {Format::fasta, "fasta", ".fasta .fas .fa .fna .faa", fits_fasta, by<read_fasta>},
    {Format::minizinc, "minizinc"},
    {Format::opb, "opb"},
    {Format::wcnf, "wcnf"},
    {Format::nnf, "nnf"},
    {Format::items, "items"},
}};

const FormatEntry& entry_of(Format format) {
  return format_table.at(static_cast<std::size_t>(format));
}

Fit fit_of(const FormatEntry& entry, const Clues& clues) {
  if (entry.has(bare_rows) && clues.reading.options.kind == InputKind::graph) return Fit::no;
  const Fit by_content = entry.fits != nullptr ? entry.fits(clues) : Fit::no;
  if (!clues.has_extension(entry.extensions)) return by_content;
  if (entry.has(own_extensions)) return std::max(by_content, Fit::named);
  const auto is_pair = [](std::string_view line) { return first_words(line, 3).size() == 2; };
  const bool plain = clues.seen.all_rows() || std::ranges::all_of(clues.lines, is_pair);
  return std::max(by_content, when(!plain || !entry.has(look_alike), Fit::hinted));
}

[[noreturn]] void refuse_unknown(const Clues& clues) {
  std::string cause = "the file is in no format that is known";
  for (const std::string_view line : clues.lines) {
    if (notation_in(line).empty()) continue;
    cause += fmt::format(": {} in {} is no plain item", excerpt(notation_in(line)), excerpt(line));
    break;
  }
  throw InputError(cause, clues.reading.options.kind == InputKind::graph
                              ? "write one edge per line, as two vertices"
                              : "convert it, or give --from sets if each word is an item");
}

Format best_format(const Clues& clues) {
  Fit best = Fit::possible;
  std::vector<std::string_view> rivals;
  for (const FormatEntry& entry : format_table) {
    const Fit fit = fit_of(entry, clues);
    if (fit > best) rivals.clear();
    if (fit >= best) rivals.push_back(entry.name);
    best = std::max(best, fit);
  }
  if (best < Fit::announced) refuse_foreign(clues);
  if (rivals.empty()) refuse_unknown(clues);
  if (rivals.size() == 1) return parse_format(rivals[0]);
  const bool may_be_table = clues.seen.worded > 0 && clues.seen.length_changes == 0;
  throw InputError(
      fmt::format("the lines may be read as {}", fmt::join(rivals, " or as ")),
      fmt::format("give {}--from {}",
                  may_be_table ? "--scale nominal if each column is a category, or " : "",
                  fmt::join(rivals, " or --from ")));
}

void note_guess(Format format, const Clues& clues) {
  if (format != Format::metis && may_be_damaged_metis(clues)) {
    clues.reading.notes.push_back(fmt::format(
        "the lines are no whole METIS graph, so they were read as {}; --from metis shows the fault",
        name_of(format)));
  }
  const bool misnamed =
      clues.is_txt() ? format != Format::matrix : clues.is_dat() && format != Format::sets;
  if (misnamed && clues.reading.options.kind == InputKind::any) {
    clues.reading.notes.push_back(
        fmt::format("the file was read as {}, going by its content; --from names another format",
                    name_of(format)));
  } else if (format == Format::sets && !clues.is_dat() && clues.seen.worded > 0) {
    clues.reading.notes.emplace_back("the lines were read as sets; --from names another format");
  }
}

/// The format that the options name, as the task and the file make it more exact.
Format given_format(const Reading& reading) {
  const Format format = *reading.options.format;
  if (entry_of(format).read == nullptr) {
    throw InputError(fmt::format("{} is a format for output only", name_of(format)),
                     fmt::format("give --from {}", fmt::join(input_format_names(), ", ")));
  }
  if (format == Format::hypergraph) {
    const Clues clues(reading, "");
    for (const auto& [graph, title] : {std::pair{Format::graph, "DIMACS"},
                                       {Format::mtx, "Matrix Market"},
                                       {Format::graphml, "GraphML"}}) {
      if (entry_of(graph).fits(clues) == Fit::no) continue;
      throw InputError(fmt::format("this is a {} graph, and no list of edges as sets", title),
                       "leave out --from, and give --find independent-sets or --find transversals");
    }
  }
  if (reading.options.kind != InputKind::graph || !entry_of(format).has(bare_rows)) return format;
  const bool square = format == Format::matrix ||
                      (format == Format::csv && fits_adjacency({reading, ""}) != Fit::no);
  return square ? Format::adjacency : Format::edges;
}

Format format_of(const Reading& reading, const std::string& name) {
  if (reading.options.format) return given_format(reading);
  const Clues clues(reading, name);
  const Format format = best_format(clues);
  note_guess(format, clues);
  return format;
}

}  // namespace

std::optional<Format> found_format(const Reading& reading, const std::string& name) {
  std::optional<Format> format;
  succeeds(reading,
           [&](const Reading& trial) { return (format = format_of(trial, name)).has_value(); });
  return format;
}

void read_in_format(const Reading& given, const std::string& name,
                    const std::function<std::string_view(bool)>& clean) {
  const ReadOptions& options = given.options;
  const FormatEntry& entry = entry_of(given.input.format = format_of(given, name));
  Reading reading = given;
  reading.text = clean(entry.has(json_strings));
  if (!(options.id + options.item).empty() && !entry.has(two_columns)) {
    throw InputError(
        fmt::format("--id and --item are for pairs and edges, and this is {}", entry.name),
        "leave them out, or give --from pairs");
  }
  if (options.scale == Scale::none || entry.has(scalable)) return entry.read(reading);
  if (entry.format != Format::matrix && entry.format != Format::jsonl) {
    throw InputError(fmt::format("--scale is for tables, and this is {}", entry.name),
                     "leave it out, or give --from csv");
  }
  const ReadOptions digits{.domain = std::max(options.domain, 10U)};
  entry.read({reading.text, digits, reading.budget, reading.notes, reading.input});
  auto& table = std::get<Table>(reading.input.content);
  table = scaled(categories_of(table, reading), reading);
}

Format parse_format(std::string_view name) {
  std::vector<std::string> names;
  for (const FormatEntry& entry : format_table) {
    if (entry.name == lower_case(name)) return entry.format;
    names.emplace_back(entry.name);
  }
  throw InputError(
      fmt::format("no format is named {}", excerpt(name)),
      did_you_mean(name, names, fmt::format("the formats are {}", fmt::join(names, ", "))));
}

std::string_view name_of(Format format) { return entry_of(format).name; }

std::vector<std::string> input_format_names() {
  std::vector<std::string> names;
  for (const FormatEntry& entry : format_table) {
    if (entry.read != nullptr) names.emplace_back(entry.name);
  }
  return names;
}

}  // namespace polyclone
