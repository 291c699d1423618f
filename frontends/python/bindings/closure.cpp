// The questions that a closure answers. Counts go as decimal text.
#include "readers.hpp"

namespace polyclone::python {
namespace {

/// Makes a function of the closure and its options into one that runs without the GIL.
template <class... Arguments, class Ask>
auto question(Ask ask) {
  return [ask](const Closure& closure, const Options& options, const Arguments&... arguments) {
    Caller call;
    const Options watched = call.watching(options);
    return call([&] { return ask(closure, watched, arguments...); });
  };
}

/// Likewise for a quick one, which is spared the start of a thread. Only a named solver may use
/// more.
template <class... Arguments, class Ask>
auto lookup(Ask ask) {
  return [ask = question<Arguments...>(ask)](const Closure& closure, Options options,
                                             const Arguments&... arguments) {
    if (options.solver.empty()) options.threads = 1;
    return ask(closure, options, arguments...);
  };
}

/// Likewise for a function that gives a lazy range.
template <class... Arguments, class Make>
auto listing(Make make) {
  return [make](const Closure& closure, const Options& options, Arguments... arguments) {
    return reader_of(options, [&](Options watched) {
      return std::invoke(make, closure, arguments..., std::move(watched));
    });
  };
}

template <class Number>
std::vector<std::string> digits_of(const std::vector<Number>& counts) {
  std::vector<std::string> digits;
  digits.reserve(counts.size());
  for (const Number& count : counts) digits.push_back(count.to_string());
  return digits;
}

std::vector<std::vector<int>> clauses_of(const Closure& closure, const Options& options,
                                         const std::vector<int>& literals,
                                         const std::vector<int>& rows, int last_used) {
  std::vector<std::vector<int>> clauses;
  closure.add_clauses(
      literals, rows, [&] { return ++last_used; },
      [&](std::span<const int> clause) { clauses.emplace_back(clause.begin(), clause.end()); },
      options);
  return clauses;
}

std::string export_of(const Closure& closure, const Options& options, const std::string& format,
                      Dialect dialect) {
  std::string text;
  closure.reduce(
      parse_format(format), [&](std::string_view piece) { text += piece; }, options, dialect);
  return text;
}

void bind_answers(nb::module_& module) {
  using Step = Explanation::Step;
  nb::class_<Step>(module, "Step")
      .def_ro("operation", &Step::operation)
      .def_ro("arguments", &Step::arguments)
      .def_ro("index", &Step::index)
      .def_ro("value", &Step::value)
      .def_ro("name", &Step::name);
  nb::class_<Explanation>(module, "Explanation")
      .def_ro("member", &Explanation::member)
      .def_ro("steps", &Explanation::steps)
      .def_ro("constraint", &Explanation::constraint)
      .def_ro("parity", &Explanation::parity);
}

}  // namespace

void bind_closure(nb::module_& module) {
  bind_answers(module);
  nb::enum_<Dialect>(module, "Dialect")
      .value("show", Dialect::show)
      .value("ind", Dialect::ind)
      .value("plain", Dialect::plain);
  using Asked = const Closure&;
  using With = const Options&;
  nb::class_<Closure>(module, "Closure")
      .def("__init__", [](Closure* closure, Input& input,
                          const Rules& rules) { new (closure) Closure(std::move(input), rules); })
      .def("enumerate", listing(&Closure::enumerate))
      .def("sample", listing<std::uint64_t, std::uint64_t>(&Closure::sample))
      .def("implications", listing(&Closure::implications))
      .def("associations", listing(&Closure::associations))
      .def("covers", listing(&Closure::covers))
      .def("count",
           question([](Asked closure, With options) { return closure.count(options).to_string(); }))
      .def("count_by_size", question([](Asked closure, With options) {
             return digits_of(closure.count_by_size(options));
           }))
      .def("count_by_column", question([](Asked closure, With options) {
             return digits_of(closure.count_by_column(options));
           }))
      .def("chance", question([](Asked closure, With options) {
             return closure.chance(options).to_string();
           }))
      .def("chance_by_size", question([](Asked closure, With options) {
             return digits_of(closure.chance_by_size(options));
           }))
      .def("chance_by_column", question([](Asked closure, With options) {
             return digits_of(closure.chance_by_column(options));
           }))
      .def("contains", lookup<Vector>([](Asked closure, With options, const Vector& vector) {
             return closure.contains(vector, options);
           }))
      .def("explain", lookup<Vector>([](Asked closure, With options, const Vector& vector) {
             return closure.explain(vector, options.limits);
           }))
      .def("propagate",
           lookup([](Asked closure, With options) { return propagate(closure, options); }))
      .def("basis",
           question([](Asked closure, With options) { return closure.basis(options.limits); }))
      .def("clauses", question<std::vector<int>, std::vector<int>, int>(clauses_of))
      .def("export", question<std::string, Dialect>(export_of))
      .def("verify", question([](Asked closure, With options) {
             return closure.verify(options).finding == Verdict::Finding::agrees;
           }));
}

}  // namespace polyclone::python
