#pragma once

#include <array>
#include <filesystem>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "polyclone/decimal.hpp"
#include "polyclone/export.h"
#include "polyclone/limits.hpp"
#include "polyclone/rules.hpp"
#include "polyclone/table.hpp"

namespace polyclone {

enum class Format {
  matrix,
  sets,
  csv,
  jsonl,
  cxt,
  dnf,
  graph,
  cnf,
  xcnf,
  hypergraph,
  dimacs,
  dot,
  baskets,
  pairs,
  arff,
  cex,
  edges,
  adjacency,
  adjlist,
  metis,
  graphml,
  mtx,
  alist,
  fasta,
  minizinc,
  opb,
  wcnf,
  nnf,
  items
};

/// The format with this name, in any letter case. Throws InputError.
POLYCLONE_API Format parse_format(std::string_view name);
POLYCLONE_API std::string_view name_of(Format format);
/// The names of the formats that can be read.
POLYCLONE_API std::vector<std::string> input_format_names();

/// What a file stands for. The rows of a graph are its edges, then each of its vertices.
enum class InputKind { any, rows, graph, hypergraph };

/// How a table of categories or measurements becomes columns of 0 and 1: one for each value, as
/// "cap=red", or one for each threshold, as "legs>=4".
enum class Scale { none, nominal, ordinal };

/// What the rows of a linear code stand for.
enum class CodeRows { unstated, generators, checks };

struct ReadOptions {
  /// Found from the file's extension, then from its content, when not given.
  std::optional<Format> format;
  /// Column lists as `find_columns` takes them. Empty keeps all, and drops none.
  std::string project, drop;
  /// Cells must be below this value.
  unsigned domain = 2;
  /// Reads a blank line of a `sets` or `csv` file as the empty set.
  bool blank_is_empty_set = false;
  /// Whether the first row of a `csv` file names the columns. Found when not given.
  std::optional<bool> header;
  /// An encoding that iconv knows. Found when not given.
  std::string encoding;
  Limits limits;
  /// Settles what a file is where its look does not: a square of digits may be a graph.
  InputKind kind = InputKind::any;
  Scale scale = Scale::none;
  /// The two columns of a `pairs` or `edges` file that has more, by name.
  std::string id, item;
  /// How many lines to leave out at the start.
  std::size_t skip = 0;
  /// The column that names the rows, by its name or its place, or "none". Found when empty.
  std::string labels;
  /// Cells with this text are empty.
  std::string missing;
  /// Swaps the rows and the columns of a table. In an `alist`, the checks come first.
  bool transpose = false;
  CodeRows code_rows = CodeRows::unstated;
  /// Names the variables of a CNF as its comments do, such as "c 3 Radio".
  bool names = false;
  /// Reads the weights of the vertices too, which DIMACS, METIS and GraphML files may have.
  bool weights = false;
};

/// What a file holds.
struct Input {
  std::variant<Table, Formula> content;
  Format format = Format::matrix;
  /// What a user should know about how the file was read.
  std::vector<std::string> notes;
  InputKind kind = InputKind::any;
  /// A formula's first line that weighs its models, so that their number is not what it asks for.
  std::string weighting;
  /// The name of the task that `apply_task` has applied, if any.
  std::string task;
  /// A second name by which options know each column, where a comment such as "c 3 Radio" gives
  /// some. Under `ReadOptions::names` it is the number. Either may be empty, as may the list.
  std::vector<std::string> aliases;
  /// Whether the file weighs its columns, be the weights read or not.
  bool has_weights = false;
  /// For `Options::weights`: one for each column, after `ReadOptions::weights` or `read_weights`.
  std::vector<Decimal> weights;
  /// By column and value, the factors that `c p weight` lines give. Empty if there is no
  /// `weighting`, or one of another form.
  std::vector<std::array<long double, 2>> odds;
};

/// Reads a file, or standard input for "-". Throws InputError, or Stopped at a limit.
POLYCLONE_API Input read_file(const std::filesystem::path& path, const ReadOptions& options = {});
/// The same for a file's bytes. `name` gives the extension and appears in errors.
POLYCLONE_API Input read_bytes(std::string_view bytes, const ReadOptions& options = {},
                               const std::string& name = "input");

/// A report for people: how the file is read, the options that pin that reading, and each other
/// reading that fits. Throws as `read_file` does, but InputError only if no reading fits.
POLYCLONE_API std::string inspect_file(const std::filesystem::path& path,
                                       const ReadOptions& options = {});

/// Fills `input.weights` from a file with a name and a number on each line, and adds to its notes.
/// The name `*` stands for all other columns. Throws InputError, or Stopped at a limit.
POLYCLONE_API void read_weights(const std::filesystem::path& path, Input& input,
                                const Limits& limits = {});

/// For `Options::probabilities`, from a file of the same form.
POLYCLONE_API std::vector<long double> read_probabilities(const std::filesystem::path& path,
                                                          Input& input, const Limits& limits = {});

/// A CNF or an OPB file as a constraint on the input's columns. It adds to the input's notes.
/// Throws InputError, or Stopped at a limit.
POLYCLONE_API Constraint read_constraint(const std::filesystem::path& path, Input& input,
                                         const Limits& limits = {});

/// The operations of a UACalc `.ua` file, with their domain. Throws InputError.
POLYCLONE_API Rules read_algebra(const std::filesystem::path& path);
/// The same for the algebra of this name, in a file that may hold several.
POLYCLONE_API Rules read_named_algebra(const std::filesystem::path& path, std::string_view name);

/// The columns that a list such as "1,4,7-9", "eggs,milk" or "all" names. Throws InputError.
POLYCLONE_API std::vector<Column> find_columns(std::span<const std::string> names,
                                               std::string_view list);
/// The cells that a list such as "eggs=1,4=0" names. Throws InputError.
POLYCLONE_API std::vector<Cell> find_cells(std::span<const std::string> names,
                                           std::string_view list);

/// Receives text in pieces that end at line ends.
using TextSink = std::function<void(std::string_view)>;

/// Writes a table as `matrix`, `sets`, `csv` or `jsonl`. Throws InputError, before any text, when
/// the format cannot hold its cells. It reads back under `domain`, or the least that fits.
POLYCLONE_API void write_table(const Table& table, Format format, const TextSink& out,
                               unsigned domain = 2);
/// The same with each row's label, or its number, where `--show rows` puts it.
POLYCLONE_API void write_labelled_table(const Table& table, Format format, const TextSink& out,
                                        unsigned domain = 2);

}  // namespace polyclone
