// An iterator over the items of batches. Python's own chains and generators would not do: after an
// exception they seem to have ended, and a chain frees its source even while that is running.
#include "bindings.hpp"

namespace polyclone::python {
namespace {

class Batches {
 public:
  /// `fetch` gives the next list, which is empty at the end.
  explicit Batches(nb::callable fetch) : fetch_(std::move(fetch)) {}

  static PyObject* next(PyObject* self) {
    if (!nb::inst_ready(self)) return PyErr_Format(PyExc_TypeError, "the iterator has no source");
    Batches& batches = *nb::inst_ptr<Batches>(self);
    if (batches.taken_ == batches.size_) {
      // By way of Python, which translates what is thrown.
      PyObject* const none = enter(PyObject_CallMethod, self, "_refill", nullptr);
      if (none == nullptr && PyErr_ExceptionMatches(PyExc_StopIteration) != 0)
        PyErr_SetString(PyExc_RuntimeError, "a signal handler raised StopIteration");
      Py_XDECREF(none);
      if (none == nullptr || batches.taken_ == batches.size_) return nullptr;
    }
    return Py_NewRef(PyList_GET_ITEM(batches.batch_.ptr(), batches.taken_++));
  }

  void refill() {
    if (state_ == State::ended) return;
    if (state_ == State::fetching) {
      throw InputError(
          "another thread is using this iterator, or a call that a signal has interrupted",
          "give each thread and each handler its own");
    }
    if (state_ == State::broken)
      throw InputError("an exception has cut these results short", "ask the closure again");
    state_ = State::fetching;
    batch_.reset();
    PyObject* const batch = enter(PyObject_CallNoArgs, fetch_.ptr());
    state_ = State::broken;
    batch_ = nb::cast<nb::list>(owned(batch));
    taken_ = 0;
    size_ = PyList_GET_SIZE(batch);
    state_ = size_ == 0 ? State::ended : State::ready;
    if (size_ == 0) fetch_.reset();
  }

 private:
  enum class State : std::uint8_t { ready, fetching, broken, ended };

  nb::object fetch_, batch_;
  Py_ssize_t taken_ = 0, size_ = 0;
  State state_ = State::ready;
};

}  // namespace

void bind_batches(nb::module_& module) {
  static const PyType_Slot slots[] = {{Py_tp_iter, reinterpret_cast<void*>(PyObject_SelfIter)},
                                      {Py_tp_iternext, reinterpret_cast<void*>(Batches::next)},
                                      {0, nullptr}};
  nb::class_<Batches>(module, "Batches", nb::type_slots(slots))
      .def(nb::init<nb::callable>())
      .def("_refill", &Batches::refill);
}

}  // namespace polyclone::python
