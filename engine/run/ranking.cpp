// A pass lists the results and keeps the best that were not given yet: as many as are wanted, or as
// fit. Once it has enough, the search only looks for better ones. So the best K take one pass and
// memory for 2K. With no limit, each pass asks for more than the last, so the first come early.
// The route's optimisers race those passes, and whoever is ahead gives the next result.

#include "run/ranking.hpp"

#include "route/thresholds.hpp"
#include "run/best_first.hpp"
#include "run/listing.hpp"
#include "run/race.hpp"
#include "run/result_set.hpp"
#include "run/shortlists.hpp"

namespace polyclone {
namespace {

class Ranking {
 public:
  Ranking(Run& run, const Route& route, const Receive& receive)
      : run_(run),
        route_(route),
        options_(run.options()),
        receive_(receive),
        ranks_(route.query, route.problem),
        rank_(ranks_.all().least),
        proved_(rank_) {}

  void run() {
    try {
      race();
    } catch (const Stopped& stop) {
      if (options_.anytime && stop.ending() != Ending::out_of_memory) give_best_so_far();
      throw;
    }
  }

 private:
  void race() {
    if (ranks_.all().empty()) return;
    begin_pass(first_batch());
    Race race(options_.threads == 1);
    const auto tick = [&] {
      tell_standing();
      race.tick();
    };
    race.add({[&] { return make_passes(race, tick), true; }});
    for (const Method& optimiser : route_.optimisers) {
      // Each further result takes it many more searches.
      const auto share = [&] {
        return std::min(optimiser.cost.share,
                        run_.given() == 0 || optimiser.cost.ranks ? HUGE_VAL : 1);
      };
      race.add({[&] { return optimise(optimiser, tick), true; }, share, optimiser.cost.head_start,
                route_.query.solver == nullptr});
    }
    race.run();
  }

  bool prunes() const {
    const Bounds::Aim aim = route_.lister.demand.bounds.aim;
    const Obeyed obeyed = route_.lister.obeyed;
    return aim != Bounds::Aim::none &&
           (aim == Bounds::Aim::support ? obeyed.support : obeyed.weight);
  }

  std::uint64_t first_batch() const { return options_.limit || !prunes() ? UINT64_MAX : 1; }

  /// A search that grows its models may meet the light ones last, and tighten its bound by one unit
  /// at a time. So under uneven weights it looks twice as far in each pass.
  Interval sought() const {
    const Interval all = ranks_.all();
    const bool deepens = route_.lister.demand.bounds.aim == Bounds::Aim::lightest && prunes() &&
                         route_.gauged == &Criteria::weight && !route_.gauge->measure().uniform() &&
                         route_.plan.goal().question == Question::all && !options_.anytime;
    return {rank_, deepens ? std::min(rank_ + (rank_ - all.least), all.most) : all.most};
  }

  /// Those of the present rank that were given will be found again.
  void begin_pass(std::uint64_t batch) {
    const std::lock_guard lock(mutex_);
    batch_ = batch > thresholds::largest_batch ? run_.wanted() : std::min(batch, run_.wanted());
    best_.emplace(ranks_, sought(), std::min(batch_, UINT64_MAX / 2) + given_.size(),
                  std::min(thresholds::most_kept_bytes, run_.budget().spare_bytes() / 8));
  }

  void make_passes(Race& race, const std::function<void()>& tick) {
    const Watch watch = [&](double /*results*/) { tick(); };
    while (rank_ <= ranks_.all().most) {
      // A solver that prunes gives few results, and gains most by hearing of each at once.
      list(run_, route_, route_.lister,
           {.wanted = criteria(),
            .threads = options_.threads,
            .block_size = prunes() ? batch_ / 64 + 1 : 0,
            .receive =
                [&](const Block& results, auto&) {
                  if (offer(results)) throw Halt();
                },
            .watch = watch,
            .punctual = !route_.optimisers.empty(),
            .narrowed = [&] { return criteria(); }});
      race.off_the_clock([&] { give_kept(); });
      const bool full = best_->is_full();
      if (!full) go_on_to(best_->cutoff());
      if (best_->overflowed() && best_->kept().empty()) {
        race.go_on_alone();
        give_whole_rank();
      }
      const std::uint64_t growth = full ? thresholds::batch_growth : 1;
      begin_pass(std::min(batch_, UINT64_MAX / growth) * growth);
    }
  }

