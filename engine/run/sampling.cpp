#include "run/sampling.hpp"

#include <random>

#include "boolean/lifting/lifter.hpp"
#include "route/thresholds.hpp"
#include "run/counting.hpp"
#include "run/weighing.hpp"

namespace polyclone {
namespace {

constexpr std::size_t counted_batch = 1 << 10, listed_batch_bytes = 1 << 26;

/// By rejection from raw bits, since the standard distributions differ between libraries.
Big uniform_below(const Big& bound, std::mt19937_64& random) {
  const std::size_t bits = msb(bound) + 1;
  for (BitRow words(words_for(bits));;) {
    for (Word& word : words) word = random();
    words[0] &= low_bits((bits - 1) % word_bits + 1);
    Big drawn;
    import_bits(drawn, words.begin(), words.end());
    if (drawn < bound) return drawn;
  }
}

/// Lifts what a counter selects.
class Selected final : Consumer {
 public:
  Selected(Run& run, const Route& route, const Receive& receive)
      : run_(run),
        route_(route),
        receive_(receive),
        lifter_(route.plan.compiled().lift, route.plan.compiled().coding.get()) {}

  void deliver(Counter& counter, std::span<const Big> ranks) {
    const std::size_t width = width_of(route_.plan.target());
    with_deep_stack(width, [&] {
      Sink sink(*this, run_.budget(), {.width = width});
      counter.select(*route_.fixed, ranks, sink);
      sink.flush();
    });
  }

 private:
  void take(const Block& block) override {
    lifter_.lift(block, [&](const Block& results) { receive_(results, scratch_); });
  }

  Run& run_;
  const Route& route_;
  const Receive& receive_;
  Lifter lifter_;
  std::vector<char> scratch_;
};

/// Finds the results with some ranks where no counter selects them. A part of the search that has
/// few results for each rank is listed, in the one fixed order. Any other is cut and its pieces are
/// counted, which is much faster than listing them.
class Unranking {
 public:
  Unranking(Run& run, const Route& route)
      : run_(run), route_(route), method_(route.lister), columns_(route.problem.names().size()) {
    counted_ = count_results(run, route, std::bind_front(&Unranking::count_by_listing, this));
    total_ = counted_.tally.total();
  }

  Counted& counted() { return counted_; }

  std::size_t batch() const {
    const std::size_t bytes = route_.problem.rules().domain == 2 ? columns_ / 8 : columns_;
    return listed_batch_bytes / (bytes + 2 * sizeof(Draw)) + 1;
  }

  void deliver(std::span<const Big> ranks, const Receive& receive) {
    std::vector<Draw> wanted;
    for (const Big& rank : ranks) wanted.emplace_back(rank, wanted.size());
    std::ranges::sort(wanted);
    kept_.clear();
    size_ = ranks.size();
    due_.push_back({Part(*route_.fixed), 0, total_, wanted, true});
    while (!due_.empty()) {
      const Stretch stretch = std::move(due_.back());
      due_.pop_back();
      if (!cut(stretch)) list(stretch);
    }
    std::vector<char> scratch;
    const std::size_t at_once = std::max<std::size_t>(1, 4096 / (stride_ + 1));
    for (std::size_t row = 0; row < size_; row += at_once) {
      receive(
          {layout_, columns_, std::min(at_once, size_ - row), false, kept_.data() + row * stride_},
          scratch);
    }
  }

 private:
  /// A rank, and its place among the draws.
  using Draw = std::pair<Big, std::size_t>;
  /// The results of a part have the ranks from `first` on.
  struct Stretch {
    Part part;
    Big first, count;
    std::span<const Draw> wanted;
    bool is_whole = false;
  };

