#include "run/standby.hpp"

#include "route/thresholds.hpp"
#include "run/race.hpp"
#include "run/result_set.hpp"

namespace polyclone {
namespace {

/// The first results, so that neither of two listers repeats what the other gave. Once they are too
/// many, the rival is out, and only its own results have to be looked for.
class Remembered {
 public:
  bool is_full() const { return full_; }

  /// The results that are new. They may lie in `room`.
  Block sift(const Block& results, bool from_rival, BlockStore& room) {
    if (full_ && !from_rival && awaited_ == 0) return results;
    const std::lock_guard lock(mutex_);
    for (std::size_t row = 0; row < results.size && !(full_ && from_rival); ++row) {
      if (given_.erase(results, row)) {
        if (!from_rival) --awaited_;
        continue;
      }
      room.add(results, row);
      if (full_) continue;
      given_.insert(results, row);
      if (from_rival) ++awaited_;
      bytes_ += results.set(row).size() * sizeof(Index);
      full_ = ++size_ == thresholds::most_remembered || bytes_ > thresholds::most_remembered_bytes;
    }
    return room.view();
  }

 private:
  std::mutex mutex_;
  /// Those that only one of the two has found.
  ResultSet given_;
  std::size_t size_ = 0, bytes_ = 0;
  /// How many of them the rival gave.
  std::atomic<std::size_t> awaited_ = 0;
  std::atomic<bool> full_ = false;
};

}  // namespace

void list_with_standby(Run& run, const Route& route, const Pass& pass) {
  Remembered remembered;
  double found = 0, last_find = 0;
  std::atomic<bool> failed = false;
  std::exception_ptr failure;
  Race race(pass.threads == 1);
  const auto pass_for = [&](bool is_rival, Watch watch) {
    Pass own = pass;
    own.threads = is_rival ? 1 : pass.threads;
    own.followed = !is_rival;
    own.punctual = true;
    own.watch = std::move(watch);
    own.receive = [&, is_rival](const Block& results, std::vector<char>& scratch) {
      BlockStore room;
      const Block fresh = remembered.sift(results, is_rival, room);
      if (fresh.size == 0) return;
      // A result that was remembered and then lost must end the run, whichever lister wins.
      try {
        pass.receive(fresh, scratch);
      } catch (const Halt&) {
        throw;
      } catch (...) {
        if (!failed.exchange(true)) failure = std::current_exception();
        throw;
      }
    };
    return own;
  };

  race.add({[&] {
    list(run, route, route.lister, pass_for(false, [&](double results) {
           if (std::exchange(found, results) != results) last_find = race.seconds(0);
           if (failed) throw Halt();
           race.tick();
         }));
    return true;
  }});
  const auto step_in = [&] {
    const bool through = list(run, route, *route.rival,
                              pass_for(true,
                                       [&](double /*results*/) {
                                         if (remembered.is_full()) throw Halt();
                                         race.tick();
                                       }))
                             .has_value();
    return (through && !remembered.is_full()) || run.wanted() == 0;
  };
  const auto share = [&] {
    const bool stalled =
        race.seconds(0) - last_find > thresholds::patience + route.lister.cost.head_start;
    return stalled && !remembered.is_full() ? thresholds::rival_share : 0;
  };
  race.add({.run = step_in, .share = share, .dispensable = true});
  race.run();
  if (failure) std::rethrow_exception(failure);
}

}  // namespace polyclone
