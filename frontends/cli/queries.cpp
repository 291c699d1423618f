#include "queries.hpp"

#include <fmt/core.h>

#include <unordered_map>

namespace polyclone::cli {
namespace {

bool holds_sets(Format format) {
  return format == Format::sets || format == Format::graph || format == Format::hypergraph;
}

class QueryReader {
 public:
  explicit QueryReader(const Request& request)
      : names_(request.closure.names()),
        domain_(request.closure.domain()),
        prefers_sets_(holds_sets(request.input_format)) {
    for (Column column = 0; column < names_.size(); ++column)
      columns_.emplace(names_[column], column);
  }

  /// Values or items, whichever the text can be. Braces make it a set.
  std::vector<Query> from_text(const std::string& text) const {
    if (text.size() > 2 && text.front() == '{' && text.back() == '}')
      return as(Format::sets, text.substr(1, text.size() - 2));
    if (text.find_first_not_of("0123456789*,; \t") != std::string::npos)
      return as(Format::sets, text, !prefers_sets_);
    if (!prefers_sets_) return as(Format::matrix, text);
    std::vector<Query> set = as(Format::sets, text);
    if (text.size() != names_.size() || text.find_first_not_of("01") != std::string::npos)
      return set;
    std::vector<Query> values = as(Format::matrix, text);
    if (!set[0].foreign_item && set[0].cells != values[0].cells) {
      throw InputError(fmt::format("--vector {} could be an item or one value per column", text),
                       "write its items in braces");
    }
    return values;
  }

  std::vector<Query> from_input(const Input& input, const std::string& source) const {
    const Table* table = std::get_if<Table>(&input.content);
    if (table == nullptr) throw InputError("a formula holds no vectors", "", source);
    const bool by_name = input.format != Format::matrix, as_sets = holds_sets(input.format);
    if (!as_sets && table->size() != 0 && table->width() != names_.size()) {
      throw InputError(fmt::format("a vector has {} values, but there are {} columns",
                                   table->width(), names_.size()),
                       "give one value per column", source);
    }
    std::vector<Query> queries(table->size());
    for (std::size_t row = 0; row < table->size(); ++row) {
      for (const Cell cell : table->row(row)) {
        if (cell.value == Cell::star)
          throw InputError("a vector to look for cannot have a *",
                           "use propagate for partial vectors", source);
        const std::string& name = table->names()[cell.column];
        const auto known = columns_.find(name);
        if (!by_name || known != columns_.end()) {
          queries[row].cells.push_back({by_name ? known->second : cell.column, cell.value});
        } else if (as_sets) {
          queries[row].foreign_item = name;
        } else {
          throw InputError(fmt::format("the rows have no column '{}'", name), "use the same header",
                           source);
        }
      }
    }
    return queries;
  }

 private:
  std::vector<Query> as(Format format, const std::string& text, bool only_columns = false) const {
    const std::string source = fmt::format("--vector '{:.40}'", text);
    std::vector<Query> queries =
        from_input(read_bytes(text, {.format = format, .domain = domain_}, source), source);
    if (queries.size() != 1)
      throw InputError("this is not one vector", "write {} for the empty set", source);
    if (only_columns && queries[0].foreign_item) {
      throw InputError(fmt::format("'{}' is neither values nor a column", *queries[0].foreign_item),
                       "give one digit per column, or the names of the columns that are 1", source);
    }
    return queries;
  }

  const std::vector<std::string>& names_;
  unsigned domain_;
  bool prefers_sets_;
  std::unordered_map<std::string_view, Column> columns_;
};

}  // namespace

Vector Query::vector(std::size_t width) const {
  Vector values(width);
  for (const Cell cell : cells) values[cell.column] = cell.value;
  return values;
}

std::vector<Query> queries_of(const Arguments& given, const Request& request,
                              const Limits& limits) {
  const QueryReader reader(request);
  std::vector<Query> queries;
  for (const std::string& text : given.vectors) queries.push_back(reader.from_text(text)[0]);
  if (given.queries.empty()) return queries;
  ReadOptions reading{.domain = request.closure.domain(),
                      .blank_is_empty_set = given.blank_is_empty,
                      .limits = limits};
  if (!given.queries_from.empty()) reading.format = parse_format(given.queries_from);
  try {
    for (Query& query : reader.from_input(read_file(given.queries, reading), given.queries))
      queries.push_back(std::move(query));
  } catch (const InputError& error) {
    if (error.remedy().find("--from") == std::string::npos) throw;
    throw InputError(error.cause(), "name the format with --queries-from", error.file(),
                     error.line());
  }
  return queries;
}

}  // namespace polyclone::cli
