#include "run/sampling.hpp"

#include <random>

#include "boolean/lifting/lifter.hpp"
#include "run/counting.hpp"

namespace polyclone {
namespace {

/// In the time of one tick of a counter, listing gives about the first number of models. Past a few
/// ticks the counter must keep up with the second, as listing does where it only counts.
constexpr double models_per_tick = 1 << 14, few_ticks = 64, tallied_per_tick = 1 << 21;
/// Listing so many results for each column costs about as much as a cut.
constexpr std::size_t listed_per_column = 1 << 10;
constexpr std::size_t long_count_bits = 24, most_skipped_bits = 28, most_listed_bits = 36;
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
class Selection final : Consumer {
 public:
  Selection(Job& job, const Job::Receive& receive)
      : job_(job),
        receive_(receive),
        lifter_(job.plan().compiled().lift, job.plan().compiled().coding.get()) {}

  void deliver(Counter& counter, std::span<const Big> ranks) {
    const std::size_t width = width_of(job_.plan().target());
    with_deep_stack(width, [&] {
      Sink sink(*this, job_.budget(), {.width = width});
      counter.select(*job_.fixed(), ranks, sink);
      sink.flush();
    });
  }

 private:
  void take(const Block& block) override {
    lifter_.lift(block, [&](const Block& results) { receive_(results, scratch_); });
  }
  void tally(std::uint64_t /*models*/) override {}
  void tick() override {}

  Job& job_;
  const Job::Receive& receive_;
  Lifter lifter_;
  std::vector<char> scratch_;
};

/// Finds the results with some ranks where no counter selects them. A part of the search that has
/// few results for each rank is listed, in the one fixed order. Any other is cut and its pieces are
/// counted, which is much faster than listing them.
class Descent {
 public:
  Descent(Job& job, Counting& counting)
      : job_(job),
        counting_(counting),
        total_(counting.total()),
        method_(job.method_for_counting()),
        columns_(job.problem().names().size()) {}

  std::size_t batch() const {
    const std::size_t bytes = job_.problem().rules().domain == 2 ? columns_ / 8 : columns_;
    return listed_batch_bytes / (bytes + 2 * sizeof(Wanted)) + 1;
  }

  void deliver(std::span<const Big> ranks, const Job::Receive& receive) {
    std::vector<Wanted> wanted;
    for (const Big& rank : ranks) wanted.emplace_back(rank, wanted.size());
    std::ranges::sort(wanted);
    kept_.clear();
    size_ = ranks.size();
    due_.push_back({Part(*job_.fixed()), 0, total_, wanted, true});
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
  using Wanted = std::pair<Big, std::size_t>;
  /// The results of a part have the ranks from `first` on.
  struct Stretch {
    Part part;
    Big first, count;
    std::span<const Wanted> wanted;
    bool is_whole = false;
  };

  bool cut(const Stretch& stretch) {
    // A few results within the bounds may lie among countless models.
    const bool listable = !job_.bounded() || total_ >> most_listed_bits == 0;
    // To skip results is as quick as to count them, but only counting can use threads.
    const std::size_t skipped_bits = stretch.is_whole ? long_count_bits : most_skipped_bits;
    if (!method_.solver->cuttable ||
        (method_.solver->skips && !job_.bounded() && stretch.count >> skipped_bits == 0) ||
        (listable && stretch.count <= Big(stretch.wanted.size()) * columns_ * listed_per_column))
      return false;
    std::optional<Parts> pieces =
        stretch.part.cut(job_.search(method_)->for_counter(), job_.budget());
    if (!pieces) return false;
    if (stretch.is_whole && listable && total_ >> long_count_bits != 0) {
      share_out(stretch, counting_.pieces_of(stretch.part), counting_.piece_counts());
    } else {
      std::ranges::stable_sort(*pieces, Heavier());
      share_out(stretch, *pieces, {});
    }
    return true;
  }

  /// The first piece is the heaviest. It has what the others leave, so it is not counted.
  void share_out(Stretch rest, const Parts& pieces, std::span<const Big> known) {
    const unsigned threads =
        rest.count / pieces.size() >> long_count_bits != 0 ? job_.options().threads : 1;
    for (std::size_t at = pieces.size(); at-- > 0 && !rest.wanted.empty();) {
      const Big count = at == 0          ? rest.count
                        : !known.empty() ? known[at]
                                         : counting_.count_in(pieces[at], threads);
      const std::span inside(
          rest.wanted.begin(),
          std::ranges::lower_bound(rest.wanted, rest.first + count, {}, &Wanted::first));
      if (!inside.empty()) due_.push_back({pieces[at], rest.first, count, inside});
      rest.first += count;
      rest.count -= count;
      rest.wanted = rest.wanted.subspan(inside.size());
    }
  }

  void list(const Stretch& stretch) {
    const auto place_of = [&](const Wanted& wanted) {
      return static_cast<std::uint64_t>(wanted.first - stretch.first);
    };
    auto next = stretch.wanted.begin();
    std::uint64_t passed = 0;
    const auto pick = [&](const Block& block, std::vector<char>&) {
      for (; next != stretch.wanted.end() && place_of(*next) < passed + block.size; ++next)
        keep(block, place_of(*next) - passed, next->second);
      passed += block.size;
    };
    const auto skipped = [&](std::uint64_t results) {
      passed += results;
      return next == stretch.wanted.end() ? 0 : place_of(*next) - passed;
    };
    job_.list(method_, {.window = job_.window(),
                        .limit = place_of(stretch.wanted.back()) + 1,
                        .block_size = method_.solver->skips ? word_bits : 0,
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

  Job& job_;
  Counting& counting_;
  Big total_;
  Job::Method method_;
  std::vector<Stretch> due_;

  std::size_t columns_, stride_ = 0, size_ = 0;
  Block::Layout layout_ = Block::Layout::bits;
  std::vector<Word> kept_;
};

}  // namespace

void draw_samples(Job& job, std::uint64_t size, std::uint64_t seed, const Job::Receive& receive) {
  if (job.options().shard.count > 1) {
    throw InputError("samples are drawn from the whole result",
                     "leave out the shard, and vary the seed");
  }
  if (size == 0) return;
  Counting counted(job, By::nothing, true);
  const Big total = counted.total();
  if (total == 0) throw InputError("there is no result to draw from");
  const auto models = static_cast<double>(total);
  Counter* counter = counted.counter_within(
      std::min(models / models_per_tick - 1, few_ticks + models / tallied_per_tick));

  std::optional<Descent> descent;
  const std::size_t batch =
      counter != nullptr ? counted_batch : descent.emplace(job, counted).batch();
  std::mt19937_64 random(seed);
  Selection selection(job, receive);
  std::vector<Big> ranks;
  for (std::uint64_t drawn = 0; drawn < size; drawn += ranks.size()) {
    ranks.resize(std::min<std::uint64_t>(batch, size - drawn));
    for (std::size_t at = 0; at < ranks.size(); ++at) {
      if (at % 1024 == 0) job.budget().check();
      ranks[at] = uniform_below(total, random);
    }
    if (counter != nullptr) {
      selection.deliver(*counter, ranks);
    } else {
      descent->deliver(ranks, receive);
    }
    job.outcome().count = drawn + ranks.size();
  }
  job.outcome().ending = Ending::exhausted;
}

}  // namespace polyclone
