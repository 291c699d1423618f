// A table and its transpose have the same concepts, with size and support swapped. So the same
// search can list the extents, the sets of rows, and each is turned into what its rows share.
#include "transposed.hpp"

namespace polyclone::close_by_one {
namespace {

/// Takes extents, and gives their intents to the caller's sink.
class Intents final : public Consumer {
 public:
  /// No extent may lie within one of the `barred` sets of rows.
  Intents(const Baskets& baskets, const BitMatrix& rows, const Baskets& columns,
          const BitMatrix& barred, Sink& sink)
      : baskets_(baskets),
        rows_(rows),
        columns_(columns),
        barred_(barred),
        sink_(sink),
        selection_(baskets.wanted, sink, arena_),
        extents_(*this, sink.budget(),
                 {.width = columns.width(),
                  .counting = sink.counting() && !needs_sizes() && barred.size() == 0,
                  .bounds = columns.bounds,
                  .with_supports = needs_sizes()}),
        extent_(empty_row(columns.width())) {
    narrow();
  }

  Sink& extents() { return extents_; }

  void take(const Block& block) override {
    if (!needs_sizes() && barred_.size() == 0 && sink_.skips(block.size)) return;
    const Arena::Scope scope(arena_);
    const Word** const members = arena_.take<const Word*>(baskets_.size());
    const Bits scratch(arena_.take<Word>(rows_.stride()), rows_.stride());
    Index* const shared = arena_.take<Index>(baskets_.width());
    const auto intent = simd::dispatch([]<simd::Level level>() { return &list_intent<level>; });
    for (std::size_t at = 0; at < block.size; ++at) {
      if (!is_wanted(block, at)) continue;
      if (sink_.counting()) {
        sink_.by_weight() ? sink_.grades()->add(block.supports[at], 0, 1) : sink_.tally(1);
        continue;
      }
      if (sink_.skips(1)) continue;
      Index support = 0;
      std::size_t size = 0;
      block.set(at).for_each([&](Index row) {
        members[size++] = rows_[row].data();
        support += baskets_.weight(row);
      });
      sink_.poll(1 + size * rows_.stride() / 32);
      const std::span columns(shared, intent({members, size}, scratch, shared));
      selection_.emit_whole(SetView::of_list(columns, baskets_.width()), support);
    }
    sink_.poll(block.size * barred_.size() / 8);
    narrow();
  }

  void tally(std::uint64_t models) override { sink_.tally(models); }
  void tick() override { sink_.poll(1 << 14); }

 private:
  /// The size of an intent is the support of its extent, which no search bounds from above.
  bool needs_sizes() const {
    return sink_.by_weight() || sink_.bounds().weight.most != Interval::endless;
  }

  bool is_wanted(const Block& block, std::size_t at) {
    if (block.supports != nullptr && !sink_.bounds().weight.contains(block.supports[at]))
      return false;
    if (barred_.size() == 0) return true;
    const bool ready = block.layout == Block::Layout::bits && !block.complemented;
    if (!ready) block.set(at).copy_to(extent_);
    for (std::size_t column = 0; column < barred_.size(); ++column) {
      if (is_subset(ready ? block.bits(at) : extent_, barred_[column])) return false;
    }
    return true;
  }

  void narrow() {
    Bounds bounds = columns_.bounds;
    if (columns_.wanted.weighted) bounds.support.least = sink_.bounds().weight.least;
    extents_.tighten(bounds);
  }

  const Baskets& baskets_;
  const BitMatrix& rows_;
  const Baskets& columns_;
  const BitMatrix& barred_;
  Sink& sink_;
  Arena arena_;
  Selection selection_;
  Sink extents_;
  BitRow extent_;
};

class SearchByRows final : public Search {
 public:
  SearchByRows(const Baskets& baskets, const Job& job)
      : baskets_(baskets),
        plain_cuts_(job.plain_cuts),
        by_columns_(search_by_columns(baskets, {}, job.budget)),
        rows_((words_for(baskets.width()) + intent_stretch - 1) / intent_stretch * intent_stretch *
                  word_bits,
              baskets.size()),
        holders_(baskets.allowed->transposed(job.budget)) {
    const Interval sizes = baskets.bounds.weight;
    const Weight min_support = baskets.wanted.weighted ? baskets.bounds.support.least : 0;
    // The extent of the empty set need not be that of any column.
    if (sizes.least == 0) holders_.add(SetView::all(baskets.size()));
    for (Index column = 0; column < holders_.size(); ++column)
      weights_.push_back(baskets.wanted.sizes[column]);
    for (std::size_t row = 0; row < baskets.size(); ++row) {
      (*baskets.allowed)[row].unite_into(rows_[row].first(words_for(baskets.width())));
      sizes_.push_back(min_support == 0 ? 1 : baskets.weight(row));
    }
    const bool weighted = sizes.least > 1 || sizes.most != Interval::endless || job.by_weight ||
                          baskets.bounds.aims_at_weight();
    columns_ = {.allowed = &holders_,
                .weights = weighted ? std::span(weights_) : std::span<const Index>(),
                .wanted = {.sizes = Measure(sizes_), .weighted = weighted},
                .bounds = {.weight = {std::max<Weight>(min_support, 1)}}};
    if (weighted) columns_.bounds.support.least = sizes.least;
    if (baskets.bounds.aim == Bounds::Aim::heaviest) columns_.bounds.aim = Bounds::Aim::support;
    by_rows_ = search_by_columns(columns_, {}, job.budget);
  }

