// Circuits of a binary matroid in incremental polynomial time, by closing the fundamental circuits
// under exchange (after Khachiyan, Boros, Elbassioni, Gurvich and Makino). The sum of two circuits
// that meet is cut into disjoint circuits. Once that finds nothing new, every codeword is a
// disjoint sum of known circuits, since an overlap could be exchanged for something smaller.
//
// The minimal vectors of a coset are the circuits through one more column, the marker. The other
// circuits are needed for the exchange but are no answers. So each is admitted only when it meets
// an answer, and is then written as the sum of two answers, which are emitted if new. With N
// answers there are at most N² others, so the time to the next answer is polynomial in N.
#include "plugin.hpp"

#include "bits/found_rows.hpp"
#include "subcode.hpp"
#include "targets/affine.hpp"

namespace polyclone::exchange {
namespace {

/// The code whose circuits are wanted. Its last column is the marker.
struct MarkedCode {
  /// Fundamental circuits. Only the last may hold the marker, and does in the case of a coset.
  BitMatrix basis;
  bool is_coset;
  /// The value in an answer of a circuit's members.
  bool value;
};

class Exchange {
 public:
  Exchange(const MarkedCode& code, const Assignment& fixed, Sink& sink)
      : code_(code),
        fixed_(fixed),
        sink_(sink),
        marker_(code.basis.width() - 1),
        found_(code.basis.width(), sink.budget()),
        subcode_(code.basis, sink),
        reached_(code.basis.stride()),
        sum_(reached_),
        circuit_(reached_),
        answer_(reached_),
        model_(empty_row(marker_)) {}

  void run() {
    admit_fundamental_circuits();
    for (std::size_t later = 1; later < found_.size(); ++later) {
      for (std::size_t earlier = 0; earlier < later; ++earlier) exchange(earlier, later);
    }
  }

 private:
  /// Those that never meet an answer lie in other components of the matroid.
  void admit_fundamental_circuits() {
    for (std::size_t before = ~std::size_t{0}; before != found_.size();) {
      before = found_.size();
      for (std::size_t row = code_.basis.size(); row-- > 0;) {
        const ConstBits circuit = code_.basis[row];
        sink_.poll(circuit.size());
        if (is_answer(circuit) || intersects(circuit, reached_)) admit(circuit);
      }
    }
  }

  void exchange(std::size_t earlier, std::size_t later) {
    sink_.poll(sum_.size());
    if (!intersects(found_[earlier], found_[later])) return;
    assign(sum_, found_[earlier]);
    toggle(sum_, found_[later]);
    while (any(sum_) && !found_.contains(sum_)) {
      subcode_.confine_to(sum_);
      while (subcode_.dimension() > 1) subcode_.vanish_on(first(subcode_.any_word()));
      assign(circuit_, subcode_.any_word());
      toggle(sum_, circuit_);
      admit(circuit_);
    }
  }

  bool is_answer(ConstBits circuit) const { return !code_.is_coset || test(circuit, marker_); }

  void admit(ConstBits circuit) {
    if (!found_.insert(circuit)) return;
    if (!is_answer(circuit)) return write_as_two_answers(circuit);
    unite(reached_, circuit);
    assign(model_, circuit);
    if (marker_ % word_bits != 0) reset(model_, marker_);
    if (is_subset(fixed_.side(code_.value), model_) &&
        !intersects(fixed_.side(!code_.value), model_)) {
      sink_.emit_bits(model_);
    }
  }

  /// Takes an answer that meets the circuit, and shrinks its part outside the circuit until their
  /// union holds no third codeword. It still meets the circuit, as the first answer was minimal.
  void write_as_two_answers(ConstBits circuit) {
    std::size_t index = 0;
    while (!is_answer(found_[index]) || !intersects(found_[index], circuit)) ++index;
    sink_.poll(index);
    const ConstBits start = found_[index];
    assign(answer_, start);
    unite(answer_, circuit);
    reset(answer_, marker_);
    subcode_.confine_to(answer_);
    assign(answer_, start);
    for (const Index column : ones(start)) {
      if (test(circuit, column)) continue;
      const ConstBits removed = subcode_.vanish_on(column);
      if (!removed.empty() && test(answer_, column)) toggle(answer_, removed);
    }
    admit(answer_);
    toggle(answer_, circuit);
    admit(answer_);
  }

  const MarkedCode& code_;
  const Assignment& fixed_;
  Sink& sink_;
  Index marker_;
  FoundRows found_;
  Subcode subcode_;
  /// The union of the answers.
  BitRow reached_;
  BitRow sum_, circuit_, answer_, model_;
};

class ExchangeSearch final : public Search {
 public:
  explicit ExchangeSearch(const Job& job) {
    const auto& system = std::get<AffineSystem>(job.target);
    const std::size_t width = system.width, rank = system.basis.size();
    job.budget.require(2 * BitMatrix::bytes_for(width + 1, rank + 1), "the GF(2) system");
    code_ = {BitMatrix(width + 1), !job.goal.proper, job.goal.question == Question::minimal};
    for (std::size_t row = 0; row < rank; ++row) {
      std::ranges::copy(system.basis[row], code_.basis.add_row().begin());
    }
    if (!code_.is_coset) return;
    BitRow offset = system.offset;
    if (!code_.value) complement(offset, width);
    reduce_by_basis(system, offset);
    const Bits marked = code_.basis.add_row();
    std::ranges::copy(offset, marked.begin());
    set(marked, width);
  }

  void list(const Assignment& fixed, Sink& sink) const override {
    sink.set_complemented(!code_.value);
    Exchange(code_, fixed, sink).run();
  }

 private:
  MarkedCode code_;
};

}  // namespace
}  // namespace polyclone::exchange

polyclone::Solver polyclone::exchange_solver() {
  return {
      .name = "exchange",
      .summary = "closes the fundamental circuits of a binary matroid under exchange",
      .guarantee = "incremental polynomial time; keeps all answers",
      .targets = {TargetKind::affine_system},
      .questions = {Question::minimal, Question::maximal},
      .search = [](const Job& job) { return std::make_unique<exchange::ExchangeSearch>(job); },
  };
}
