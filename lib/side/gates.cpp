#include "side/gates.hpp"

#include <array>
#include <bit>
#include <utility>

#include "polyclone/error.hpp"

namespace polyclone {

int Gates::fresh() {
  if (variables_ >= true_literal - 1) throw InputError("the variables do not fit an int");
  return static_cast<int>(++variables_);
}

int Gates::all_of(std::vector<int> inputs) {
  if (std::ranges::count(inputs, false_literal) != 0) return false_literal;
  std::erase(inputs, true_literal);
  if (inputs.size() <= 1) return inputs.empty() ? true_literal : inputs[0];
  const int output = fresh();
  define(output, inputs);
  return output;
}

void Gates::define(int output, std::span<const int> inputs) {
  std::vector<int> clause{output};
  for (const int input : inputs) {
    out_(std::array{-output, input});
    clause.push_back(-input);
  }
  out_(clause);
}

int Gates::differ(int a, int b) {
  if (std::abs(b) == true_literal) std::swap(a, b);
  if (std::abs(a) == true_literal) return a == true_literal ? -b : b;
  const int output = fresh();
  for (const int sign : {1, -1}) {
    out_(std::array{-output, sign * a, sign * b});
    out_(std::array{output, sign * a, -sign * b});
  }
  return output;
}

Gates::Wires Gates::sorted(std::span<const int> inputs, std::size_t kept) {
  if (inputs.size() <= 1) return {inputs.begin(), inputs.end()};
  Wires front = sorted(inputs.first(inputs.size() / 2), kept);
  return merged(std::move(front), sorted(inputs.subspan(inputs.size() / 2), kept), kept);
}

/// Batcher's odd-even merge, without the gates that only later outputs need.
Gates::Wires Gates::merged(Wires a, Wires b, std::size_t kept) {
  for (Wires* wires : {&a, &b}) wires->resize(std::min(wires->size(), kept));
  if (a.empty() || b.empty()) return a.empty() ? b : a;
  Wires outputs, woven;
  if (a.size() + b.size() == 2) {
    woven = {a[0], b[0]};
  } else {
    std::array<Wires, 2> of_a, of_b;
    for (std::size_t at = 0; at < a.size(); ++at) of_a[at % 2].push_back(a[at]);
    for (std::size_t at = 0; at < b.size(); ++at) of_b[at % 2].push_back(b[at]);
    const Wires even = merged(of_a[0], of_b[0], kept / 2 + 1),
                odd = merged(of_a[1], of_b[1], kept / 2);
    outputs.push_back(even[0]);
    for (std::size_t at = 0; at + 1 < even.size() || at < odd.size(); ++at) {
      woven.push_back(at + 1 < even.size() ? even[at + 1] : false_literal);
      woven.push_back(at < odd.size() ? odd[at] : false_literal);
    }
  }
  kept = std::min(kept, a.size() + b.size());
  for (std::size_t at = 0; outputs.size() < kept; at += 2) {
    outputs.push_back(either(woven[at], woven[at + 1]));
    if (outputs.size() < kept) outputs.push_back(all_of({woven[at], woven[at + 1]}));
  }
  return outputs;
}

/// Each binary digit is counted by a sorter, and every second output is a carry (Eén and Sörensson,
/// 2006). A constant rounds `least` up to a multiple of the top digit, so that one output tells
/// (Bailleux, Boufkhad and Roussel, 2009). The work grows with `least`, so of a sum and that of the
/// negated literals, the one with the lower bound is taken.
int Gates::at_least(std::span<const Addend> sum, Weight least) {
  Weight total = 0, largest = 0;
  for (const auto [factor, literal] : sum) total += factor, largest = std::max(largest, factor);
  if (least > total) return false_literal;
  const int sign = total - least + 1 < least ? -1 : 1;
  if (sign < 0) least = total - least + 1;

  const int top = static_cast<int>(std::bit_width(static_cast<Word>(largest))) - 1;
  const Weight needed = ((least - 1) >> top) + 1, padding = (needed << top) - least;
  Wires carries, count;
  for (int digit = 0; digit <= top; ++digit) {
    Wires inputs;
    for (const auto [factor, literal] : sum) {
      if ((factor >> digit & 1) != 0) inputs.push_back(sign * literal);
    }
    const auto kept = static_cast<std::size_t>(needed << (top - digit));
    count = merged(sorted(inputs, kept), std::exchange(carries, {}), kept);
    if ((padding >> digit & 1) != 0) count.insert(count.begin(), true_literal);
    for (std::size_t at = 1; at < count.size(); at += 2) carries.push_back(count[at]);
  }
  return sign * count[needed - 1];
}

}  // namespace polyclone