  void list(const Assignment& fixed, Sink& sink) const override {
    if (!goes_by_rows(fixed)) return by_columns_->list(fixed, sink);
    BitMatrix barred(baskets_.size());
    for (const Index column : ones(on_columns(fixed.zeros)))
      holders_[column].copy_to(barred.add_row());
    Intents intents(baskets_, rows_, columns_, barred, sink);
    by_rows_->list(on_rows(fixed), intents.extents());
    intents.extents().flush();
  }

  Split split(const Assignment& fixed, const Budget& budget) const override {
    if (plain_cuts_ || !goes_by_rows(fixed)) return by_columns_->split(fixed, budget);
    Split split = by_rows_->split(on_rows(fixed), budget);
    const Index first_own = words_for(baskets_.width()) * word_bits;
    for (Literal& pivot : split.pivots) pivot = {first_own + pivot.variable(), pivot.value()};
    return split;
  }

  std::string_view form() const override { return "rows"; }

 private:
  ConstBits on_columns(ConstBits side) const { return side.first(words_for(baskets_.width())); }

  /// No single row tells of a column that is fixed to 0. The extents within it are found in vain,
  /// which does no harm while they are not many more than the table has cells.
  bool goes_by_rows(const Assignment& fixed) const {
    constexpr std::size_t most_zeros = 256;
    if (popcount(on_columns(fixed.zeros)) > most_zeros) return false;
    double in_vain = 0;
    for (const Index column : ones(on_columns(fixed.zeros)))
      in_vain += Split::doubled(holders_[column].size());
    return in_vain <= 16 * static_cast<double>(baskets_.size() * baskets_.width());
  }

  /// The search's own variables are the rows, and a fixed one rules out the rows that lack it.
  Assignment on_rows(const Assignment& fixed) const {
    Assignment rows(baskets_.size());
    for (const bool value : {false, true}) {
      std::ranges::copy(ConstBits(fixed.side(value)).subspan(words_for(baskets_.width())),
                        rows.side(value).begin());
    }
    for (const Index column : ones(on_columns(fixed.ones)))
      (~holders_[column]).unite_into(rows.zeros);
    return rows;
  }

  Baskets baskets_, columns_;
  bool plain_cuts_;
  std::unique_ptr<Search> by_columns_, by_rows_;
  BitMatrix rows_;
  SetFamily holders_;
  std::vector<Index> weights_;
  std::vector<Weight> sizes_;
};

/// How many columns so many rows share, if they are taken at random.
double shared_columns(std::span<const Index> supports, std::size_t rows, std::size_t taken) {
  double shared = 0;
  for (const Index support : supports) {
    double chance = 1;
    for (std::size_t row = 0; row < taken; ++row) chance *= support / static_cast<double>(rows);
    shared += chance;
  }
  return shared;
}

/// The subsets of `size` things with at most `most` of them, roughly.
double small_subsets(std::size_t size, std::size_t most) {
  double subsets = 1;
  for (std::size_t taken = 0; taken < std::min(most, size / 2) && subsets < Split::heaviest;
       ++taken)
    subsets *= static_cast<double>(size - taken) / static_cast<double>(taken + 1);
  return subsets;
}

}  // namespace

bool can_search_by_rows(const Baskets& baskets) {
  return baskets.wanted.kind == Kind::closed && !baskets.starred() && baskets.size() != 0;
}

bool rows_are_shorter_side(const Baskets& baskets) {
  // Extents below the minimum support are passed through in vain, and there may be m^support.
  constexpr Index most_support = 6;
  const std::size_t rows = baskets.size(), width = baskets.width();
  const Bounds& bounds = baskets.bounds;
  // Small sets, and those with most support, come first by columns.
  const bool seeks_small =
      bounds.aim == Bounds::Aim::lightest || bounds.aim == Bounds::Aim::support;
  if (width <= std::max(word_bits, 2 * rows) || (seeks_small && bounds.weight.least <= 2) ||
      rows * width > 256 * baskets.allowed->total_size() || bounds.min_support() > most_support)
    return false;
  // That is no loss while so many rows are likely to share a column.
  const std::vector<Index> supports = baskets.allowed->supports();
  if (shared_columns(supports, rows, bounds.min_support()) < 1) return false;
  if (bounds.weight.most == Interval::endless) return true;
  // So are the extents whose intents are too large. They must be fewer than the small sets.
  std::size_t taken = 0;
  const auto most = static_cast<double>(bounds.weight.most);
  while (taken < std::min(rows, word_bits) && shared_columns(supports, rows, taken + 1) > most)
    ++taken;
  return taken < word_bits &&
         small_subsets(rows, taken) <= small_subsets(width, bounds.weight.most);
}

std::unique_ptr<Search> search_by_rows(const Baskets& baskets, const Job& job) {
  return std::make_unique<SearchByRows>(baskets, job);
}

}  // namespace polyclone::close_by_one