  /// A long listing starts again by the pieces of the search, and keeps their counts.
  Tally count_by_listing(const Watch& watch) {
    double before = 0;
    const Watch until_long = [&](double listed) {
      watch(listed);
      before = listed;
      if (method_.solver->cuttable && listed > thresholds::least_in_pieces &&
          listed < thresholds::most_in_pieces)
        throw Halt();
    };
    Pass pass{.threads = run_.options().threads, .watch = until_long};
    if (auto whole = polyclone::list(run_, route_, method_, pass)) return *std::move(whole);
    pass.watch = [&](double listed) { watch(before + listed); };
    std::vector<Big> counts;
    for (const Part& piece : pieces_of_whole()) {
      pass.part = &piece;
      counts.push_back(polyclone::list(run_, route_, method_, pass)->total());
      before += static_cast<double>(counts.back());
    }
    piece_counts_ = std::move(counts);
    return {{Tally{piece_counts_}.total()}};
  }

  /// The heaviest first.
  Parts pieces_of_whole() const {
    const auto search = route_.search(route_.cutter, run_.budget());
    Parts pieces = cut_for_shards(*search, *route_.fixed, 1, run_.budget());
    std::ranges::stable_sort(pieces, Heavier());
    return pieces;
  }

  /// By the way that has won.
  Big count_in(const Part& part, unsigned threads) {
    auto tally = counted_.counter ? counted_.counter->count({part}) : std::nullopt;
    if (!tally) tally = polyclone::list(run_, route_, method_, {.threads = threads, .part = &part});
    return tally->total();
  }

  bool cut(const Stretch& stretch) {
    using namespace thresholds;
    // A few results within the bounds may lie among countless models.
    const bool listable = !route_.is_bounded() || total_ >> most_listed_bits == 0;
    // To skip results is as quick as to count them, but only counting can use threads.
    const bool skips = method_.solver->skips && !method_.leaves_support() &&
                       !route_.needs_measure() && !route_.filters_size && !route_.filters_weight;
    if (!method_.solver->cuttable ||
        (skips && stretch.count >> (stretch.is_whole ? long_count_bits : most_skipped_bits) == 0) ||
        (listable && stretch.count <= Big(stretch.wanted.size()) * columns_ * listed_per_column))
      return false;
    auto pieces = stretch.part.cut(*route_.search(route_.cutter, run_.budget()), run_.budget());
    if (!pieces) return false;
    if (stretch.is_whole && listable && total_ >> long_count_bits != 0) {
      share_out(stretch, pieces_of_whole(), piece_counts_);
    } else {
      std::ranges::stable_sort(*pieces, Heavier());
      share_out(stretch, *pieces, {});
    }
    return true;
  }

  /// The first piece is the heaviest. It has what the others leave, so it is not counted.
  void share_out(Stretch rest, const Parts& pieces, std::span<const Big> known) {
    const unsigned threads =
        rest.count / pieces.size() >> thresholds::long_count_bits != 0 ? run_.options().threads : 1;
    for (std::size_t at = pieces.size(); at-- > 0 && !rest.wanted.empty();) {
      const Big count = at == 0          ? rest.count
                        : !known.empty() ? known[at]
                                         : count_in(pieces[at], threads);
      const std::span inside(
          rest.wanted.begin(),
          std::ranges::lower_bound(rest.wanted, rest.first + count, {}, &Draw::first));
      if (!inside.empty()) due_.push_back({pieces[at], rest.first, count, inside});
      rest.first += count;
      rest.count -= count;
      rest.wanted = rest.wanted.subspan(inside.size());
    }
  }

  void list(const Stretch& stretch) {
    const auto place_of = [&](const Draw& wanted) {
      return static_cast<std::uint64_t>(wanted.first - stretch.first);
    };
    auto next = stretch.wanted.begin();
    std::uint64_t passed = 0;
    const auto pick = [&](const Block& block, std::vector<char>&) {
      for (; next != stretch.wanted.end() && place_of(*next) < passed + block.size; ++next)
        keep(block, place_of(*next) - passed, next->second);
      passed += block.size;
      if (next == stretch.wanted.end()) throw Halt();
    };
    const auto skipped = [&](std::uint64_t results) {
      passed += results;
      return next == stretch.wanted.end() ? 0 : place_of(*next) - passed;
    };
    polyclone::list(run_, route_, method_,
                    {.block_size = method_.solver->skips ? word_bits : 0,
                     .receive = pick,
                     .part = &stretch.part,
                     .skipped = skipped});
  }

