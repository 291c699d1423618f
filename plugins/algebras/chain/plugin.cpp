// Lists a group as the products of one step per level. The last levels are multiplied out once,
// so each member costs one product, made in a sweep with many others.
#include "plugin.hpp"

#include "algebra/laws.hpp"
#include "cosets.hpp"
#include "counter.hpp"

namespace polyclone {
namespace {

using Levels = std::span<const Cosets::Level>;

class CosetLister {
 public:
  CosetLister(const Cosets& cosets, std::size_t width, Sink& sink)
      : product_(cosets.chain().product()),
        width_(width),
        sink_(sink),
        meter_(sink),
        upper_(cosets.free_levels()),
        tails_(width, 1) {
    while (!upper_.empty() && (tails_.size() == 1 || fits_in_tails(upper_.back()))) {
      multiply_out(upper_.back().steps);
      upper_ = upper_.first(upper_.size() - 1);
    }
    heads_ = VectorList(width, upper_.size());
    members_ = VectorList(width, tails_.size());
  }

  void list(const Value* head, std::size_t level = 0) {
    if (level == upper_.size()) return emit(head);
    const VectorList& steps = upper_[level].steps;
    for (std::size_t step = 0; step < steps.size(); ++step) {
      product_.multiply(head, steps[step], heads_[level]);
      meter_.poll_vectors(1, width_);
      list(heads_[level], level + 1);
    }
  }

 private:
  static constexpr std::size_t most_tail_bytes = 1 << 13;

  bool fits_in_tails(const Cosets::Level& level) const {
    return level.steps.size() * tails_.size() * stride_for(width_) <= most_tail_bytes;
  }

  void multiply_out(const VectorList& steps) {
    VectorList longer(width_, steps.size() * tails_.size());
    for (std::size_t step = 0; step < steps.size(); ++step) {
      product_.multiply(steps[step], tails_[0], longer[step * tails_.size()], tails_.size());
    }
    tails_ = std::move(longer);
  }

  void emit(const Value* head) {
    if (sink_.counting()) return sink_.tally(tails_.size());
    product_.multiply(head, tails_[0], members_[0], tails_.size());
    for (std::size_t at = 0; at < tails_.size(); ++at) sink_.emit_values({members_[at], width_});
    meter_.poll_vectors(tails_.size(), width_);
  }

  const VectorOperation& product_;
  std::size_t width_;
  Sink& sink_;
  Meter meter_;
  /// The free levels that are not part of the tails.
  Levels upper_;
  VectorList tails_, heads_, members_;
};

/// A level's steps leave the earlier columns alone, so to take them by the value that they give
/// its own column is to list in lexicographic order.
class OrderedLister {
 public:
  OrderedLister(const Group& group, const Cosets& cosets, Sink& sink)
      : group_(group),
        chain_(cosets.chain()),
        levels_(cosets.free_levels()),
        sink_(sink),
        meter_(sink),
        heads_(group.width, levels_.size()),
        orders_(levels_.size()) {}

  void list(const Value* head, std::size_t level = 0) {
    if (level == levels_.size()) return sink_.emit_values({head, group_.width});
    const VectorList& steps = levels_[level].steps;
    const Column column = chain_.order()[levels_[level].place];
    std::vector<Index>& order = orders_[level];
    if (order.empty()) order = all_below(steps.size());
    std::ranges::sort(order, {}, [&](Index step) {
      return times(group_.product, head[column], steps[step][column]);
    });
    for (const Index step : order) {
      chain_.product().multiply(head, steps[step], heads_[level]);
      meter_.poll_vectors(1, group_.width);
      list(heads_[level], level + 1);
    }
  }

 private:
  const Group& group_;
  const StabiliserChain& chain_;
  Levels levels_;
  Sink& sink_;
  Meter meter_;
  VectorList heads_;
  std::vector<std::vector<Index>> orders_;
};

class ChainSearch final : public Search {
 public:
  ChainSearch(const Group& group, bool in_order, Meter meter)
      : group_(group), in_order_(in_order), chain_(usual_chain(group, meter)) {}

  void list(const Assignment& fixed, Sink& sink) const override {
    Meter meter(sink);
    Cosets cosets(group_, *chain_, fixed, meter);
    if (in_order_) {
      OrderedLister lister(group_, cosets, sink);
      return cosets.for_each([&](const Value* start) { lister.list(start); });
    }
    CosetLister lister(cosets, group_.width, sink);
    cosets.for_each([&](const Value* start) { lister.list(start); });
  }

  /// By the values of the first free level's column, with exact weights.
  Split split(const Assignment& fixed, const Budget& budget) const override {
    Meter meter(budget);
    Cosets cosets(group_, *chain_, fixed, meter);
    const Levels levels = cosets.free_levels();
    if (levels.empty()) return {};
    const Column column = cosets.chain().order()[levels.front().place];
    const VectorList& steps = levels.front().steps;
    const double below = size_of(levels.subspan(1));
    std::vector<double> members(group_.domain);
    cosets.for_each([&](const Value* start) {
      for (std::size_t step = 0; step < steps.size(); ++step) {
        members[times(group_.product, start[column], steps[step][column])] += below;
      }
    });
    Split cut;
    for (unsigned value = 0; value < group_.domain; ++value) {
      if (members[value] == 0) continue;
      cut.pivots.push_back(cosets.restriction().literal(column, value));
      cut.weights.push_back(members[value]);
    }
    if (!cut.pivots.empty()) cut.pivots.pop_back();
    return cut;
  }

 private:
  static double size_of(Levels levels) {
    double size = 1;
    for (const Cosets::Level& level : levels) {
      size = std::min(Split::heaviest, size * static_cast<double>(level.steps.size()));
    }
    return size;
  }

  const Group& group_;
  bool in_order_;
  std::shared_ptr<const StabiliserChain> chain_;
};

}  // namespace

Solver chain_solver() {
  return {.name = "chain",
          .summary = "multiplies out a stabiliser chain over the columns",
          .guarantee = "delay O(n^2), and O(n) on average; polynomial count and space",
          .targets = {TargetKind::group},
          .questions = {Question::all, Question::member, Question::count},
          .lexicographic = true,
          .cuttable = true,
          .search =
              [](const Job& job) {
                return std::make_unique<ChainSearch>(std::get<Group>(job.target),
                                                     job.goal.first_value.has_value(),
                                                     Meter(job.budget));
              },
          .counter = make_chain_counter};
}

}  // namespace polyclone
