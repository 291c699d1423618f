#pragma once

#include "solver/sink.hpp"

namespace polyclone::flashlight {

/// Gives a model with each choice of values for some variables, as far as the size allows. They
/// come in lexicographic order.
class FreeValues {
 public:
  FreeValues(const Measure& sizes, bool first_value, Sink& sink)
      : sizes_(sizes), first_value_(first_value), sink_(sink) {}

  /// Tallies them where the sink needs no more than their number. False if it does.
  bool tally(std::size_t variables, Interval range) {
    constexpr std::size_t most_at_once = 40;  // so that no sum overflows between two ticks
    if (!sink_.counting() || variables > most_at_once || !range.lies_within(sink_.bounds().weight))
      return false;
    sink_.tally(Word{1} << variables);
    sink_.poll();
    return true;
  }

  /// The model has 0 at the free variables, before and after.
  void emit(Bits model, std::span<const Index> free, Interval range) {
    if (!range.meets(sink_.bounds().weight) || tally(free.size(), range) ||
        fill_block(model, free, range))
      return;
    sink_.poll();
    for (const bool value : {first_value_, !first_value_}) {
      if (value) set(model, free[0]);
      emit(model, free.subspan(1), range.with(sizes_[free[0]], value));
      reset(model, free[0]);
    }
  }

 private:
  /// Writes them by doubling, if they all fit in the sink's block.
  bool fill_block(ConstBits model, std::span<const Index> free, Interval range) {
    if (sink_.counting() || free.size() >= word_bits || !range.lies_within(sink_.bounds().weight))
      return false;
    const auto [words, rows] = sink_.room();
    if (rows >> free.size() == 0) return false;
    const std::size_t stride = model.size();
    std::ranges::copy(model, words);
    for (const Index variable : free.first(first_value_ ? free.size() : 0))
      set({words, stride}, variable);
    for (std::size_t done = 0; done < free.size(); ++done) {
      const Index variable = free[free.size() - 1 - done];
      const std::size_t half = stride << done;
      if (stride == 1) {
        for (std::size_t at = 0; at < half; ++at) words[half + at] = words[at] ^ bit(variable);
        continue;
      }
      std::copy_n(words, half, words + half);
      for (std::size_t at = variable / word_bits; at < half; at += stride)
        words[half + at] ^= bit(variable);
    }
    sink_.commit(std::size_t{1} << free.size());
    sink_.poll(1 + (stride << free.size()) / 8);
    return true;
  }

  const Measure& sizes_;
  bool first_value_;
  Sink& sink_;
};

}  // namespace polyclone::flashlight
