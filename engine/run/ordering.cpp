// Sorting by columns in bounded memory. A pass lists the results and keeps the first that were not
// given yet: as many as the limit asks for, or as fit.

#include "run/ordering.hpp"

#include "route/thresholds.hpp"
#include "run/race.hpp"
#include "run/ranking.hpp"
#include "run/shortlists.hpp"
#include "run/standby.hpp"

namespace polyclone {
namespace {

class Sorting {
 public:
  Sorting(Run& run, const Route& route, const Receive& receive)
      : run_(run),
        route_(route),
        receive_(receive),
        room_(std::min(thresholds::most_kept_bytes, run.budget().spare_bytes() / 8)) {}

  /// Beside a search that lists in order, if the route has one. Both give the same sequence, so the
  /// sorter can take over wherever that one has come to.
  void by_columns() {
    FirstInOrder first(room_);
    const std::uint64_t wanted = run_.wanted();
    Race race;
    const auto bytes = [&] {
      const std::lock_guard lock(mutex_);
      return first.bytes();
    };
    const auto kept = [&] {
      const std::lock_guard lock(mutex_);
      return static_cast<double>(std::min<std::uint64_t>(first.size(), wanted));
    };
    // How many times faster it would give its results than the other does, were its pass over now.
    const auto lead = [&] {
      if (!route_.in_order || race.seconds(1) == 0) return HUGE_VAL;
      const double seconds = race.seconds(0) + kept() * thresholds::seconds_per_sorted_result;
      return kept() * race.seconds(1) / (static_cast<double>(run_.given() + 1) * seconds);
    };
    // The more it holds, the less likely its pass is to end soon.
    const auto is_beaten = [&] {
      return (kept() > thresholds::many_sorted && lead() < thresholds::small_lead) ||
             (bytes() > std::min(thresholds::many_sorted_bytes, room_ / 2) &&
              lead() < thresholds::vast_lead);
    };
    const auto offer = [&](const Block& results) { first.offer(results); };

    const auto sort = [&] {
      const bool raced = route_.in_order.has_value();
      if (raced) race.off_the_clock([&] { route_.search(route_.lister, run_.budget()); });
      first.begin_pass(wanted);
      const Watch watch = [&](double /*results*/) {
        if (is_beaten()) throw Halt();
        race.tick();
      };
      if (!pass(offer, {.watch = watch, .followed = !raced}) || is_beaten()) return false;
      Block sorted = first.end_pass();
      if (sorted.size < run_.given()) return false;
      race.go_on_alone();
      sorted.drop_front(run_.given());
      for (give(sorted); first.overflowed(); give(first.end_pass())) {
        first.begin_pass(run_.wanted());
        pass(offer, {});
      }
      return true;
    };
    // It can show nothing before its pass ends, so it never has more time than the other.
    const auto share = [&] {
      const double left = static_cast<double>(run_.wanted()) / static_cast<double>(wanted);
      return std::max(left * left, 1 / thresholds::leading_share);
    };
    race.add({sort, share, wanted == UINT64_MAX ? opening() : 0, true});

    const auto list_in_order = [&] {
      race.off_the_clock([&] { route_.search(*route_.in_order, run_.budget()); });
      const Receive receive = [&](const Block& results, std::vector<char>& scratch) {
        race.off_the_clock([&] { run_.give(results, receive_, scratch); });
      };
      list(run_, route_, *route_.in_order,
           {.block_size = run_.options().block_size,
            .receive = receive,
            .watch = [&](double /*results*/) { race.tick(); }});
      return true;
    };
    if (route_.in_order) race.add({.run = list_in_order, .head_start = thresholds::shortest_turn});
    race.run();
  }

 private:
  double opening() const {
    const Dnf* dnf = std::get_if<Dnf>(&route_.plan.target());
    const auto cells = static_cast<double>(dnf != nullptr ? dnf->allowed.total_size() : 0);
    return thresholds::sorter_opening + cells * thresholds::sorter_opening_per_cell;
  }

  /// False if Halt has ended it.
  bool pass(const std::function<void(const Block&)>& take, Pass settings) {
    settings.threads = run_.options().threads;
    settings.receive = [&](const Block& results, std::vector<char>& /*scratch*/) {
      const std::lock_guard lock(mutex_);
      take(results);
    };
    return list(run_, route_, route_.lister, settings).has_value();
  }

  void give(const Block& results) { run_.give_all(results, receive_); }

  Run& run_;
  const Route& route_;
  const Receive& receive_;
  std::size_t room_;
  std::mutex mutex_;
};

}  // namespace

void list_results(Run& run, const Route& route, const Receive& receive) {
  run.begin_results();
  if (!route.fixed) return;
  if (route.query.ranked() != nullptr) return list_by_rank(run, route, receive);
  if (route.sorts()) return Sorting(run, route, receive).by_columns();
  const Receive give = [&](const Block& results, std::vector<char>& scratch) {
    run.give(results, receive, scratch);
  };
  Pass pass{
      .threads = run.options().threads, .block_size = run.options().block_size, .receive = give};
  if (route.lister.is_in_order() && std::exchange(pass.threads, 1) > 1)
    run.outcome().notes.emplace_back("the results were listed in order, on one thread");
  if (route.rival) return list_with_standby(run, route, pass);
  list(run, route, route.lister, pass);
}

}  // namespace polyclone
