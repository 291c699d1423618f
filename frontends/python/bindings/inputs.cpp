// Rows from arrays, from Python's collections and from files.
#include <algorithm>
#include <sstream>
#include <utility>

#include "bindings.hpp"
#include "caller.hpp"
#include "keywords.hpp"

namespace polyclone::python {
namespace {

template <class Value>
using List = nb::ndarray<const Value, nb::ndim<1>, nb::c_contig, nb::device::cpu>;

/// Row i has the cells from `starts[i]` up to `starts[i + 1]`.
Input input_of_cells(std::vector<std::string> names, std::vector<std::string> labels,
                     const List<std::int64_t>& starts, const List<Column>& columns,
                     const List<std::uint8_t>& values, bool is_graph) {
  return Caller()([&] {
    Table table(std::move(names));
    std::vector<Cell> cells;
    for (std::size_t row = 0; row + 1 < starts.size(); ++row) {
      if (starts(row) < 0 ||
          std::cmp_greater(starts(row + 1), std::min(columns.size(), values.size())))
        throw InputError("the sparse matrix is damaged");
      cells.clear();
      for (std::int64_t at = starts(row); at < starts(row + 1); ++at)
        cells.push_back({columns(at), values(at)});
      table.add_cells(cells);
    }
    table.set_labels(std::move(labels));
    return Input{.content = std::move(table), .kind = is_graph ? InputKind::graph : InputKind::any};
  });
}

/// Gives each item its column in a dict, which gains the items that it lacks.
class ItemNumbers {
 public:
  explicit ItemNumbers(nb::dict columns_of) : columns_of_(std::move(columns_of)) {}

  /// Most large data has small integers for items, and those skip the dict once they are known.
  Column operator()(nb::handle item) {
    constexpr std::size_t small = 1 << 20;
    int overflow = 0;
    const std::size_t value =
        PyLong_CheckExact(item.ptr()) ? PyLong_AsLongAndOverflow(item.ptr(), &overflow) : small;
    if (value >= small) return look_up(item);
    if (value >= by_value_.size()) by_value_.resize(2 * value + 1, unknown);
    if (by_value_[value] == unknown) by_value_[value] = look_up(item);
    return by_value_[value];
  }

 private:
  static constexpr Column unknown = ~Column{0};

  Column look_up(nb::handle item) {
    if (PyObject* known = enter(PyDict_GetItemWithError, columns_of_.ptr(), item.ptr()))
      return PyLong_AsSize_t(known);
    if (PyErr_ExceptionMatches(PyExc_TypeError) != 0) {
      const nb::python_error error;
      const nb::str why(owned(enter(PyObject_Str, error.value().ptr())));
      throw InputError(std::string("an item cannot be a label: ") + why.c_str());
    }
    if (PyErr_Occurred() != nullptr) throw nb::python_error();
    const Column column = columns_of_.size();
    if (enter(PyDict_SetItem, columns_of_.ptr(), item.ptr(), nb::int_(column).ptr()) != 0)
      throw nb::python_error();
    return column;
  }

