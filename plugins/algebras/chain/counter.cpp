// A coset has as many members as there are ways to take one step of each free level, and a rank
// spells those steps out as digits.
#include "counter.hpp"

#include "cosets.hpp"
#include "solver/counter.hpp"

namespace polyclone {
namespace {

Big size_of_each(const Cosets& cosets) {
  Big size = 1;
  for (const Cosets::Level& level : cosets.free_levels()) size *= level.steps.size();
  return size;
}

class ChainCounter final : public Counter {
 public:
  ChainCounter(const Group& group, Meter meter)
      : group_(group), chain_(usual_chain(group, meter)) {}

  Big count(const Assignment& fixed, Sink& sink) override {
    Meter meter(sink);
    Cosets cosets(group_, *chain_, fixed, meter);
    std::uint64_t number = 0;
    cosets.for_each([&](const Value*) { ++number; });
    return size_of_each(cosets) * number;
  }

  void select(const Assignment& fixed, std::span<const Big> ranks, Sink& sink) override {
    Meter meter(sink);
    Cosets cosets(group_, *chain_, fixed, meter);
    VectorList starts(group_.width), member(group_.width, 1);
    cosets.for_each([&](const Value* start) { starts.add({start, group_.width}); });
    if (starts.size() == 0) return;
    for (Big rank : ranks) {
      std::copy_n(starts[take_digit(rank, starts.size())], stride_for(group_.width), member[0]);
      for (const Cosets::Level& level : cosets.free_levels()) {
        const Value* step = level.steps[take_digit(rank, level.steps.size())];
        cosets.chain().product().multiply(member[0], step, member[0]);
        meter.poll_vectors(4, group_.width);
      }
      sink.emit_values({member[0], group_.width});
    }
  }

 private:
  static std::size_t take_digit(Big& number, std::size_t base) {
    const std::size_t digit = integer_modulus(number, base);
    number /= base;
    return digit;
  }

  const Group& group_;
  std::shared_ptr<const StabiliserChain> chain_;
};

}  // namespace

std::shared_ptr<Counter> make_chain_counter(const Job& job) {
  return std::make_shared<ChainCounter>(std::get<Group>(job.target), Meter(job.budget));
}

}  // namespace polyclone
