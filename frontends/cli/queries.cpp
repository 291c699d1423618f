#include "queries.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <fstream>
#include <iomanip>
#include <sstream>
#include <unordered_map>

namespace polyclone::cli {
namespace {

using Queries = std::vector<Query>;

bool holds_sets(Format format) {
  constexpr std::array formats{
      Format::sets,  Format::baskets,   Format::pairs,   Format::hypergraph, Format::graph,
      Format::edges, Format::adjacency, Format::adjlist, Format::metis,      Format::graphml};
  return std::ranges::count(formats, format) != 0;
}

bool has_foreign_item(const Queries& queries) {
  return std::ranges::any_of(queries,
                             [](const Query& query) { return query.foreign_item.has_value(); });
}

/// Fills the gaps in `columns`, where just one of the `known` names fits and is not taken.
void match_names(std::span<const std::string> names, std::span<const std::string> known,
                 bool any_case, std::vector<std::optional<Column>>& columns) {
  const auto key = [&](const std::string& name) { return any_case ? lower_case(name) : name; };
  std::vector<bool> taken(known.size());
  for (const auto& column : columns) {
    if (column) taken[*column] = true;
  }
  std::unordered_multimap<std::string, Column> spare;
  for (Column column = 0; column < known.size(); ++column) {
    if (!taken[column]) spare.emplace(key(known[column]), column);
  }
  for (std::size_t at = 0; at < names.size(); ++at) {
    if (!columns[at] && spare.count(key(names[at])) == 1)
      columns[at] = spare.extract(key(names[at])).mapped();
  }
}

/// The column that has this name in another Unicode spelling.
std::optional<Column> respelled_column(const std::string& name,
                                       std::span<const std::string> known) {
  if (std::ranges::all_of(name, [](char c) { return (c & 0x80) == 0; })) return std::nullopt;
  try {
    return find_columns(known, (std::ostringstream() << std::quoted(name)).str()).at(0);
  } catch (const InputError&) {
    return std::nullopt;
  }
}

/// Some text, to be read as vectors on the request's columns.
class QueryText {
 public:
  /// The `hint` follows the remedy of a reader that fails.
  QueryText(const Request& request, std::string text, std::string source, ReadOptions options,
            std::string hint = {})
      : names_(request.closure.names()),
        text_(std::move(text)),
        source_(std::move(source)),
        hint_(std::move(hint)),
        options_(std::move(options)) {}

  Queries as(std::optional<Format> format) {
    options_.format = format;
    const Input input = read();
    const Table* table = std::get_if<Table>(&input.content);
    if (table == nullptr) fail("a formula holds no vectors", "give rows");
    format_ = input.format;
    width_ = table->width();
    notes_ = input.notes;
    const std::vector<std::optional<Column>> columns = match_columns(*table);
    Queries queries(table->size());
    for (std::size_t row = 0; row < table->size(); ++row) {
      for (const Cell cell : table->row(row)) {
        if (cell.value == Cell::star)
          fail("a vector to look for cannot have a *", "use propagate for partial vectors");
        if (columns[cell.column]) {
          queries[row].cells.push_back({*columns[cell.column], cell.value});
        } else {
          queries[row].foreign_item = table->names()[cell.column];
        }
      }
      std::ranges::sort(queries[row].cells, {}, &Cell::column);
    }
    return queries;
  }

  std::optional<Queries> try_as(std::optional<Format> format) {
    try {
      return as(format);
    } catch (const InputError&) {
      return std::nullopt;
    }
  }

  bool has_result_columns(std::optional<Format> format) {
    return try_as(format) || width_ == names_.size();
  }

  /// Where the rows are sets, numbers may be items or values. They must fit one reading only.
  Queries as_items_or_values(const std::string& remedy) {
    const std::optional<Queries> values = try_as(Format::matrix);
    if (!values) return as(Format::sets);
    const std::optional<Queries> items = try_as(Format::sets);
    if (items && !has_foreign_item(*items) &&
        !std::ranges::equal(*items, *values, {}, &Query::cells, &Query::cells)) {
      fail("this could be items, or one value per column", remedy);
    }
    return *values;
  }

  /// Of the last reading.
  const std::vector<std::string>& notes() const { return notes_; }

  [[noreturn]] void fail(const std::string& cause, const std::string& remedy) const {
    throw InputError(cause, remedy, source_);
  }

 private:
  Input read() const {
    try {
      return read_bytes(text_, options_, source_);
    } catch (const InputError& error) {
      if (hint_.empty()) throw;
      throw InputError(error.cause(), error.remedy() + (error.remedy().empty() ? "" : "; ") + hint_,
                       error.file(), error.line());
    }
  }

