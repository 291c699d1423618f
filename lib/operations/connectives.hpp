#pragma once

#include "operations/formula_text.hpp"

namespace polyclone {

/// The grammar of Boolean formulas, by recursive descent. It evaluates as it goes.
template <class Value>
class Connectives : protected FormulaText {
 protected:
  using FormulaText::FormulaText;
  virtual ~Connectives() = default;

  virtual Value negated(Value value) = 0;
  virtual Value both(Value a, Value b) = 0;
  virtual Value differ(Value a, Value b) = 0;
  /// Takes what is no connective and no bracket.
  virtual Value operand() = 0;

  Value formula() {
    Value condition = equivalence();
    if (!accept({"?"})) return condition;
    Value then = inner_formula();
    expect(":");
    Value chosen = both(condition, std::move(then));
    return either(std::move(chosen), both(negated(std::move(condition)), inner_formula()));
  }
  Value inner_formula() { return nested(&Connectives::formula); }

 private:
  Value either(Value a, Value b) {
    return negated(both(negated(std::move(a)), negated(std::move(b))));
  }

  Value nested(Value (Connectives::*rule)()) {
    descend();
    Value value = (this->*rule)();
    ascend();
    return value;
  }

  Value equivalence() {
    Value value = implication();
    for (;;) {
      const bool equal = accept({"<->", "<=>", "==", "=", "↔"});
      if (!equal && !accept({"!="})) return value;
      value = differ(std::move(value), equal ? negated(implication()) : implication());
    }
  }

  Value implication() {
    Value value = disjunction();
    if (!accept({"->", "=>", "→"})) return value;
    return either(negated(std::move(value)), nested(&Connectives::implication));
  }

  Value disjunction() {
    Value value = sum();
    while (accept({"|", "||", "or", "∨"})) value = either(std::move(value), sum());
    return value;
  }

  Value sum() {
    Value value = conjunction();
    while (accept({"^", "+", "xor", "⊕"})) value = differ(std::move(value), conjunction());
    return value;
  }

  Value conjunction() {
    Value value = factor();
    while (accept({"&", "&&", "*", "and", "∧"})) value = both(std::move(value), factor());
    return value;
  }

  Value factor() {
    if (accept({"!", "~", "not", "¬"})) return negated(nested(&Connectives::factor));
    if (!accept({"("})) return operand();
    Value value = inner_formula();
    expect(")");
    return value;
  }
};

}  // namespace polyclone