  nb::dict columns_of_;
  std::vector<Column> by_value_;
};

/// Dropping the last reference to one of the user's objects may run its code.
using Held =
    std::unique_ptr<PyObject, decltype([](PyObject* object) { enter(Py_DecRef, object); })>;

/// Visits each item, or gives false if the object has none to go through.
bool for_each(nb::handle collection, const auto& visit) {
  const Held iterator(enter(PyObject_GetIter, collection.ptr()));
  if (!iterator) {
    if (PyErr_ExceptionMatches(PyExc_TypeError) == 0) throw nb::python_error();
    PyErr_Clear();
    return false;
  }
  while (const Held item{enter(PyIter_Next, iterator.get())}) visit(item.get());
  if (PyErr_Occurred() != nullptr) throw nb::python_error();
  return true;
}

/// The starts and columns of some collections.
nb::object number_items(nb::handle rows, const nb::dict& columns_of) {
  ItemNumbers number_of(columns_of);
  std::vector<std::int64_t> starts{0};
  std::vector<Column> columns;
  const auto add_item = [&](nb::handle item) { columns.push_back(number_of(item)); };
  const auto add_row = [&](nb::handle row) {
    if (PyList_CheckExact(row.ptr())) {
      for (Py_ssize_t at = 0; at < PyList_GET_SIZE(row.ptr()); ++at)
        add_item(nb::borrow(PyList_GET_ITEM(row.ptr(), at)));
    } else if (nb::isinstance<nb::str>(row) || nb::isinstance<nb::bytes>(row) ||
               !for_each(row, add_item)) {
      throw InputError("row " + std::to_string(starts.size() - 1) + " is of type " +
                           nb::inst_name(row).c_str() + ", and no collection of items",
                       "give a set or a list for each row");
    }
    starts.push_back(static_cast<std::int64_t>(columns.size()));
  };
  if (!for_each(rows, add_row)) throw InputError("the rows are no collection");
  const std::size_t rows_and_end = starts.size(), cells = columns.size();
  return tuple_from(array_of(std::move(starts), {rows_and_end}),
                    array_of(std::move(columns), {cells}));
}

Input read_path(const std::filesystem::path& path, const Settings& given) {
  Caller call;
  ReadOptions options = given.reading;
  options.limits = call.watching(given.options.limits);
  return call([&] { return read_file(path, options); });
}

/// Only the lines that give options are spelled anew, since a row may look like an option.
std::string inspect_path(const std::filesystem::path& path, const Settings& given) {
  Caller call;
  ReadOptions options = given.reading;
  options.limits = call.watching(given.options.limits);
  std::istringstream report(call([&] { return inspect_file(path, options); }));
  std::string text;
  for (std::string line; std::getline(report, line); text += '\n') {
    if (line.starts_with("  options")) {
      for (std::size_t at = 0, next = 0; at != std::string::npos; at = next) {
        next = line.find(" --", at + 1);
        text += with_keywords(line.substr(at, next - at)) +
                (at > 0 && next != std::string::npos ? "," : "");
      }
    } else {
      text += line.starts_with("  note") ? with_keywords(line) : line;
    }
  }
  return text;
}

const Table* table_in(const Input& input) { return std::get_if<Table>(&input.content); }

std::vector<std::string> labels_in(const Input& input) {
  std::vector<std::string> labels;
  const Table* table = table_in(input);
  for (std::size_t row = 0; table != nullptr && table->has_labels() && row < table->size(); ++row)
    labels.push_back(table->label(row));
  return labels;
}

/// The starts and columns of the cells that are not 0, or None for a formula.
nb::object cells_in(const Input& input) {
  const Table* table = table_in(input);
  if (table == nullptr) return nb::none();
  std::vector<std::int64_t> starts(table->size() + 1);
  for (std::size_t row = 0; row < table->size(); ++row)
    starts[row + 1] = starts[row] + std::ssize(table->row(row));
  std::vector<Column> columns(starts.back());
  for (std::size_t row = 0; row < table->size(); ++row)
    std::ranges::transform(table->row(row), columns.begin() + starts[row], &Cell::column);
  const std::size_t cells = columns.size();
  return tuple_from(array_of(std::move(starts), {table->size() + 1}),
                    array_of(std::move(columns), {cells}));
}

}  // namespace

void bind_inputs(nb::module_& module) {
  nb::class_<Input>(module, "Input")
      .def_static("of_cells", &input_of_cells)
      .def_static("of_clauses",
                  [](std::size_t shown, std::size_t hidden, std::vector<int> clauses) {
                    return Input{Formula{Table(shown).names(), hidden, std::move(clauses)}};
                  })
      .def_static("read", &read_path)
      .def_prop_ro("names",
                   [](const Input& input) {
                     const Table* table = table_in(input);
                     return table != nullptr ? table->names()
                                             : std::get<Formula>(input.content).names;
                   })
      .def_prop_ro("aliases", [](const Input& input) { return input.aliases; })
      .def_prop_ro("rows",
                   [](const Input& input) {
                     const Table* table = table_in(input);
                     return table != nullptr ? table->size() : 0;
                   })
      .def("cells", &cells_in)
      .def_prop_ro("is_graph", [](const Input& input) { return input.kind == InputKind::graph; })
      .def_ro("has_weights", &Input::has_weights)
      .def_prop_ro("labels", &labels_in)
      .def_prop_ro("notes", [](const Input& input) {
        std::vector<std::string> notes(input.notes.size());
        std::ranges::transform(input.notes, notes.begin(), with_keywords);
        return notes;
      });
  module.def("inspect", &inspect_path);
  module.def("number_items", &number_items);
}

}  // namespace polyclone::python
