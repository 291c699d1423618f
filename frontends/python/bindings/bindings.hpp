// The private module behind the Python package. It speaks of columns and rows by number, and the
// package adds the user's labels.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/filesystem.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/vector.h>

#include <memory>
#include <polyclone/polyclone.hpp>
#include <polyclone/settings.hpp>
#include <polyclone/tasks.hpp>

#include "gil.hpp"

namespace polyclone::python {

namespace nb = nanobind;

void bind_inputs(nb::module_& module);
void bind_settings(nb::module_& module);
void bind_readers(nb::module_& module);
void bind_batches(nb::module_& module);
void bind_closure(nb::module_& module);
void bind_propagator(nb::module_& module);

/// Takes over a new reference from Python's C interface, or throws its error.
inline nb::object owned(PyObject* object) {
  if (object == nullptr) throw nb::python_error();
  return nb::steal(object);
}

/// As nb::make_tuple, but safe while the interpreter ends.
nb::object tuple_from(const auto&... items) {
  return owned(enter(PyTuple_Pack, Py_ssize_t{sizeof...(items)}, items.ptr()...));
}

/// An array that owns the values.
template <class Value>
nb::object array_of(std::vector<Value> values, std::initializer_list<std::size_t> shape) {
  auto kept = std::make_unique<std::vector<Value>>(std::move(values));
  kept->reserve(1);  // NumPy takes a null pointer for a missing array
  const nb::capsule owner(
      kept.get(), [](void* held) noexcept { delete static_cast<std::vector<Value>*>(held); });
  return nb::ndarray<nb::numpy, Value>(kept.release()->data(), shape, owner).cast();
}

}  // namespace polyclone::python
