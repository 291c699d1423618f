// The transfer matrix method, for a formula that is thin along some order. The variables are set
// one by one, and the ways to have set them are added up by what they still ask of the rest: which
// literals are ruled out, and which clauses are unmet. That is a few bits, so a step needs no
// search, no cache and no more memory than two cuts take.
#pragma once

#include <array>
#include <optional>

#include "../formula/formula.hpp"
#include "circuit/circuit.hpp"
#include "circuit/effort.hpp"
#include "circuit/grading.hpp"

namespace polyclone::components {

/// What the variables before a cut ask of those after it, one bit for each demand.
using Demands = DoubleWord;

struct SweepStep {
  /// What one value of the variable does to the demands.
  struct Move {
    bool possible = true;
    Demands refused = 0, cleared = 0, raised = 0;
  };

  Index variable = 0;
  std::array<Move, 2> moves;
};

using SweepSteps = std::vector<SweepStep>;

/// For all variables in this sequence. Nothing if too many demands cross a cut. The formula has no
/// terms and no hidden variables, and `direct` implies all its links.
std::optional<SweepSteps> plan_sweep(const Formula& formula, const SetFamily& direct,
                                     std::span<const Index> sequence, Sink& sink);

/// The count of a long formula that is thin as it stands, and whose numbers stay short. That is
/// found out sooner than an order is.
std::optional<Big> count_as_chain(const Formula& formula, const Assignment& fixed, Effort& effort);

/// One call's sweeps. Each throws `TooWide` where a cut has too many different demands.
class Sweep {
 public:
  struct TooWide {};

  Sweep(const SweepSteps& steps, const Assignment& fixed, std::size_t room_bytes, Effort& effort)
      : steps_(steps), fixed_(fixed), room_bytes_(room_bytes), effort_(effort) {}

  /// A cut is also too wide if its numbers take more than `most_words` together.
  Big count(std::size_t most_words = SIZE_MAX);
  Tally tally(const Breakdown& wanted, std::size_t width);
  /// Records its models as one branch, if it has any.
  void record(Circuit& circuit);
  /// The models with these ranks, which are below the count.
  BitMatrix select(std::span<const Big> ranks);

 private:
  /// Numbers of one length, side by side.
  struct Numbers {
    BitRow words{1};
    /// Each has room for `stride` words, and needs `length` at most.
    std::size_t stride = 1, length = 1;

    ConstBits operator[](std::size_t at) const { return {words.data() + at * stride, length}; }
    std::size_t size() const { return words.size() / stride; }
  };
  /// Before a step: the different demands, and the ways to come to each.
  struct Cut {
    std::size_t step = 0;
    std::vector<Demands> demands{0};
    Numbers ways;
  };
  /// A place in the cut before a step, and one in the cut after it.
  using Arc = std::array<Index, 2>;
  /// A step as it was taken.
  struct Layer {
    Index variable = 0;
    /// By value.
    std::array<std::vector<Arc>, 2> arcs;
    Numbers ways;
  };

  void advance(Cut& cut, Layer& layer);
  void find_arcs(const SweepStep& step, std::span<const Demands> before, Layer& layer);
  void carry(const Layer& layer, int from_side, const Numbers& from, std::size_t size, Numbers& to);
  Big there_and_back(const std::function<void(const Layer&)>& visit);

  const SweepSteps& steps_;
  const Assignment& fixed_;
  std::size_t room_bytes_;
  Effort& effort_;
  Grading grading_;
  std::vector<Index> slots_;
  std::vector<Demands> found_;
};

}  // namespace polyclone::components
