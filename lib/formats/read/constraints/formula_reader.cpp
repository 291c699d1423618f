#include "formats/read/constraints/formula_reader.hpp"

#include <fmt/format.h>

#include "core/words.hpp"
#include "formats/text/quoting.hpp"
#include "operations/connectives.hpp"
#include "polyclone/error.hpp"

namespace polyclone {
namespace {

/// All of some literals, or not all. It gets a variable only when it is part of something else, so
/// a clause stays a clause.
struct Conjunction {
  std::vector<int> literals;
  bool negated = false;
};

bool is_among(std::string_view token, std::initializer_list<std::string_view> symbols) {
  return std::ranges::find(symbols, token) != symbols.end();
}

class ConstraintParser final : Connectives<Conjunction> {
 public:
  ConstraintParser(std::string_view text, const ColumnFinder& find, Side& side)
      : Connectives(
            text,
            "write a formula such as 'tea -> jam | !\"whole milk\"' or a comparison such as "
            "'3*tea + jam <= 4', and put a name that is no plain word in double quotes",
            Subject::constraint),
        find_(find),
        side_(side),
        gates_(side.gates()) {}

  std::optional<Comparison> parse() {
    // An operation takes some of these signs as connectives, where a user may mean arithmetic.
    for (std::size_t ahead = 0; !peek(ahead).empty(); ++ahead) {
      if (is_among(peek(ahead), {"<=", ">=", "=", "==", "!=", "<", ">", "+", "*"}))
        return comparison();
    }
    Conjunction whole = formula();
    expect_end();
    if (whole.negated) {
      for (int& literal : whole.literals) literal = -literal;
      side_.add_clause(whole.literals);
    } else {
      for (const int literal : whole.literals) side_.add_clause({&literal, 1});
    }
    return std::nullopt;
  }

 private:
  int literal_of(Conjunction value) {
    return (value.negated ? -1 : 1) * gates_.all_of(std::move(value.literals));
  }

  Conjunction negated(Conjunction value) override {
    value.negated = !value.negated;
    return value;
  }
  Conjunction both(Conjunction a, Conjunction b) override {
    for (Conjunction* part : {&a, &b}) {
      if (part->negated) *part = {{literal_of(*part)}};
    }
    a.literals.insert(a.literals.end(), b.literals.begin(), b.literals.end());
    return a;
  }
  Conjunction differ(Conjunction a, Conjunction b) override {
    const int first = literal_of(std::move(a));
    return {{gates_.differ(first, literal_of(std::move(b)))}};
  }
  Conjunction operand() override { return {{column()}}; }

  /// Takes the next token, and puts any fault that `read` finds in it at its place.
  template <class Read>
  auto take_as(Read read) {
    if (peek().empty()) take();
    try {
      const auto value = read(peek());
      take();
      return value;
    } catch (const InputError& error) {
      fail(error.cause(), error.remedy());
    }
  }

  int column() {
    return 1 + static_cast<int>(take_as([&](std::string_view token) {
             if (token[0] != '"' && std::ispunct(static_cast<unsigned char>(token[0])) != 0 &&
                 token[0] != '_' && token[0] != '.')
               throw InputError(fmt::format("a name is missing before {}", excerpt(token)));
             if (token[0] != '"') return find_(token);
             const auto name = take_json_string(token);
             if (!name) throw InputError("the quotes are malformed");
             return find_(*name);
           }));
  }

  bool take_sign() { return !accept({"+"}) && accept({"-"}); }

  Decimal number(bool negative) {
    const Decimal value = take_as([](std::string_view token) {
      if (!parse_decimal(token)) throw InputError(excerpt(token) + " is no number");
      return Decimal::parse(token);
    });
    return {negative ? -value.units() : value.units(), value.places()};
  }

  Comparison comparison() {
    Comparison read;
    do {
      const bool negative = take_sign() != take_sign();
      Decimal factor(negative ? -1 : 1);
      if (peek(1) == "*") factor = number(negative), take();
      const int sign = accept({"!", "~", "¬"}) ? -1 : 1;
      read.terms.push_back({factor, sign * column()});
    } while (is_among(peek(), {"+", "-"}));
    if (!is_among(peek(), {"<=", ">=", "=", "=="})) {
      fail(peek().empty() ? "the sum is compared with nothing"
                          : excerpt(peek()) + " stands where a comparison has <=, >= or =");
    }
    const std::string_view relation = take();
    const Decimal bound = number(take_sign());
    expect_end();
    if (relation != "<=") read.least = bound;
    if (relation != ">=") read.most = bound;
    return read;
  }

  const ColumnFinder& find_;
  Side& side_;
  Gates gates_;
};

}  // namespace

std::optional<Comparison> read_formula(std::string_view text, const ColumnFinder& find,
                                       Side& side) {
  return ConstraintParser(text, find, side).parse();
}

}  // namespace polyclone
