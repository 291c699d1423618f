// A table and its transpose have the same concepts, with size and support swapped. So the same
// search can list the extents, the sets of rows, and each is turned into what its rows share.
#include "transposed.hpp"

namespace polyclone::close_by_one {
namespace {

/// Takes extents, and gives their intents to the caller's sink.
class Intents final : public Consumer {
 public:
  Intents(const Baskets& baskets, const BitMatrix& rows, const Baskets& columns, Sink& sink)
      : baskets_(baskets),
        rows_(rows),
        columns_(columns),
        sink_(sink),
        harvest_(baskets.wanted, sink, arena_),
        extents_(*this, sink.budget(),
                 {.width = columns.width(),
                  .counting = sink.counting() && sink.bounds().max_size == no_index,
                  .bounds = columns.bounds}) {
    narrow();
  }

  Sink& extents() { return extents_; }

  void take(const Block& block) override {
    if (harvest_.any_size_fits() && harvest_.wanted_support() == 0 && sink_.skips(block.size))
      return;
    const Arena::Scope scope(arena_);
    const Word** const members = arena_.take<const Word*>(baskets_.size());
    const Bits scratch(arena_.take<Word>(rows_.stride()), rows_.stride());
    Index* const shared = arena_.take<Index>(baskets_.width());
    const auto intent = simd::dispatch([]<simd::Level level>() { return &list_intent<level>; });
    for (std::size_t at = 0; at < block.size; ++at) {
      Index support = 0;
      std::size_t size = 0;
      const auto add = [&](Index row) {
        members[size++] = rows_[row].data();
        support += baskets_.weight(row);
      };
      block.set(at).for_each(add);
      sink_.poll(1 + size * rows_.stride() / 32);
      const std::span columns(shared, intent({members, size}, scratch, shared));
      harvest_.emit_whole(SetView::of_list(columns, baskets_.width()), support);
    }
    narrow();
  }
  void tally(std::uint64_t models) override { sink_.tally(models); }
  void tick() override { sink_.poll(1 << 14); }

 private:
  void narrow() {
    Bounds bounds = columns_.bounds;
    if (columns_.wanted.weighted) bounds.min_support = sink_.bounds().min_size;
    extents_.tighten(bounds);
  }

  const Baskets& baskets_;
  const BitMatrix& rows_;
  const Baskets& columns_;
  Sink& sink_;
  Arena arena_;
  Harvest harvest_;
  Sink extents_;
};

class SearchByRows final : public Search {
 public:
  SearchByRows(const Baskets& baskets, std::unique_ptr<Search> by_columns, const Budget& budget)
      : baskets_(baskets),
        by_columns_(std::move(by_columns)),
        rows_((words_for(baskets.width()) + intent_stretch - 1) / intent_stretch * intent_stretch *
                  word_bits,
              baskets.size()),
        holders_(baskets.allowed->transposed(budget)),
        weights_(baskets.wanted.sizes.begin(), baskets.wanted.sizes.end()) {
    const Index min_size = baskets.wanted.sizes.empty() ? 0 : baskets.bounds.min_size;
    const Index min_support = baskets.wanted.weighted ? baskets.bounds.min_support : 0;
    // The extent of the empty set need not be that of any column.
    if (min_size == 0) holders_.add(SetView::all(baskets.size()));
    weights_.resize(holders_.size());
    for (std::size_t row = 0; row < baskets.size(); ++row) {
      (*baskets.allowed)[row].unite_into(rows_[row].first(words_for(baskets.width())));
      sizes_.push_back(min_support == 0 ? 1 : baskets.weight(row));
    }

    const bool weighted = min_size > 1 || baskets.bounds.aim == Bounds::Aim::largest;
    columns_ = {.allowed = &holders_,
                .weights = weighted ? std::span(weights_) : std::span<const Index>(),
                .wanted = {.sizes = sizes_, .weighted = weighted},
                .bounds = {.min_size = std::max<Index>(min_support, 1)}};
    if (weighted) columns_.bounds.min_support = min_size;
    if (baskets.bounds.aim == Bounds::Aim::largest) columns_.bounds.aim = Bounds::Aim::support;
    by_rows_ = search_baskets(columns_, budget);
  }

  void list(const Assignment& fixed, Sink& sink) const override {
    const std::optional<Assignment> rows = on_rows(fixed);
    if (!rows) return by_columns_->list(fixed, sink);
    Intents intents(baskets_, rows_, columns_, sink);
    by_rows_->list(*rows, intents.extents());
    intents.extents().flush();
  }

  Split split(const Assignment& fixed, const Budget& budget) const override {
    const std::optional<Assignment> rows = on_rows(fixed);
    if (!rows) return by_columns_->split(fixed, budget);
    Split split = by_rows_->split(*rows, budget);
    for (Literal& pivot : split.pivots)
      pivot = {Split::first_own(baskets_.width()) + pivot.variable(), pivot.value()};
    return split;
  }

  /// Rows that are mostly full may have a closure too vast to list, yet simple to count.
  const Search& for_counter() const override {
    const bool mostly_full =
        2 * baskets_.allowed->total_size() > baskets_.size() * baskets_.width();
    return mostly_full ? *by_columns_ : Search::for_counter();
  }

 private:
  /// The search's own variables are the rows, and a fixed one rules out the rows that lack it.
  /// Nothing if a column is fixed to 0, which no single row tells.
  std::optional<Assignment> on_rows(const Assignment& fixed) const {
    const std::size_t words = words_for(baskets_.width());
    if (any(ConstBits(fixed.zeros).first(words))) return std::nullopt;
    Assignment rows(baskets_.size());
    for (const bool value : {false, true})
      std::ranges::copy(ConstBits(fixed.side(value)).subspan(words), rows.side(value).begin());
    for (const Index column : ones(ConstBits(fixed.ones).first(words)))
      (~holders_[column]).unite_into(rows.zeros);
    return rows;
  }

  Baskets baskets_, columns_;
  std::unique_ptr<Search> by_columns_, by_rows_;
  BitMatrix rows_;
  SetFamily holders_;
  std::vector<Index> weights_, sizes_;
};

}  // namespace

bool rows_are_shorter_side(const Baskets& baskets) {
  // Extents below the minimum support are passed through in vain, and there may be m^support.
  constexpr Index most_support = 6;
  const std::size_t rows = baskets.size(), width = baskets.width();
  const Bounds& bounds = baskets.bounds;
  if (baskets.wanted.kind != Kind::closed || baskets.starred() || rows == 0 ||
      width <= std::max(word_bits, 2 * rows) ||
      rows * width > 256 * baskets.allowed->total_size() || bounds.min_support > most_support ||
      bounds.max_size != no_index ||
      (bounds.aim != Bounds::Aim::none && bounds.aim != Bounds::Aim::largest))
    return false;
  // That is no loss while so many rows, taken at random, are likely to share a column.
  double shared = 0;
  for (const Index support : baskets.allowed->supports()) {
    double chance = 1;
    for (Index row = 0; row < bounds.min_support; ++row)
      chance *= support / static_cast<double>(rows);
    shared += chance;
  }
  return shared >= 1;
}

std::unique_ptr<Search> search_by_rows(const Baskets& baskets, std::unique_ptr<Search> by_columns,
                                       const Budget& budget) {
  return std::make_unique<SearchByRows>(baskets, std::move(by_columns), budget);
}

}  // namespace polyclone::close_by_one
