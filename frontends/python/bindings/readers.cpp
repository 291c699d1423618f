#include "readers.hpp"

#include <algorithm>
#include <chrono>
#include <functional>

#include "rule_table.hpp"

namespace polyclone::python {
namespace {

/// A batch ends when it is large, or when its first result has waited long enough.
class Batch {
 public:
  bool goes_on(std::size_t size, std::size_t most) const {
    return size < most && Clock::now() - start_ < std::chrono::milliseconds(5);
  }

 private:
  using Clock = std::chrono::steady_clock;
  Clock::time_point start_ = Clock::now();
};

nb::list new_list() { return nb::steal<nb::list>(owned(enter(PyList_New, 0)).release()); }

nb::list list_from(const auto& numbers) {
  nb::list list = new_list();
  for (const auto number : numbers) list.append(number);
  return list;
}

enum class Form : std::uint8_t { set, tuple, vector };

/// Makes Python's objects of results.
class Labeller {
 public:
  Labeller(const nb::tuple& labels, Form form)
      : labels_(labels), form_(form), room_(labels.size()) {
    is_atomic_ = std::none_of(labels.begin(), labels.end(),
                              [](nb::handle label) { return PyObject_GC_IsTracked(label.ptr()); });
  }

  nb::object operator()(const Row& row) {
    if (form_ != Form::vector) return (*this)(row.copy_support(room_));
    const Vector values = row.values();
    return tuple_of(values.size(), [&](std::size_t at) { return PyLong_FromLong(values[at]); });
  }

  nb::object operator()(std::span<const Column> columns) const {
    const auto label = [&](std::size_t at) { return PyTuple_GET_ITEM(labels_.ptr(), columns[at]); };
    if (form_ == Form::tuple)
      return tuple_of(columns.size(), [&](std::size_t at) { return Py_NewRef(label(at)); });
    nb::object set = owned(enter(PyFrozenSet_New, nullptr));
    for (std::size_t at = 0; at < columns.size(); ++at) {
      if (enter(PySet_Add, set.ptr(), label(at)) != 0) throw nb::python_error();
    }
    return untracked(std::move(set));
  }

  nb::object with_support(const Row& row) {
    nb::object parts[] = {(*this)(row), owned(PyLong_FromSize_t(row.frequency()))};
    return tuple_of(2, [&](std::size_t at) { return parts[at].release().ptr(); });
  }

 private:
  template <class Item>
  nb::object tuple_of(std::size_t size, Item item) const {
    nb::object tuple = owned(enter(PyTuple_New, static_cast<Py_ssize_t>(size)));
    for (std::size_t at = 0; at < size; ++at) PyTuple_SET_ITEM(tuple.ptr(), at, item(at));
    return untracked(std::move(tuple));
  }

  /// Numbers and strings are in no cycle, so the collector need not walk millions of results.
  nb::object untracked(nb::object container) const {
    if (is_atomic_) PyObject_GC_UnTrack(container.ptr());
    return container;
  }

