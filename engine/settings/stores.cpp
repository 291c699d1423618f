#include "settings/stores.hpp"

#include <fmt/format.h>

#include <cmath>

#include <array>

#include "core/words.hpp"

namespace polyclone {
namespace {

/// "--op and --op or" for "and,or". Empty unless the text is a list of operations.
std::string as_repeated_option(std::string_view text, unsigned domain) {
  std::string options;
  int depth = 0;
  for (std::size_t start = 0, at = 0; at <= text.size(); ++at) {
    const char letter = at < text.size() ? text[at] : ',';
    depth += (letter == '(') - (letter == ')');
    if (depth != 0 || (letter != ',' && letter != ';')) continue;
    try {
      const std::string name = Operation::parse(text.substr(start, at - start), domain).name();
      const bool plain = name.find_first_of("!&|()<>?*~ ") == std::string::npos;
      options += plain ? " --op " + name : " --op '" + name + "'";
    } catch (const InputError&) {
      return {};
    }
    start = at + 1;
  }
  return depth == 0 ? options.substr(1) : "";
}

/// An operation is read as soon as it is given, under the domain of that moment.
void require_no_operations(const Settings& settings, const SettingValue& value) {
  if (settings.rules.operations.empty() && SettingValue::of(settings, "algebra").empty()) return;
  throw InputError(fmt::format("--{} must be set before the operations", value.name));
}

/// For flags that share one field. Clearing a flag leaves the choice of another.
template <class Choice>
void store_choice(Choice& stored, const SettingValue& value, Choice choice, Choice unset,
                  const char* clash) {
  if (value.flag() != true) {
    if (stored == choice) stored = unset;
  } else if (stored == unset || stored == choice) {
    stored = choice;
  } else {
    throw InputError(clash);
  }
}

}  // namespace

void store_header(Settings& to, const SettingValue& value, bool header) {
  const std::optional<bool> flag = value.flag();
  if (flag && !SettingValue::of(to, header ? "no-header" : "header").empty())
    throw InputError("--header and --no-header exclude each other");
  to.reading.header = flag ? std::optional(*flag == header) : std::nullopt;
}

void store_code_rows(Settings& to, const SettingValue& value, CodeRows rows) {
  store_choice(to.reading.code_rows, value, rows, CodeRows::unstated,
               "--checks and --generators exclude each other");
}

void store_selection(Settings& to, const SettingValue& value, Select select) {
  store_choice(to.rules.select, value, select, Select::all,
               "--minimal and --maximal exclude each other");
}

void store_domain(Settings& to, const SettingValue& value) {
  require_no_operations(to, value);
  to.reading.domain = to.rules.domain = value.number(1, Operation::max_domain).value_or(2);
}

void store_algebra_name(Settings& to, const SettingValue& value) {
  require_no_operations(to, value);
}

void store_algebra(Settings& to, const SettingValue& value) {
  require_no_operations(to, value);
  Rules algebra = read_named_algebra(value.text, SettingValue::of(to, "algebra-name"));
  if (!SettingValue::of(to, "domain").empty() && to.rules.domain != algebra.domain) {
    throw InputError(fmt::format("the algebra has {} values", algebra.domain), "leave out --domain",
                     std::string(value.text));
  }
  to.reading.domain = to.rules.domain = algebra.domain;
  to.rules.operations = std::move(algebra.operations);
}

void store_operation(Settings& to, const SettingValue& value) {
  try {
    to.rules.operations.push_back(Operation::parse(value.text, to.rules.domain));
  } catch (const InputError&) {
    const std::string repeated = as_repeated_option(value.text, to.rules.domain);
    if (repeated.empty()) throw;
    throw InputError("--op takes one operation", "give each by itself, as in " + repeated);
  }
}

void store_show(Settings& to, const SettingValue& value) {
  Show show = value.text.empty() ? Show{} : to.options.show;
  for (std::string_view rest = value.text; !rest.empty();) {
    const SettingValue word{value.name, take_field(rest, ',')};
    constexpr std::array fields{&Show::support,    &Show::rows, &Show::weight,
                                &Show::confidence, &Show::lift, &Show::leverage};
    if (const auto field =
            word.choice({"support", "rows", "weight", "confidence", "lift", "leverage"}))
      show.*fields[*field] = true;
  }
  to.options.show = show;
}

void store_confidence(Settings& to, const SettingValue& value) {
  const bool in_percent = value.text.ends_with('%');
  const SettingValue number{value.name,
                            value.text.substr(0, value.text.size() - (in_percent ? 1 : 0))};
  const Decimal given = number.decimal().value_or(in_percent ? -1 : 0);
  const Decimal share(given.units(), given.places() + (in_percent ? 2 : 0));
  if (share.units() < 0 || share.units() > std::pow(10.0L, share.places()))
    value.refuse("give 0% to 100%, or a share up to 1");
  to.options.min_confidence = share;
}

void store_weights(Settings& to, const SettingValue& value) {
  to.reading.weights = value.text == "input";
  to.options.weights.clear();
}

void store_shard(Settings& to, const SettingValue& value) {
  std::string_view rest = value.text.empty() ? "1/1" : value.text;
  const std::uint64_t index = parse_digits(take_field(rest, '/')).value_or(0);
  const std::uint64_t count = parse_digits(rest).value_or(0);
  if (index < 1 || index > count || count > Shard::max_count)
    value.refuse(fmt::format("give I/N, with I from 1 to N and N up to {}", Shard::max_count));
  to.options.shard = {static_cast<unsigned>(index), static_cast<unsigned>(count)};
}

void complete_algebra_name(Settings& to, const SettingValue& /*value*/) {
  if (SettingValue::of(to, "algebra").empty())
    throw InputError("--algebra-name needs a file of algebras", "give --algebra");
}

void complete_support(Settings& to, const SettingValue& value) {
  const Table* table = std::get_if<Table>(&value.input->content);
  if (table == nullptr)
    throw InputError("a ready target has no rows to give a support", "leave out --min-support");
  to.rules.min_support = parse_support(value.text, table->size());
}

void complete_weights(Settings& to, const SettingValue& value) {
  Input& input = *value.input;
  if (!to.reading.weights) {
    read_weights(value.text, input, to.options.limits);
  } else if (!input.has_weights) {
    throw InputError("the input has no weights",
                     "give a file of weights, or a DIMACS, METIS or GraphML graph that has some");
  }
  to.options.weights = input.weights;
}

}  // namespace polyclone
