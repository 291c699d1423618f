// Maximal independent sets as the complements of minimal transversals, by the MMCS search of
// Murakami and Uno: take an uncovered edge, and branch on the first of its vertices that is chosen.
// Dense edges are masks from the start; sparse ones have counters until few candidates are left.
// Edges that fit a small decision diagram need no search.
#include "plugin.hpp"

#include <optional>
#include <utility>

#include "branching.hpp"
#include "paths.hpp"

namespace polyclone::mmcs {
namespace {

/// Inside the search, the vertices are numbered by falling degree. The later branches on an edge
/// then lack the vertices that do most, and are small.
struct Numbering {
  explicit Numbering(const SetFamily& edges)
      : names(all_below(edges.width())), numbers(edges.width()) {
    const std::vector<Index> degree = edges.supports();
    std::ranges::sort(names, {},
                      [&](Index name) { return std::pair(edges.size() - degree[name], name); });
    for (Index number = 0; number < names.size(); ++number) numbers[names[number]] = number;
  }

  Assignment renumbered(const Assignment& fixed) const {
    Assignment result(names.size());
    for (const bool value : {false, true}) {
      for (const Index name : ones(fixed.side(value))) result.add({numbers[name], value});
    }
    return result;
  }

  std::vector<Index> names, numbers;
};

void list_on_masks(const Remainder& remainder, const Assignment& fixed, const WeightWindow* window,
                   Weight weight, Arena& arena, Sink& sink) {
  simd::dispatch([&]<simd::Level level> {
    list_transversals<level>(remainder, fixed, window, weight, arena, sink);
  });
}

/// All edges as masks. Long ones pay only if each choice covers a good share of the edges.
std::optional<Remainder> as_masks(const SetFamily& edges, const Numbering& numbering,
                                  const Budget& budget) {
  const bool dense = 16 * edges.total_size() >= edges.size() * edges.width();
  if (edges.empty() || edges.width() > word_bits * (dense ? mask_words.back() : 1)) return {};
  Remainder whole{.names = numbering.names, .sizes = {static_cast<Index>(edges.size())}};
  const std::size_t words = whole.words();
  budget.require(BitMatrix::bytes_for(words * word_bits, edges.size()), "the edges as masks");
  whole.edges.resize(edges.size() * words + Remainder::padding);
  for (std::size_t edge = 0; edge < edges.size(); ++edge) {
    edges[edge].unite_into(Bits(whole.edges).subspan(edge * words, words_for(edges.width())));
  }
  return whole;
}

/// The search on counters.
class EdgeBranching {
 public:
  EdgeBranching(const SetFamily& edges, const Numbering& numbering, const WeightWindow* window,
                Cover& cover, Sink& sink)
      : edges_(edges), names_(numbering.names), window_(window), cover_(cover), sink_(sink) {}

  /// `weight` is that of the chosen vertices, and only kept if the size is bounded.
  void descend(Weight weight) {
    sink_.poll(cover_.uncovered().size() / 4 + word_bits);
    if (window_ != nullptr && !may_fit(weight)) return;
    if (cover_.uncovered().empty()) {
      sink_.emit_chosen();
      if (window_ != nullptr) window_->answered(sink_);
      return;
    }
    const Index edge = cover_.tightest_edge();
    // A forced vertex costs less than packing what is left.
    if (cover_.options(edge) > 1 && finish_on_masks(weight)) return;
    edges_[edge].for_each([&](Index vertex) {
      if (!cover_.is_candidate(vertex)) return;
      cover_.exclude(vertex);
      const std::size_t mark = cover_.mark();
      sink_.poll(cover_.degree(vertex));
      sink_.push(names_[vertex]);
      if (cover_.add(vertex))
        descend(window_ == nullptr ? 0 : weight + window_->weights()[names_[vertex]]);
      sink_.pop_to(sink_.depth() - 1);
      cover_.remove(vertex);
      cover_.restore(mark);
    });
  }

 private:
  bool may_fit(Weight weight) {
    const Weight most_vertices = std::min(cover_.uncovered().size(), cover_.candidate_count());
    const Weight room = window_->most() - weight;
    if (room < 0 || weight + most_vertices * window_->weights().heaviest() < window_->least())
      return false;
    return room >= most_vertices || std::cmp_less_equal(cover_.disjoint_edges(room + 1), room);
  }

