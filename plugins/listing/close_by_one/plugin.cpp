// Targets as rows to mine. The models of a witnessed DNF are the intersections of its terms' cubes:
// the closed itemsets, which Kuznetsov's Close-by-One lists. If nothing is required, they are all
// subsets of the terms. selection.hpp describes the search, and `Mining` chooses its form.
#include "plugin.hpp"

#include "transposed.hpp"

namespace polyclone {
namespace {

using namespace close_by_one;

/// Whether the support falls as ones are added. Then the input's rows are models.
bool has_falling_support(const Job& job) { return job.supports != nullptr && job.supports->value; }

Obeyed obeyed_bounds(const Job& job) {
  return {.weight = true, .support = has_falling_support(job), .grades = true};
}

/// A search, with the rows that it reads where the job does not hold them ready.
class Mining final : public Search {
 public:
  struct Rows {
    explicit Rows(std::size_t width) : allowed(width), required(width) {}

    void add(SetView top, SetView bottom, Index weight) {
      allowed.add(top);
      required.add(bottom);
      weights.push_back(weight);
    }
    void add(const Supports& supports) {
      for (std::size_t row = 0; row < supports.rows.size(); ++row)
        add(supports.rows[row], supports.rows[row], supports.weights[row]);
    }

    SetFamily allowed, required;
    std::vector<Index> weights;
  };

  Mining(const Job& job, Kind kind, Rows rows)
      : rows_(std::move(rows)),
        search_(prepare(job, kind, rows_.allowed, rows_.required, rows_.weights)) {}

  static std::unique_ptr<Search> prepare(const Job& job, Kind kind, const SetFamily& allowed,
                                         const SetFamily& required,
                                         std::span<const Index> weights) {
    const bool starred = kind == Kind::closed && allowed.total_size() != required.total_size();
    const Baskets baskets{
        .allowed = &allowed,
        .required = starred ? &required : nullptr,
        .weights = weights,
        .wanted = {kind, job.measure, has_falling_support(job), job.goal.min_support},
        .bounds = job.bounds};
    if (can_search_by_rows(baskets) && job.takes_form("rows", rows_are_shorter_side(baskets)))
      return search_by_rows(baskets, job);
    return search_by_columns(baskets, job, job.budget);
  }

  void list(const Assignment& fixed, Sink& sink) const override { search_->list(fixed, sink); }
  Split split(const Assignment& fixed, const Budget& budget) const override {
    return search_->split(fixed, budget);
  }
  std::string_view form() const override { return search_->form(); }