  std::vector<std::optional<Column>> match_columns(const Table& table) const {
    const bool as_sets = holds_sets(format_),
               by_position = !as_sets && are_positions(table.names());
    // A missing item or key is 0, and a missing column is a mistake.
    const bool may_omit = as_sets || (format_ == Format::jsonl && !by_position);
    if (!may_omit && table.size() != 0 && table.width() != names_.size()) {
      fail(fmt::format("a vector has {} values, but there are {} columns", table.width(),
                       names_.size()),
           "give one value per column");
    }
    if (by_position && format_ != Format::matrix && !are_positions(names_) &&
        std::ranges::is_permutation(names_, table.names())) {
      fail("the columns could go by their numbers or by their order",
           "give the queries as a matrix, in the order of the results");
    }
    std::vector<std::optional<Column>> columns(table.width());
    if (by_position) {
      for (Column column = 0; column < table.width(); ++column) columns[column] = column;
      return columns;
    }
    match_names(table.names(), names_, false, columns);
    for (Column column = 0; column < table.width(); ++column) {
      if (!columns[column]) columns[column] = respelled_column(table.names()[column], names_);
    }
    if (as_sets) return columns;
    match_names(table.names(), names_, true, columns);
    if (const auto unknown = std::ranges::find(columns, std::optional<Column>());
        unknown != columns.end()) {
      fail(fmt::format("the rows have no column '{}'", table.names()[unknown - columns.begin()]),
           "use the same names");
    }
    return columns;
  }

  const std::vector<std::string>& names_;
  std::string text_, source_, hint_;
  ReadOptions options_;
  Format format_ = Format::matrix;
  std::optional<std::size_t> width_;
  std::vector<std::string> notes_;
};

Query query_in_argument(const Request& request, const std::string& given) {
  const bool braced = given.size() > 2 && given.front() == '{' && given.back() == '}';
  const bool numeric = given.find_first_not_of("0123456789*,; \t") == std::string::npos;
  const bool among_sets = holds_sets(request.input_format);
  QueryText text(request, given, fmt::format("--vector '{:.40}'", given),
                 {.domain = request.closure.domain()});
  const Queries queries = !numeric     ? text.as(Format::sets)
                          : among_sets ? text.as_items_or_values("write its items in braces")
                                       : text.as(Format::matrix);
  if (queries.size() != 1) text.fail("this is not one vector", "write {} for the empty set");
  if (!braced && !among_sets && queries[0].foreign_item) {
    text.fail(fmt::format("'{}' is neither values nor a column", *queries[0].foreign_item),
              "give one digit per column, or the names of the columns that are 1");
  }
  return queries[0];
}

std::string bytes_of(const std::string& path) {
  const std::string name = path == "-" ? "/dev/stdin" : path;
  std::ifstream file(name, std::ios::binary);
  if (!file || std::filesystem::is_directory(name))
    throw InputError("cannot open the file of queries", "check its path", path);
  return (std::ostringstream() << file.rdbuf()).str();
}

Queries queries_in_file(Invocation& invocation, const Request& request) {
  const Arguments& given = invocation.given();
  const std::string bytes = bytes_of(given.queries);
  ReadOptions whole = request.reading;
  whole.limits = invocation.limits();
  whole.kind = InputKind::any;
  whole.scale = Scale::none;
  whole.weights = false;
  whole.id = whole.item = "";
  whole.code_rows = CodeRows::unstated;
  ReadOptions projected = whole;
  projected.project = projected.drop = "";
  std::optional<Format> format;
  if (!given.queries_from.empty()) format = parse_format(given.queries_from);

  const std::string hint = "the format of the queries is named by --queries-from, not --from";
  // The file may have the results' columns, or the input's.
  std::optional<QueryText> text(std::in_place, request, bytes, given.queries, projected, hint);
  if (!(whole.project + whole.drop).empty() && !text->has_result_columns(format))
    text.emplace(request, bytes, given.queries, whole, hint);
  const bool in_doubt = !format && holds_sets(request.input_format) && text->try_as(Format::matrix);
  Queries queries =
      in_doubt ? text->as_items_or_values("give --queries-from matrix or --queries-from sets")
               : text->as(format);
  for (const std::string& note : text->notes())
    invocation.console().note(given.queries + ": " + note);
  return queries;
}

}  // namespace

Vector Query::vector(std::size_t width) const {
  Vector values(width);
  for (const Cell cell : cells) values[cell.column] = cell.value;
  return values;
}

Queries queries_of(Invocation& invocation, const Request& request) {
  const Arguments& given = invocation.given();
  Queries queries;
  queries.reserve(given.vectors.size());
  for (const std::string& text : given.vectors) queries.push_back(query_in_argument(request, text));
  if (given.queries.empty()) return queries;
  for (Query& query : queries_in_file(invocation, request)) queries.push_back(std::move(query));
  return queries;
}

}  // namespace polyclone::cli
