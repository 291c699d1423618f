// The value of a subformula is its truth table.
#include "operations/expression.hpp"

#include <fmt/format.h>

#include "bits/bits.hpp"
#include "core/words.hpp"
#include "operations/connectives.hpp"
#include "operations/names.hpp"
#include "polyclone/spelling.hpp"

namespace polyclone {
namespace {

class Parser final : Connectives<BitRow> {
 public:
  explicit Parser(std::string_view text)
      : Connectives(text,
                    "give a name such as and, or, xor, not, maj; a formula such as "
                    "'x & (y | !z)'; or a table such as table:0001") {
    while (arguments_.size() < arity()) arguments_.push_back(argument(arguments_.size()));
  }

  Operation parse() {
    const BitRow values = formula();
    expect_end();
    std::vector<std::uint8_t> table(points());
    for (const Index point : ones(values)) table[point] = 1;
    return {2, arity(), std::move(table), std::string(text())};
  }

 private:
  std::size_t points() const { return std::size_t{1} << arity(); }

  BitRow argument(std::size_t position) const {
    BitRow values = empty_row(points());
    for (std::size_t point = 0; point < points(); ++point) {
      if ((point >> (arity() - 1 - position) & 1) != 0) set(values, point);
    }
    return values;
  }

  BitRow negated(BitRow values) override {
    complement(values, points());
    return values;
  }
  BitRow both(BitRow a, BitRow b) override {
    intersect(a, b);
    return a;
  }
  BitRow differ(BitRow a, BitRow b) override {
    toggle(a, b);
    return a;
  }

  BitRow operand() override {
    if (accept({"0", "false"})) return empty_row(points());
    if (accept({"1", "true"})) return full_row(points());
    const std::string_view token = take();
    if (const auto position = argument_of(token)) return arguments_[*position];
    const auto operation = named_operation(lower_case(token));
    if (!operation) {
      // The whole text comes first, since a name may have a hyphen, which ends a token.
      const std::vector<std::string> names = operation_names();
      fail(fmt::format("'{:.60}' is no known name or variable", token),
           did_you_mean(text(), names, did_you_mean(token, names, "")));
    }
    return call(*operation);
  }

  BitRow call(const Operation& operation) {
    std::vector<BitRow> arguments;
    expect("(");
    do {
      arguments.push_back(inner_formula());
    } while (arguments.size() < operation.arity() && accept({","}));
    if (arguments.size() != operation.arity() || accept({","})) {
      fail(fmt::format("{} takes {} arguments", operation.name(), operation.arity()));
    }
    expect(")");
    BitRow values = empty_row(points());
    for (std::size_t point = 0; point < points(); ++point) {
      std::size_t entry = 0;
      for (const BitRow& given : arguments) entry = 2 * entry + (test(given, point) ? 1 : 0);
      if (operation.table()[entry] != 0) set(values, point);
    }
    return values;
  }

  std::vector<BitRow> arguments_;
};

}  // namespace

Operation parse_boolean_operation(std::string_view text) {
  if (auto operation = named_operation(lower_case(text))) return *std::move(operation);
  return Parser(text).parse();
}

}  // namespace polyclone