  void keep(const Block& block, std::size_t row, std::size_t place) {
    const bool has_values = block.layout == Block::Layout::values;
    layout_ = has_values ? block.layout : Block::Layout::bits;
    stride_ = words_for(has_values ? 8 * columns_ : columns_);
    kept_.resize(size_ * stride_);
    const Bits room = Bits(kept_).subspan(place * stride_, stride_);
    if (has_values) {
      std::ranges::copy(block.values(row), reinterpret_cast<std::uint8_t*>(room.data()));
    } else {
      block.set(row).copy_to(room);
    }
  }

  Run& run_;
  const Route& route_;
  const Method& method_;
  Counted counted_;
  Big total_;
  std::vector<Big> piece_counts_;
  std::vector<Stretch> due_;

  std::size_t columns_, stride_ = 0, size_ = 0;
  Block::Layout layout_ = Block::Layout::bits;
  std::vector<Word> kept_;
};

/// The counter, if it can count all models in so little work that it is also the quicker way to
/// select them. Unlike the winner of the race, that is the same in every run.
RouteCounter* selector(Run& run, const Route& route, Counted& counted) {
  using namespace thresholds;
  if (!route.counter || route.is_bounded()) return nullptr;
  if (route.counter->cost.chance == Cost::sure) return counted.counter.get();
  const auto models = static_cast<double>(counted.tally.total());
  const double ticks =
      std::min(models / models_per_tick - 1, few_ticks + models / tallied_per_tick);
  if (counted.counter_ticks > ticks) return nullptr;
  if (counted.counter) return counted.counter.get();
  auto counter = std::make_unique<RouteCounter>(run, route);
  try {
    counter->count({Part(*route.fixed)}, [&] {
      if (counter->ticks() > ticks) throw Halt();
    });
  } catch (const Halt&) {
    return nullptr;
  } catch (const Stopped& stop) {
    if (stop.ending() != Ending::out_of_memory) throw;
    return nullptr;
  }
  return (counted.counter = std::move(counter)).get();
}

}  // namespace

void draw_samples(Run& run, const Route& route, std::uint64_t size, std::uint64_t seed,
                  const Receive& receive) {
  if (route.query.shard.count > 1) {
    throw InputError("samples are drawn from the whole result",
                     "leave out the shard, and vary the seed");
  }
  if (size == 0) return;
  if (route.query.odds) return draw_by_chance(run, route, size, seed, receive);
  Unranking unranking(run, route);
  const Big total = unranking.counted().tally.total();
  if (total == 0) throw InputError("there is no result to draw from");
  RouteCounter* counter = selector(run, route, unranking.counted());
  const std::size_t batch = counter != nullptr ? counted_batch : unranking.batch();

  run.begin_results();
  const Receive give = [&](const Block& results, std::vector<char>& scratch) {
    run.give(results, receive, scratch);
  };
  std::mt19937_64 random(seed);
  Selected selected(run, route, give);
  std::vector<Big> ranks;
  for (std::uint64_t drawn = 0; drawn < size; drawn += ranks.size()) {
    ranks.resize(std::min<std::uint64_t>(batch, size - drawn));
    for (std::size_t at = 0; at < ranks.size(); ++at) {
      if (at % 1024 == 0) run.budget().check();
      ranks[at] = uniform_below(total, random);
    }
    counter != nullptr ? selected.deliver(counter->counter(), ranks)
                       : unranking.deliver(ranks, give);
  }
}

}  // namespace polyclone