  bool finish_on_masks(Weight weight) {
    if (!cover_.pack(remainder_)) return false;
    for (Index& vertex : remainder_.names) vertex = names_[vertex];
    list_on_masks(remainder_, Assignment(), window_, weight, arena_, sink_);
    return true;
  }

  const SetFamily& edges_;
  const std::vector<Index>& names_;
  const WeightWindow* window_;
  Cover& cover_;
  Sink& sink_;
  Arena arena_;
  Remainder remainder_;
};

class TransversalSearch final : public Search {
 public:
  TransversalSearch(const SetFamily& edges, const Job& job)
      : weights_(job.measure),
        numbering_(edges),
        edges_(edges.renumbered(numbering_.numbers, edges.width(), job.budget)),
        incidence_(edges_.transposed(job.budget)),
        diagram_names_(all_below(edges.width())) {
    if (job.takes_form("diagram", true)) find_diagram(edges, job.budget);
    if (!diagram_ && job.form != "counters") masks_ = as_masks(edges_, numbering_, job.budget);
  }

  void list(const Assignment& fixed, Sink& sink) const override {
    sink.set_complemented(true);
    const WeightWindow sizes(weights_, false, sink.bounds());
    if (diagram_) return list_paths(*diagram_, diagram_names_, fixed, sizes, sink);
    const WeightWindow* window = sizes.binds() ? &sizes : nullptr;
    if (masks_) {
      Arena arena;
      return list_on_masks(*masks_, numbering_.renumbered(fixed), window, 0, arena, sink);
    }
    Cover cover(edges_, incidence_);
    if (!cover.assume(numbering_.renumbered(fixed))) return;
    for (const Index name : ones(fixed.zeros)) sink.push(name);
    EdgeBranching(edges_, numbering_, window, cover, sink).descend(weights_.of(fixed.zeros));
  }

  Split split(const Assignment& fixed, const Budget& budget) const override {
    Cover cover(edges_, incidence_);
    if (!cover.assume(numbering_.renumbered(fixed))) return {};
    Split split = split_at_edge(edges_, cover, budget);
    for (Literal& pivot : split.pivots) pivot = {numbering_.names[pivot.variable()], pivot.value()};
    return split;
  }

  std::string_view form() const override {
    return diagram_ ? "diagram" : masks_ ? "masks" : "counters";
  }

 private:
  void find_diagram(const SetFamily& edges, const Budget& budget) {
    diagram_ = diagram_of_transversals(edges, budget);
    if (diagram_) return;
    diagram_ = diagram_of_transversals(edges_, budget);
    diagram_names_ = numbering_.names;
    if (!diagram_) try_order(clustered_order(edges_, incidence_), budget);
  }

  void try_order(const std::vector<Index>& order, const Budget& budget) {
    if (order.empty()) return;
    std::vector<Index> places(order.size());
    for (Index place = 0; place < order.size(); ++place) {
      places[order[place]] = place;
      diagram_names_[place] = numbering_.names[order[place]];
    }
    diagram_ = diagram_of_transversals(edges_.renumbered(places, order.size(), budget), budget);
  }

  Measure weights_;
  Numbering numbering_;
  SetFamily edges_, incidence_;
  /// In the first order of the vertices that keeps it small.
  std::optional<Diagram> diagram_;
  std::vector<Index> diagram_names_;
  std::optional<Remainder> masks_;
};

/// A rival would first have to read the edges, which takes about a microsecond for each entry.
Cost cost_of_transversals(const Job& job) {
  const auto entries = static_cast<double>(std::get<Hypergraph>(job.target).edges.total_size());
  return {.per_model = 4, .head_start = 1e-6 * entries, .may_stall = true};
}

}  // namespace
}  // namespace polyclone::mmcs

polyclone::Solver polyclone::mmcs_solver() {
  return {
      .name = "mmcs",
      .summary = "minimal transversals by branching on an uncovered edge (MMCS)",
      .guarantee = "polynomial space; no bound on the delay",
      .targets = {TargetKind::hypergraph},
      .questions = {Question::maximal},
      .accepts = [](const Job& job) { return !job.goal.proper; },
      .obeys = obeys_measure,
      .cost = mmcs::cost_of_transversals,
      .forms = {"diagram", "masks", "counters"},
      .cuttable = true,
      .search =
          [](const Job& job) {
            const SetFamily& edges = std::get<Hypergraph>(job.target).edges;
            return std::make_unique<mmcs::TransversalSearch>(edges, job);
          },
  };
}
