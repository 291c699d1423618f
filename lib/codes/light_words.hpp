// The light words of a code without the heavy ones, after Brouwer and Zimmermann. Level w of an
// information set lists the words with w ones there. A word that the first levels of several
// disjoint sets have all missed is heavy on each, so a few levels of each find all light words.
#pragma once

#include "codes/information_sets.hpp"
#include "simd/level.hpp"
#include "solver/weight_window.hpp"

namespace polyclone::codes {

/// It gets a row that is valid during the call.
using VisitWord = std::function<void(ConstBits)>;

/// The side from which the wanted words are lighter: a model's ones, or its zeros.
WeightWindow lighter_side(const Measure& weights, const Bounds& bounds);

class LightWords {
 public:
  /// The window must outlive this.
  LightWords(const AffineSystem& system, const WeightWindow& window, const Budget& budget);

  std::size_t rank() const { return rank_; }

  /// The work of listing up to this weight, in the units of `Sink::poll`, if each word that is
  /// found takes `per_word`.
  double cost(Weight most, double per_word) const;

  /// Visits each model within the window once, in polynomial space. Call it only once.
  void list(Sink& sink, const VisitWord& visit);

 private:
  struct Plan {
    /// The sets whose next levels are to be listed, in turn.
    std::vector<Index> steps;
    double words = 0;
  };

  Weight least_unseen(std::span<const Index> levels) const;
  Plan plan_on_first(Weight most) const;
  Plan plan(Weight most) const;
  void list_likeliest_first(Sink& sink, const VisitWord& visit);
  void list_level(Index set, Index level, Sink& sink, const VisitWord& visit);

  const WeightWindow& window_;
  std::size_t variables_, rank_;
  /// The number of words on each level.
  std::vector<double> level_sizes_;
  /// Of the columns that all words have, and of those that vary.
  Weight constant_weight_, varying_weight_;
  /// Set if all weights are even, or all odd.
  std::optional<Weight> parity_;
  std::vector<InformationSet> sets_;
  /// By set, how many levels are listed.
  std::vector<Index> levels_;
  BitRow model_;
};

/// Cuts a search by `LightWords` on the first pivot that a word has. `rest` is the system under
/// `fixed`.
Split split_light_words(const AffineSystem& rest, const Assignment& fixed,
                        const WeightWindow& window);

/// Visits the sums of the offset and `level` rows whose number of ones is within the window.
template <simd::Level>
void list_sums(const InformationSet& set, Index level, const WeightWindow& window, Sink& sink,
               const VisitWord& visit);

}  // namespace polyclone::codes
