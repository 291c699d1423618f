// Options go to the library's table as text. Only those fields are bound that Python reads, or
// fills with values that text would not keep: labels, functions and shares.
#include <charconv>
#include <cmath>

#include "bindings.hpp"

namespace polyclone::python {
namespace {

void add_comparison(Rules& rules, const std::vector<std::pair<std::string, int>>& terms,
                    const std::optional<std::string>& least,
                    const std::optional<std::string>& most) {
  Comparison comparison;
  for (const auto& [factor, literal] : terms)
    comparison.terms.push_back({Decimal::parse(factor), literal});
  if (least) comparison.least = Decimal::parse(*least);
  if (most) comparison.most = Decimal::parse(*most);
  rules.where.push_back({.comparisons = {std::move(comparison)}});
}

void bind_rules(nb::module_& module) {
  nb::class_<Rules>(module, "Rules")
      .def_ro("domain", &Rules::domain)
      .def("add_table",
           [](Rules& rules, unsigned arity, Vector table, std::string name) {
             rules.operations.emplace_back(rules.domain, arity, std::move(table), std::move(name));
           })
      .def("add_clauses",
           [](Rules& rules, std::vector<int> literals, std::size_t hidden) {
             rules.where.push_back({.clauses = std::move(literals), .hidden = hidden});
           })
      .def("add_comparison", &add_comparison, nb::arg(), nb::arg().none(), nb::arg().none())
      .def_rw("up", &Rules::up)
      .def_rw("down", &Rules::down)
      .def_rw("subsets", &Rules::subsets)
      .def_rw("supersets", &Rules::supersets)
      .def_rw("min_support", &Rules::min_support);
  module.def("parse_support", &parse_support);
}

void set_weights(Options& options, const std::vector<std::string>& numbers, const Input& input) {
  const Table* table = std::get_if<Table>(&input.content);
  const auto& names = table != nullptr ? table->names() : std::get<Formula>(input.content).names;
  options.weights.clear();
  for (const std::string& number : numbers) {
    try {
      options.weights.push_back(Decimal::parse(number));
    } catch (const InputError& error) {
      throw InputError(
          "as the weight of '" + names.at(options.weights.size()) + "', " + error.cause(),
          error.remedy());
    }
  }
}

void bind_options(nb::module_& module) {
  nb::class_<Cell>(module, "Cell")
      .def(nb::init<Column, std::uint16_t>())
      .def_ro("column", &Cell::column)
      .def_ro("value", &Cell::value);
  nb::class_<Limits>(module, "Limits").def(nb::init<double, std::size_t>());
  nb::class_<Options>(module, "Options")
      .def_rw("assume", &Options::assume, nb::rv_policy::copy)
      .def_rw("limits", &Options::limits)
      .def_rw("conclusions", &Options::conclusions)
      .def_ro("min_size", &Options::min_size)
      .def_ro("max_size", &Options::max_size)
      .def_prop_ro("bounds_weight",
                   [](const Options& options) { return options.min_weight || options.max_weight; })
      .def("set_weights", &set_weights)
      .def("set_probabilities",
           [](Options& options, const std::vector<std::string>& numbers) {
             options.probabilities.clear();
             for (const std::string& number : numbers) {
               long double& chance = options.probabilities.emplace_back(NAN);
               std::from_chars(number.data(), number.data() + number.size(), chance);
             }
           })
      .def("assuming",
           [](Options options, const std::vector<Cell>& cells) {
             options.assume.insert(options.assume.end(), cells.begin(), cells.end());
             return options;
           })
      .def("changed", [](const Options& options, std::string_view name, std::string_view text) {
        Settings settings;
        settings.options = options;
        settings.set(name, text);
        return settings.options;
      });
}

void bind_table(nb::module_& module) {
  nb::class_<Settings>(module, "Settings")
      .def(nb::init())
      .def_rw("rules", &Settings::rules)
      .def_rw("options", &Settings::options)
      .def_prop_ro("takes_graph",
                   [](const Settings& given) { return given.reading.kind == InputKind::graph; })
      .def("set",
           [](Settings& given, std::string_view name, const nb::bytes& text) {
             given.set(name, {text.c_str(), text.size()});
           })
      .def("completed", &Settings::completed);
  module.def("is_flag", [](std::string_view name) {
    return find_setting(name).kind == SettingInfo::Kind::flag;
  });
  module.def("is_number", [](std::string_view name) {
    return find_setting(name).kind == SettingInfo::Kind::number;
  });
}

}  // namespace

void bind_settings(nb::module_& module) {
  bind_rules(module);
  bind_options(module);
  bind_table(module);
}

}  // namespace polyclone::python