  nb::tuple labels_;
  Form form_;
  std::vector<Column> room_;
  bool is_atomic_;
};

/// What `make` gives for each of the next results. There is none at the end.
template <class Make>
nb::list next_list(Reader<Results>& reader, Make make) {
  const auto block = reader.call([&] { return reader.range.next_block(); });
  if (!block) reader.call.raise_deferred();
  const Caller::Claim claim(reader.call);  // a label's own hash may let another thread in
  nb::list items = new_list();
  for (std::size_t index = 0, size = block ? block->size() : 0; index < size; ++index)
    items.append(make((*block)[index]));
  return items;
}

/// All that are left, then their supports, rows and weights. Each of those is empty unless it is
/// asked for, as the rows are by a labeller.
nb::object rest_of(Reader<Results>& reader, Labeller& label, bool counted,
                   const Labeller* label_rows, bool weighed) {
  std::vector<double> supports, weights;
  nb::list results = new_list(), rows = new_list();
  const auto noting_fields = [&](const Row& row) {
    if (counted) supports.push_back(static_cast<double>(row.frequency()));
    if (weighed) weights.push_back(row.weight().to_double());
    if (label_rows != nullptr) {
      const std::vector<std::size_t> holders = row.holders();
      rows.append((*label_rows)(std::vector<Column>(holders.begin(), holders.end())));
    }
    return label(row);
  };
  while (true) {
    const nb::list batch = next_list(reader, noting_fields);
    if (nb::len(batch) == 0) break;
    results.extend(batch);
    if (PyErr_CheckSignals() != 0) throw nb::python_error();
  }
  return tuple_from(results, array_of(std::move(supports), {counted ? results.size() : 0}), rows,
                    array_of(std::move(weights), {weighed ? results.size() : 0}));
}

/// The sets and the numbers of a RuleTable.
nb::object all_rules(Reader<Stream<Association>>& reader, const Labeller& label) {
  constexpr std::size_t sets_per_check = 1 << 14;
  RuleTable table = reader.call([&] { return RuleTable(reader.range); });
  nb::list sets = new_list();
  for (std::size_t number = 0; number < table.sets.size(); ++number) {
    sets.append(label(table.sets[number]));
    if (sets.size() % sets_per_check == 0 && PyErr_CheckSignals() != 0) throw nb::python_error();
  }
  const std::size_t rules = table.numbers.size() / RuleTable::fields;
  return tuple_from(sets, array_of(std::move(table.numbers), {rules, RuleTable::fields}));
}

/// One row per result, of bytes or of words. There is none at the end.
template <class Value>
nb::object next_array(Reader<Results>& reader, std::size_t length) {
  constexpr std::size_t most_bytes = 1 << 17;
  std::vector<Value> values;
  std::size_t rows = 0;
  reader.call([&] {
    values.reserve(2 * most_bytes / sizeof(Value));
    for (const Batch batch;
         rows == 0 ||
         (!reader.is_ranked && batch.goes_on(values.size() * sizeof(Value), most_bytes));) {
      const auto block = reader.range.next_block();
      if (!block) return;
      values.resize((rows + block->size()) * length);
      const std::span<Value> room = std::span(values).subspan(rows * length);
      if constexpr (sizeof(Value) == 1) {
        block->copy_values(room);
      } else {
        block->copy_bits(room);
      }
      rows += block->size();
    }
  });
  if (rows == 0) reader.call.raise_deferred();
  if (values.size() * sizeof(Value) < most_bytes) values.shrink_to_fit();
  return array_of(std::move(values), {rows, length});
}

template <class Item>
std::vector<Item> next_items(Reader<Stream<Item>>& reader) {
  return reader.call([&] {
    std::vector<Item> items;
    for (const Batch batch; items.empty() || batch.goes_on(items.size(), 1024);) {
      const Item* item = reader.range.next();
      if (item == nullptr) break;
      items.push_back(*item);
    }
    return items;
  });
}

template <class Range>
std::string text_of(Reader<Range>& reader, std::string_view format) {
  return reader.call([&] {
    std::string text;
    reader.range.write(parse_format(format), [&](std::string_view piece) { text += piece; });
    return text;
  });
}

}  // namespace

void bind_readers(nb::module_& module) {
  nb::enum_<Form>(module, "Form")
      .value("set", Form::set)
      .value("tuple", Form::tuple)
      .value("vector", Form::vector);
  nb::class_<Labeller>(module, "Labeller").def(nb::init<const nb::tuple&, Form>());
  nb::class_<Reader<Results>>(module, "Results")
      .def("next", [](Reader<Results>& reader,
                      Labeller& label) { return next_list(reader, std::ref(label)); })
      .def("next_with_support",
           [](Reader<Results>& reader, Labeller& label) {
             return next_list(reader, [&](const Row& row) { return label.with_support(row); });
           })
      .def("next_with_rows",
           [](Reader<Results>& reader, Labeller& label) {
             return next_list(reader, [&](const Row& row) {
               return tuple_from(label(row), list_from(row.holders()));
             });
           })
      .def("next_with_weight",
           [](Reader<Results>& reader, Labeller& label) {
             return next_list(reader, [&](const Row& row) {
               return tuple_from(label(row), nb::cast(row.weight().to_string()));
             });
           })
      .def_prop_ro("bound",
                   [](const Reader<Results>& reader) {
                     const std::optional<Decimal>& bound = reader.range.outcome().bound;
                     return bound ? std::optional(bound->to_string()) : std::nullopt;
                   })
      .def("rest", &rest_of, nb::arg(), nb::arg(), nb::arg().none(), nb::arg())
      .def("next_values", &next_array<std::uint8_t>)
      .def("next_bits", &next_array<std::uint64_t>)
      .def("text", &text_of<Results>);
  nb::class_<Reader<Stream<Implication>>>(module, "Implications")
      .def("next", [](Reader<Stream<Implication>>& reader, const Labeller& label) {
        nb::list batch = new_list();
        for (const auto& [premise, conclusion, support] : next_items(reader))
          batch.append(tuple_from(label(premise), label(conclusion), nb::cast(support)));
        return batch;
      });
  nb::class_<Reader<Stream<Association>>>(module, "Associations").def("all", &all_rules);
  nb::class_<Reader<Stream<Cover>>>(module, "Covers")
      .def("next",
           [](Reader<Stream<Cover>>& reader, const Labeller& label) {
             nb::list batch = new_list();
             for (const auto& [lower, upper] : next_items(reader))
               batch.append(tuple_from(label(lower), label(upper)));
             return batch;
           })
      .def("text", &text_of<Stream<Cover>>);
}

}  // namespace polyclone::python
