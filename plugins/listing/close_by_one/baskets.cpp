#include "baskets.hpp"

#include "core/lazy.hpp"
#include "full.hpp"
#include "kernels.hpp"
#include "lone_rows.hpp"
#include "sparse.hpp"
#include "split.hpp"

namespace polyclone::close_by_one {
namespace {

/// A full row would keep every column in every node, and adds only itself. So it stays out of a
/// search for closed sets, unless it gives them support.
struct SearchedRows {
  explicit SearchedRows(const Baskets& baskets) {
    const Selection::Settings& wanted = baskets.wanted;
    bool has_full = false;
    for (Index row = 0; row < baskets.size(); ++row) {
      if (wanted.kind == Kind::closed && baskets.certain()[row].full() &&
          (!wanted.weighted || baskets.weight(row) == 0)) {
        adds_full_row = true;
      } else {
        rows.push_back(row);
        has_full |= (*baskets.allowed)[row].full();
      }
    }
    adds_full_row &= !has_full;
  }

  void emit_full_row(std::size_t width, const Assignment& fixed, Selection& selection) const {
    if (adds_full_row && !any(fixed.zeros)) selection.emit_whole(SetView::all(width), 0);
  }

  std::vector<Index> rows;
  bool adds_full_row = false;
};

class DenseBaskets final : public Search {
 public:
  DenseBaskets(const Baskets& baskets, const Budget& budget)
      : baskets_(baskets),
        searched_(baskets),
        allowed_(baskets.allowed->to_matrix(budget)),
        required_(baskets.starred() ? baskets.required->to_matrix(budget) : BitMatrix()),
        variables_(all_below(baskets.width())) {}

  void list(const Assignment& fixed, Sink& sink) const override {
    Arena arena;
    Selection selection(baskets_.wanted, sink, arena);
    searched_.emit_full_row(baskets_.width(), fixed, selection);
    for (const Index variable : ones(fixed.ones)) selection.choose(variable);
    const std::vector<Index> rows = rows_allowing(fixed);
    const std::size_t words = allowed_.stride();
    // With no variable there is still a plane, which nothing looks at.
    Packed root =
        Packed::make(rows.size(), std::max<std::size_t>(words, 1), baskets_.starred(), selection);
    root.names = variables_.data();
    assign({root.open, words}, fixed.open(baskets_.width()));
    if (selection.kind() != Kind::frequent) assign({root.excluded, words}, fixed.zeros);
    for (std::size_t at = 0; at < rows.size(); ++at) {
      if (root.weights != nullptr) root.weights[at] = baskets_.weight(rows[at]);
      root.allowed(0)[at] = 0;
      for (std::size_t word = 0; word < words; ++word) {
        root.allowed(word)[at] = allowed_[rows[at]][word];
        if (root.starred) root.required(word)[at] = required_[rows[at]][word];
      }
    }
    search_packed(root, selection);
  }

  Split split(const Assignment& fixed, const Budget& /*budget*/) const override {
    return split_rows(baskets_, rows_allowing(fixed), fixed);
  }

  std::string_view form() const override { return "bits"; }

 private:
  std::vector<Index> rows_allowing(const Assignment& fixed) const {
    std::vector<Index> rows;
    for (const Index row : searched_.rows) {
      if (is_subset(fixed.ones, allowed_[row])) rows.push_back(row);
    }
    return rows;
  }

  Baskets baskets_;
  SearchedRows searched_;
  BitMatrix allowed_, required_;
  std::vector<Index> variables_;
};

class SparseBaskets final : public Search {
 public:
  SparseBaskets(const Baskets& baskets, const Budget& budget)
      : baskets_(baskets), searched_(baskets) {
    const bool all_weigh =
        std::ranges::all_of(searched_.rows, [&](Index row) { return baskets.weight(row) != 0; });
    // The lone rows come first, and the largest sets are likely among them.
    const Bounds::Aim aim = baskets.bounds.aim;
    if (baskets.wanted.kind == Kind::closed && !baskets.starred() && all_weigh &&
        baskets.bounds.min_support() < 2 &&
        (aim == Bounds::Aim::none || aim == Bounds::Aim::heaviest))
      lone_ = lone_rows(baskets, searched_.rows, holders(budget), budget);
  }

