// The light words of a code, by a search on its sparse checks, which elimination would make dense.
// A word has a further column in each check that its chosen columns violate, and a column mends
// only few checks.
#pragma once

#include "codes/light_words.hpp"

namespace polyclone::codes {

class SparseWords {
 public:
  /// Which words must be visited. Some others may come with the minimal ones.
  enum class Wanted { all, minimal, minimal_nonempty };

  /// Whether the system has kept checks that are sparse, and the window asks for light words.
  static bool suits(const AffineSystem& system, const WeightWindow& window);

  /// Whether the search had better not be cut. A part without a light word would climb through
  /// ever dearer weights, while the part that would tighten its bound waits.
  static bool stays_whole(const AffineSystem& system, const WeightWindow& window) {
    return window.seeks_light() && suits(system, window);
  }

  /// The arguments must outlive this. A visit takes `per_word`, in the units of `Sink::poll`.
  SparseWords(const AffineSystem& system, const Assignment& fixed, const WeightWindow& window,
              Wanted wanted, double per_word, Sink& sink);

  /// Visits the models of the next few weights, each once. False if none is left after them.
  bool list_next(const VisitWord& visit);

  /// The words under this weight are done.
  Weight listed() const { return least_; }
  /// The bound and the work of the last `list_next`, and the factor by which the work grew.
  Weight reach() const { return most_; }
  double work() const { return work_; }
  double growth() const { return growth_; }

  /// The information sets, if they would do the rest for less.
  LightWords* cheaper_sets();

 private:
  /// The columns chosen so far. The checks that they violate are `violated_` from `begin` on.
  struct Node {
    std::size_t begin;
    Word hash;
    Weight weight;
  };

  void spend(std::size_t work);
  bool fits(Weight weight);
  bool may_lead_to_word(const Node& node, Index column);
  Index tightest_check(const Node& node);
  void grow(const Node& node);
  void branch(const Node& node, std::span<const Index> columns);
  void descend(const Node& node, Index column);

  const AffineSystem& system_;
  const Assignment& fixed_;
  const WeightWindow& window_;
  Wanted wanted_;
  double per_word_;
  Sink& sink_;
  const VisitWord* visit_ = nullptr;

  std::vector<std::vector<Index>> columns_of_, checks_of_;
  std::vector<Index> first_open_;
  /// By column, the sum of a random word for each of its checks. `known_` has a bit for each.
  std::vector<Word> hashes_;
  BitRow known_;
  Word hash_mask_;
  Weight lightest_ = Interval::endless;
  /// By the number of violated checks, the least weight that mends them.
  std::vector<Weight> mending_;

  Node root_{};
  BitRow model_;
  std::vector<Index> violated_, closed_, is_violated_, is_open_;

  /// A pass lists from `least_` to `most_`, and finds that no further word is under `next_`.
  Weight least_ = 0, most_ = 0, next_ = 0;
  /// `most_`, or less where the window has tightened.
  Weight bound_ = 0;
  double step_ = 1, work_ = 0, growth_ = 1;
  std::optional<LightWords> sets_;
};

}  // namespace polyclone::codes
