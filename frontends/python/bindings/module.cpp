#include "bindings.hpp"
#include "caller.hpp"
#include "keywords.hpp"

NB_MODULE(_core, module) {  // NOLINT(performance-unnecessary-value-param)
  using namespace polyclone;
  using namespace polyclone::python;

  const nb::exception<Error> error(module, "Error");
  const nb::exception<InputError> input_error(module, "InputError",
                                              nb::make_tuple(error, nb::handle(PyExc_ValueError)));
  const nb::exception<Stopped> stopped(module, "Stopped", error);
  error.attr("__doc__") = "The base of Polyclone's errors.";
  input_error.attr("__doc__") = "The data or an argument is wrong. The message names the cause.";
  stopped.attr("__doc__") = "A limit on time or memory ended the call, so its result is not whole.";
  stopped.attr("bound") = nb::none();

  // The last translator is tried first, and what it throws goes on to those above.
  nb::register_exception_translator([](const std::exception_ptr& thrown, void* /*unused*/) {
    try {
      std::rethrow_exception(thrown);
    } catch (const InputError& refusal) {
      throw InputError(with_keywords(refusal.cause()), with_keywords(refusal.remedy()),
                       refusal.file(), refusal.line());
    }
  });

  nb::set_leak_warnings(false);  // an iterator may outlive the interpreter
  allow_calls();
  Py_AtExit(stop_all_calls);
  module.def("version", &version);
  module.def("set_main_thread", &set_main_thread);
  bind_settings(module);
  bind_inputs(module);
  bind_readers(module);
  bind_batches(module);
  bind_closure(module);
  bind_propagator(module);
}