  /// For a rank with too many results to keep. They are all equally good.
  void give_whole_rank() {
    const Receive receive = [&](const Block& results, std::vector<char>& /*scratch*/) {
      const std::lock_guard lock(mutex_);
      give(results, rank_, false);
    };
    best_.reset();
    if (!list(run_, route_, route_.lister,
              {.wanted = ranks_.criteria({rank_, rank_}),
               .threads = options_.threads,
               .receive = receive}))
      throw Halt();
    go_on_to(rank_ + 1);
  }

  void optimise(const Method& optimiser, const std::function<void()>& tick) {
    const Weight of_zeros = ranks_.turned(route_.aim->offset);
    BestFirstWatch watch{
        .next = [&](const Block& result, Weight gain) { give(result, of_zeros - gain, true); },
        .bound = [&](Weight gain) { proved_ = std::max(proved_, of_zeros - gain); },
        .tick = tick};
    if (options_.anytime || options_.standing)
      watch.early = [&](const Block& result) { offer_early(result); };
    list_best_first(run_, route_, optimiser, of_zeros - ranks_.all().most, watch);
  }

  Criteria criteria() {
    const std::lock_guard lock(mutex_);
    return best_->criteria();
  }

  /// True once nothing can be better.
  bool offer(const Block& results) {
    const std::lock_guard lock(mutex_);
    best_->offer(results);
    return best_->is_settled();
  }

  /// They are kept apart, so that being watched changes nothing in the passes.
  void offer_early(const Block& result) {
    BitRow room;
    early_[ranks_.of(result, 0, room)].add(result, 0);
    if (early_.size() > std::min<std::uint64_t>(run_.wanted(), thresholds::most_remembered))
      early_.erase(std::prev(early_.end()));
  }

  void give_kept() {
    for (const auto& [rank, store] : best_->kept()) {
      const bool may_come_again =
          !route_.optimisers.empty() || options_.anytime ||
          (best_->is_full() && rank == best_->cutoff() && run_.wanted() > store.size());
      give(store.view(), rank, may_come_again);
    }
  }

  /// Leaves out those that were given. Each source goes in order, so all better ranks are through.
  void give(const Block& results, Weight rank, bool may_come_again) {
    if (rank < rank_) return;
    go_on_to(rank);
    if (!may_come_again && given_.size() == 0) return run_.give_all(results, receive_);
    BlockStore fresh;
    for (std::size_t row = 0; row < results.size && fresh.size() < run_.wanted(); ++row) {
      if (may_come_again ? given_.insert(results, row) : !given_.contains(results, row))
        fresh.add(results, row);
    }
    run_.give_all(fresh.view(), receive_);
  }

  void go_on_to(Weight rank) {
    if (rank > rank_) given_.clear();
    rank_ = std::max(rank_, rank);
  }

  /// What is known and was not given, by rank.
  std::multimap<Weight, const BlockStore*> unproved() const {
    std::multimap<Weight, const BlockStore*> known;
    for (const auto& [rank, store] : early_) known.emplace(rank, &store);
    if (best_) {
      for (const auto& [rank, store] : best_->kept()) known.emplace(rank, &store);
    }
    known.erase(known.begin(), known.lower_bound(rank_));
    return known;
  }

  Decimal bound() const { return ranks_.shown(std::max(proved_, rank_)); }

  void tell_standing() {
    constexpr double interval = 0.2;
    if (!options_.standing || run_.budget().elapsed() < last_told_ + interval) return;
    std::unique_lock lock(mutex_);
    const auto known = unproved();
    lock.unlock();
    options_.standing(
        known.empty() ? std::nullopt : std::optional(ranks_.shown(known.begin()->first)), bound());
    last_told_ = run_.budget().elapsed();
  }

  void give_best_so_far() {
    run_.waive_limits();
    run_.outcome().bound = bound();
    run_.note(
        "these are the best results so far, and are not proved to be the best; the bound is " +
        bound().to_string());
    try {
      for (const auto& [rank, store] : unproved()) give(store->view(), rank, true);
    } catch (const Halt&) {  // NOLINT(bugprone-empty-catch): that is as many as are wanted
    }
  }

  Run& run_;
  const Route& route_;
  const Options& options_;
  const Receive& receive_;
  Ranks ranks_;
  /// All better results have been given, and of this rank at least those in `given_`.
  Weight rank_;
  ResultSet given_;
  /// No result that is still to come has a better rank.
  Weight proved_;
  std::map<Weight, BlockStore> early_;
  std::uint64_t batch_ = 0;
  double last_told_ = 0;

  /// Guards the shortlist from the workers of a pass.
  std::mutex mutex_;
  std::optional<BestRanks> best_;
};

}  // namespace

void list_by_rank(Run& run, const Route& route, const Receive& receive) {
  Ranking(run, route, receive).run();
}

}  // namespace polyclone