 private:
  Rows rows_;
  std::unique_ptr<Search> search_;
};

std::unique_ptr<Search> mine_terms(const Job& job, Kind kind) {
  const Dnf& dnf = std::get<Dnf>(job.target);
  if (!has_falling_support(job)) return Mining::prepare(job, kind, dnf.allowed, dnf.required, {});
  const Supports& supports = *job.supports;
  if (supports.are_terms)
    return Mining::prepare(job, kind, dnf.allowed, dnf.required, supports.weights);
  Mining::Rows rows(dnf.width);
  for (std::size_t term = 0; term < dnf.allowed.size(); ++term)
    rows.add(dnf.allowed[term], dnf.required[term], 0);
  rows.add(supports);
  return std::make_unique<Mining>(job, kind, std::move(rows));
}

/// By variable, those that it forces to 1. A subset of a model is a model if it keeps to them.
/// Nothing if the target is not of that kind.
std::optional<std::vector<SetView>> implied_ones_of(const Target& target) {
  const auto* graph = std::get_if<ImplicationGraph>(&target);
  const auto* hypergraph = std::get_if<Hypergraph>(&target);
  const auto* dnf = std::get_if<Dnf>(&target);
  std::vector<SetView> implied;
  if (dnf != nullptr && dnf->condition == Dnf::Condition::plain)
    return dnf->required.total_size() == 0 ? std::optional(implied) : std::nullopt;
  for (Index variable = 0; variable < width_of(target); ++variable) {
    if (graph != nullptr && !graph->forced({variable, false}, true).empty()) return std::nullopt;
    implied.push_back(graph != nullptr
                          ? graph->forced({variable, true}, true)
                          : (dnf != nullptr ? dnf->implied : hypergraph->implied)[variable]);
  }
  if (std::ranges::all_of(implied, [](SetView forced) { return forced.size() == 1; }))
    implied.clear();
  return implied;
}

bool has_frequent_subsets(const Job& job) {
  // An order takes a nearly full row for each variable that it forces.
  constexpr std::size_t most_ordered = 1024;
  const auto implied = implied_ones_of(job.target);
  if (!implied) return false;
  if (implied->empty() && std::holds_alternative<Dnf>(job.target)) return true;
  return has_falling_support(job) && job.bounds.min_support() > 0 &&
         implied->size() <= most_ordered;
}

/// A model with any support lies within a row, so only the order is left to keep to. The sets that
/// do are the intersections of weightless rows: each lacks one variable and those that force it.
std::unique_ptr<Search> mine_subsets(const Job& job) {
  const std::vector<SetView> implied = *implied_ones_of(job.target);
  if (implied.empty() && std::holds_alternative<Dnf>(job.target))
    return mine_terms(job, Kind::frequent);
  const Supports& supports = *job.supports;
  if (implied.empty())
    return Mining::prepare(job, Kind::frequent, supports.rows, supports.rows, supports.weights);

  const std::size_t width = implied.size();
  SetFamily order(width);
  for (const SetView forced : implied) order.add(forced);
  const SetFamily forcing = order.transposed(job.budget);
  Mining::Rows rows(width);
  rows.add(supports);
  std::vector<Index> forced;
  for (Index variable = 0; variable < width; ++variable) {
    if (forcing[variable].size() == 1) continue;
    forced.push_back(variable);
    rows.add(~forcing[variable], ~forcing[variable], 0);
  }
  rows.add(SetView::all(width), SetView::of_list(forced, width), 0);
  return std::make_unique<Mining>(job, Kind::closed, std::move(rows));
}

}  // namespace

Solver close_by_one_solver() {
  return {.name = "close-by-one",
          .summary = "Close-by-One with merged rows and subset tables",
          .guarantee = "delay O(mn^2), polynomial with a minimum support; polynomial space",
          .targets = {TargetKind::witnessed_dnf},
          .questions = {Question::all},
          .obeys = obeyed_bounds,
          .forms = {"bits", "lists", "zeros", "rows"},
          .cuttable = true,
          .skips = true,
          .search = [](const Job& job) {
            const bool all_subsets = std::get<Dnf>(job.target).required.total_size() == 0;
            return mine_terms(job, all_subsets ? Kind::frequent : Kind::closed);
          }};
}

Solver eclat_solver() {
  return {.name = "eclat",
          .summary = "the frequent subsets of the rows, counted without listing each",
          .guarantee = "polynomial delay, also with a minimum support; polynomial space",
          .targets = {TargetKind::plain_dnf, TargetKind::ordered_dnf, TargetKind::implication_graph,
                      TargetKind::hypergraph},
          .questions = {Question::all},
          .accepts = has_frequent_subsets,
          .obeys = obeyed_bounds,
          .cost = always({.per_model = 2, .per_tally = 0.1}),
          .forms = {"bits", "lists"},
          .cuttable = true,
          .search = mine_subsets};
}

Solver max_miner_solver() {
  return {.name = "max-miner",
          .summary = "the maximal frequent sets, by looking ahead and by subset tables",
          .guarantee = "no bound on the delay; polynomial space",
          .targets = {TargetKind::witnessed_dnf},
          .questions = {Question::maximal},
          .accepts = [](const Job& job) { return job.goal.min_support > 0; },
          .obeys = obeyed_bounds,
          .forms = {"bits", "lists"},
          .cuttable = true,
          .search = [](const Job& job) { return mine_terms(job, Kind::maximal); }};
}

}  // namespace polyclone