  void list(const Assignment& fixed, Sink& sink) const override {
    auto scratch = borrow(sink.budget());
    const std::vector<Index> rows = rows_allowing(fixed, sink.budget());
    Selection whole(baskets_.wanted, sink, scratch->arena);
    Selection::Settings wanted = baskets_.wanted;
    if (lone_) {
      wanted.weighted = true;
      wanted.threshold = 2;
      for (const Index row : rows) {
        sink.poll();
        const SetView members = (*baskets_.allowed)[row];
        if (test(*lone_, row) && !members.intersects(fixed.zeros)) whole.emit_whole(members, 1);
      }
    }
    searched_.emit_full_row(baskets_.width(), fixed, whole);
    Selection selection(wanted, sink, scratch->arena);
    for (const Index variable : ones(fixed.ones)) selection.choose(variable);
    search_sparse(baskets_, rows, fixed, scratch->by_column, selection);
    if (const Gate::Entry entry(gate_, sink.budget()); entry) idle_.push_back(std::move(scratch));
  }

  Split split(const Assignment& fixed, const Budget& budget) const override {
    return split_rows(baskets_, rows_allowing(fixed, budget), fixed);
  }

  std::string_view form() const override { return "lists"; }

 private:
  struct Scratch {
    SparseScratch by_column;
    Arena arena;
  };

  std::unique_ptr<Scratch> borrow(const Budget& budget) const {
    const Gate::Entry entry(gate_, budget);
    if (!entry || idle_.empty())
      return std::make_unique<Scratch>(Scratch{SparseScratch(baskets_.width()), {}});
    auto scratch = std::move(idle_.back());
    idle_.pop_back();
    return scratch;
  }

  /// By variable. A run that is not cut may never need them.
  const SetFamily& holders(const Budget& budget) const {
    return holders_.get(budget, [&] { return baskets_.allowed->transposed(budget); });
  }

  /// Starts from the rarest fixed one, so that a small part of a wide search is set up quickly.
  std::vector<Index> rows_allowing(const Assignment& fixed, const Budget& budget) const {
    std::vector<Index> wanted = indices_of(fixed.ones);
    if (wanted.empty()) return searched_.rows;
    const SetFamily& columns = holders(budget);
    std::ranges::sort(wanted, {}, [&](Index variable) { return columns[variable].size(); });
    std::vector<Index> rows = columns[wanted[0]].to_list();
    for (const Index variable : std::span(wanted).subspan(1))
      std::erase_if(rows, [&](Index row) { return !columns[variable].contains(row); });
    if (searched_.rows.size() != baskets_.size())
      std::erase_if(rows,
                    [&](Index row) { return !std::ranges::binary_search(searched_.rows, row); });
    return rows;
  }

  Baskets baskets_;
  SearchedRows searched_;
  /// If set, these rows are the answers of support 1, and the search begins at 2.
  std::optional<BitRow> lone_;
  Lazy<SetFamily> holders_;
  Gate gate_;
  mutable std::vector<std::unique_ptr<Scratch>> idle_;
};

}  // namespace

std::unique_ptr<Search> search_by_columns(const Baskets& baskets, const Demand& demand,
                                          const Budget& budget) {
  if (baskets.wanted.kind == Kind::closed && demand.takes_form("zeros", is_nearly_full(baskets)))
    return search_by_zeros(baskets, budget);
  const bool dense = is_dense(baskets.size(), baskets.width(), baskets.allowed->total_size());
  if (demand.takes_form("bits", dense)) return std::make_unique<DenseBaskets>(baskets, budget);
  return std::make_unique<SparseBaskets>(baskets, budget);
}

}  // namespace polyclone::close_by_one
