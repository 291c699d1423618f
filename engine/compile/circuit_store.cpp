#include "compile/circuit_store.hpp"

#include "circuit/rings.hpp"
#include "polyclone/error.hpp"

namespace polyclone {

class CircuitStore::Keeper final : public Counter, Consumer {
 public:
  Keeper(const CircuitStore& store, std::shared_ptr<Counter> counter, std::size_t width,
         bool repeatable)
      : store_(store), counter_(std::move(counter)), width_(width), repeatable_(repeatable) {}

  Big count(const Assignment& fixed, Sink& sink) override {
    if (const CountedCircuit* kept = circuit_for(fixed, sink)) return kept->count(fixed, sink);
    return metered(sink, [&](Sink& own) { return counter_->count(fixed, own); });
  }

  std::optional<Tally> tally(const Assignment& fixed, const Breakdown& wanted,
                             Sink& sink) override {
    const CountedCircuit* kept = circuit_for(fixed, sink);
    if (kept == nullptr)
      return metered(sink, [&](Sink& own) { return counter_->tally(fixed, wanted, own); });
    nnf::Progress unwatched;
    nnf::Effort effort(sink, unwatched);
    const Big models = kept->count(fixed, sink);
    return nnf::tally_of(compile(fixed, sink), wanted, width_, models, effort);
  }

  void select(const Assignment& fixed, std::span<const Big> ranks, Sink& sink) override {
    const CountedCircuit* kept = circuit_for(fixed, sink);
    if (kept == nullptr) return counter_->select(fixed, ranks, sink);
    if (is_empty(fixed)) return kept->select(ranks, sink);
    CountedCircuit(compile(fixed, sink), width_, sink).select(ranks, sink);
  }

  Circuit compile(const Assignment& fixed, Sink& sink) override {
    if (const CountedCircuit* kept = circuit_for(fixed, sink))
      return kept->circuit().restricted(fixed, width_, sink);
    return metered(sink, [&](Sink& own) { return counter_->compile(fixed, own); });
  }

  double progress() const override { return circuit_ != nullptr ? HUGE_VAL : counter_->progress(); }
  std::string_view form() const override {
    return circuit_ != nullptr ? "circuit" : counter_->form();
  }

 private:
  using Consumer::tally;

  /// In ticks: what an attempt may take for each one spent, at least, and for a sample under fixed
  /// values, which is about half a second.
  static constexpr std::size_t attempt_per_spent = 4, least_attempt = 16, attempt_for_sample = 3000;
  static constexpr std::size_t whole_tick = 1 << 20, never = SIZE_MAX / 4;

  struct TooLong {};

  static bool is_empty(const Assignment& fixed) { return !any(fixed.ones) && !any(fixed.zeros); }

  void tick() override {
    if (ticks_ == most_ticks_) throw TooLong();
    ++ticks_;
    if (most_ticks_ == SIZE_MAX) ++store_.spent_;
    outer_->poll(whole_tick);
  }

  template <class Work>
  std::invoke_result_t<Work, Sink&> metered(Sink& sink, Work work, std::size_t most = SIZE_MAX) {
    outer_ = &sink;
    ticks_ = 0;
    most_ticks_ = most;
    ++store_.spent_;
    Sink own(*this, sink.budget(), {.width = width_, .counting = true});
    return work(own);
  }

  /// The first call decides for the whole run.
  const CountedCircuit* circuit_for(const Assignment& fixed, Sink& sink) {
    if (std::exchange(decided_, true)) return circuit_;
    const std::size_t spent = store_.spent_;
    const std::size_t most = !repeatable_      ? attempt_per_spent * spent + least_attempt
                             : is_empty(fixed) ? never
                                               : attempt_for_sample;
    if (const Kept* kept = store_.kept_.peek()) {
      for (std::size_t tick = 0; repeatable_ && tick < std::min(kept->ticks, most); ++tick)
        sink.poll(whole_tick);
      if (!repeatable_ || kept->ticks <= most) circuit_ = &kept->counted;
    } else if (repeatable_ || (spent != 0 && most / 2 >= store_.failed_)) {
      attempt(most, sink);
    }
    return circuit_;
  }

  void attempt(std::size_t most, Sink& sink) {
    const auto make = [&](Sink& own) {
      return CountedCircuit(counter_->compile(Assignment(width_), own), width_, own);
    };
    try {
      CountedCircuit made = metered(sink, make, most);
      circuit_ = &store_.kept_.get(sink.budget(),
                                   [&] {
                                     return Kept{std::move(made), ticks_};
                                   })
                      .counted;
    } catch (const TooLong&) {
      store_.failed_ = most;
    } catch (const Stopped& stop) {
      if (stop.ending() != Ending::out_of_memory) throw;
      store_.failed_ = never;
    }
  }

  const CircuitStore& store_;
  std::shared_ptr<Counter> counter_;
  std::size_t width_;
  bool repeatable_, decided_ = false;
  const CountedCircuit* circuit_ = nullptr;
  Sink* outer_ = nullptr;
  std::size_t ticks_ = 0, most_ticks_ = SIZE_MAX;
};

std::shared_ptr<Counter> CircuitStore::before(std::shared_ptr<Counter> counter, std::size_t width,
                                              bool repeatable) const {
  return std::make_shared<Keeper>(*this, std::move(counter), width, repeatable);
}

}  // namespace polyclone
