// Maximal independent sets as the complements of minimal transversals, by the MMCS search of
// Murakami and Uno: take an uncovered edge, and branch on the first of its vertices that is chosen.
// Counters serve while the candidates are many, and masks from then on.
#include "plugin.hpp"

#include <cmath>

#include "cover.hpp"

namespace polyclone::mmcs {
namespace {

/// The search on counters.
class Descent {
 public:
  Descent(const SetFamily& edges, Cover& cover, std::size_t packed_limit, Sink& sink)
      : edges_(edges), cover_(cover), packed_limit_(packed_limit), sink_(sink) {}

  void descend() {
    sink_.poll(cover_.uncovered().size() / 4 + word_bits);
    if (cover_.uncovered().empty()) return sink_.emit_chosen();
    const Index edge = cover_.tightest_edge();
    if (cover_.options(edge) == 0 || finish_on_masks()) return;
    edges_[edge].for_each([&](Index vertex) {
      if (!cover_.is_candidate(vertex)) return;
      cover_.exclude(vertex);
      const std::size_t mark = cover_.mark();
      sink_.poll(cover_.degree(vertex));
      sink_.push(vertex);
      if (cover_.add(vertex)) descend();
      sink_.pop_to(sink_.depth() - 1);
      cover_.remove(vertex);
      cover_.restore(mark);
    });
  }

 private:
  bool finish_on_masks() {
    const Arena::Scope scope(arena_);
    if (!cover_.pack(packed_limit_, arena_, remainder_)) return false;
    simd::dispatch([&]<simd::Level level> { list_transversals<level>(remainder_, arena_, sink_); });
    return true;
  }

  const SetFamily& edges_;
  Cover& cover_;
  std::size_t packed_limit_;
  Sink& sink_;
  Arena arena_;
  Remainder remainder_;
};

class TransversalSearch final : public Search {
 public:
  explicit TransversalSearch(const Task& task)
      : edges_(std::get<Hypergraph>(task.target).edges),
        incidence_(edges_.transposed(task.budget)) {
    // Long masks pay only if each choice covers a good share of the edges.
    const bool dense = 16 * edges_.total_size() >= edges_.size() * edges_.width();
    packed_limit_ = dense ? most_words * word_bits : word_bits;
  }

  void list(const Assignment& fixed, Sink& sink) const override {
    Cover cover(edges_, incidence_);
    if (!apply(fixed, cover)) return;
    sink.set_complemented(true);
    const std::size_t depth = sink.depth();
    for (const Index vertex : ones(fixed.zeros)) sink.push(vertex);
    Descent(edges_, cover, packed_limit_, sink).descend();
    sink.pop_to(depth);
  }

  Split split(const Assignment& fixed) const override {
    Cover cover(edges_, incidence_);
    if (!apply(fixed, cover)) return {};
    std::vector<Index> branches;
    while (true) {
      if (cover.uncovered().empty()) return {};
      branches = edges_[cover.tightest_edge()].to_list();
      std::erase_if(branches, [&](Index vertex) { return !cover.is_candidate(vertex); });
      if (branches.size() > 1) break;
      if (branches.empty()) return {};
      cover.exclude(branches[0]);
      if (!cover.add(branches[0])) return {};
    }

    Split split;
    for (const Index vertex : branches) {
      cover.exclude(vertex);
      const std::size_t mark = cover.mark();
      split.pivots.emplace_back(vertex, false);
      split.weights.push_back(cover.add(vertex) ? weight_of(cover) : 0);
      cover.remove(vertex);
      cover.restore(mark);
    }
    split.weights.push_back(0);
    return split;
  }

 private:
  static bool apply(const Assignment& fixed, Cover& cover) {
    for (const Index vertex : ones(fixed.ones)) cover.exclude(vertex);
    for (const Index vertex : ones(fixed.zeros)) {
      cover.exclude(vertex);
      if (!cover.add(vertex)) return false;
    }
    return true;
  }

  static double weight_of(const Cover& cover) {
    if (cover.uncovered().empty()) return 1;
    const double edges = cover.uncovered().size();
    return edges * edges * cover.options(cover.tightest_edge());
  }

  const SetFamily& edges_;
  SetFamily incidence_;
  std::size_t packed_limit_;
};

}  // namespace
}  // namespace polyclone::mmcs

polyclone::Solver polyclone::mmcs_solver() {
  return {
      .name = "mmcs",
      .summary = "minimal transversals by branching on an uncovered edge (MMCS)",
      .guarantee = "polynomial space; no bound on the delay",
      .targets = {TargetKind::hypergraph},
      .questions = {Question::maximal},
      .accepts = [](const Task& task) { return !task.goal.proper; },
      .cuttable = true,
      .search = [](const Task& task) { return std::make_unique<mmcs::TransversalSearch>(task); },
  };
}
