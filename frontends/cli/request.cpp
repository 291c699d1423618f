#include "request.hpp"

#include <algorithm>
#include <array>

namespace polyclone::cli {
namespace {

/// On options that do not do what their user may think.
void add_notes(const Arguments& given, const Settings& ready, Input& input) {
  const std::array closing{"find", "clone", "op", "algebra", "up", "down", "subsets", "supersets"};
  if (std::holds_alternative<Table>(input.content) && input.format != Format::dnf &&
      given.command != "implications" && given.command != "rules" &&
      std::ranges::none_of(closing, [&](const char* name) { return given.has(name); })) {
    input.notes.emplace_back("no --op or --clone was given, so the closure is the rows themselves");
  }
  const Options& options = ready.options;
  if (given.has("weights") && !options.min_weight && !options.max_weight && !options.show.weight &&
      options.order != Order::heaviest && options.order != Order::lightest) {
    input.notes.emplace_back(
        "weights matter only with --min-weight, --max-weight, --show weight or an order by weight");
  }
  if (given.has("plugin") && !given.has("solver"))
    input.notes.emplace_back("a plugin is used only when --solver names it");
  if ((given.has("keep-zero") || given.has("keep-one")) && ready.rules.select == Select::all)
    input.notes.emplace_back("--keep-zero and --keep-one matter only with --minimal or --maximal");
}

}  // namespace

bool are_positions(std::span<const std::string> names) {
  for (std::size_t column = 0; column < names.size(); ++column) {
    if (names[column] != std::to_string(column + 1)) return false;
  }
  return true;
}

std::string lower_case(std::string text) {
  for (char& letter : text) {
    if (letter >= 'A' && letter <= 'Z') letter += 'a' - 'A';
  }
  return text;
}

Settings settings_of(const Arguments& given) {
  Settings settings;
  if (given.command == "rules") settings.set("find", "frequent-itemsets");
  for (const SettingInfo& info : settings_for(given.command)) {
    for (const std::string& text : given.texts(info.name)) settings.set(info.name, text);
  }
  return settings;
}

Rules rules_of(const Arguments& given) {
  Input no_rows;
  return settings_of(given).completed(no_rows).rules;
}

Input input_of(const Arguments& given, ReadOptions reading, const Limits& limits) {
  reading.limits = limits;
  Input input = read_file(given.file, reading);
  const std::array headed{Format::csv, Format::baskets, Format::pairs, Format::edges,
                          Format::adjacency};
  if (reading.header == true && std::ranges::count(headed, input.format) == 0 &&
      given.queries.empty()) {
    throw InputError(
        "--header is for csv, and this is read as " + std::string(name_of(input.format)),
        "give --from csv, or start the first line with #", given.file);
  }
  return input;
}

Request request_of(const Arguments& given, Settings ready, Input input, bool keep_rows) {
  add_notes(given, ready, input);
  std::vector<std::string> notes = std::move(input.notes);
  const Table* table = std::get_if<Table>(&input.content);
  Table rows = keep_rows && table != nullptr ? *table : Table();
  const Format format = input.format;
  const bool by_chance = !input.weighting.empty() || given.has("probabilities");
  return {Closure(std::move(input), std::move(ready.rules)),
          std::move(ready.options),
          std::move(ready.reading),
          format,
          std::move(rows),
          std::move(notes),
          by_chance};
}

std::optional<Format> chosen_format(const Arguments& given) {
  const std::string extension = lower_case(std::filesystem::path(given.output).extension());
  const auto is_among = [&](std::initializer_list<std::string_view> known) {
    return std::ranges::count(known, extension) != 0;
  };
  if (is_among({".gz", ".bz2", ".xz", ".zst", ".zstd"})) {
    throw InputError("output is not compressed", "pipe it through a compressor", given.output);
  }
  if (!given.to.empty()) return parse_format(given.to);
  if (extension == ".dot") return Format::dot;
  if (extension == ".graphml") return Format::graphml;
  if (extension == ".cnf" && given.command == "implications") return Format::cnf;
  if (given.command == "reduce") {
    if (extension == ".mzn") return Format::minizinc;
    return is_among({".xcnf", ".dnf", ".opb", ".wcnf", ".nnf"})
               ? std::optional(parse_format(extension.substr(1)))
               : std::nullopt;
  }
  if (extension == ".csv") return Format::csv;
  if (is_among({".jsonl", ".ndjson"})) return Format::jsonl;
  if (extension == ".dat") return Format::sets;
  if (is_among({".tsv", ".cxt", ".ctx", ".clq", ".col", ".cnf", ".xcnf", ".dnf", ".mzn"})) {
    throw InputError("results cannot be written in this file's format",
                     "use .txt, .dat, .csv, .jsonl, .dot or .graphml, or give --to", given.output);
  }
  return std::nullopt;
}

Format result_format(const Arguments& given, Format input, std::span<const std::string> names,
                     unsigned domain) {
  if (const auto chosen = chosen_format(given)) return *chosen;
  if (given.has("scale")) return Format::sets;
  switch (input) {
    case Format::matrix:
    case Format::csv:
    case Format::jsonl:
      return input;
    case Format::mtx:
    case Format::alist:
    case Format::fasta:
    case Format::dnf:
    case Format::cnf:
    case Format::xcnf:
      return are_positions(names) ? Format::matrix : Format::csv;
    default:
      return domain == 2 ? Format::sets : Format::csv;
  }
}

}  // namespace polyclone::cli
