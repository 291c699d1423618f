#pragma once

// The state behind each lazy range.

#include <sys/types.h>

#include "api/recipes.hpp"
#include "polyclone/results.hpp"
#include "polyclone/structure.hpp"
#include "run/run.hpp"
#include "stacks/relay.hpp"

namespace polyclone {

/// A run that goes on only as far as its reader asks.
class LazyRun {
 public:
  /// Hands an item to the reader, and returns when the next is wanted.
  using Give = std::function<void(const void* item)>;

  /// Throws InputError unless the options' bounds fit the problem.
  LazyRun(std::shared_ptr<const Problem> its_problem, Options its_options);
  virtual ~LazyRun() = default;

  /// Throws InputError the second time.
  void start();
  /// Runs until there is an item. Null at the end. One that `begins` must not have begun.
  const void* advance(bool begins);
  /// Ends the run. It must come before the end of anything that `list` uses.
  void drop();

  std::shared_ptr<const Problem> problem;
  Options options;
  Outcome outcome{.ending = Ending::interrupted};

 private:
  virtual void list(const Give& give) = 0;

  bool started_ = false;
  // One thread searches in turns with the reader. More run beside it, in one process only.
  const void* item_ = nullptr;
  std::optional<Coroutine> turns_;
  std::unique_ptr<Relay> relay_;
  pid_t relay_process_ = 0;
};

struct Results::State final : LazyRun {
  using LazyRun::LazyRun;
  ~State() override { drop(); }

  /// Delivers all results, with what is shown beside them.
  void run(const Receive& receive);
  void list(const Give& give) override;

  /// How many to draw and from which seed, for a sample.
  std::optional<std::pair<std::uint64_t, std::uint64_t>> sample;
  Picture picture = Picture::order;
  bool by_blocks = false;
};

template <class Item>
struct Stream<Item>::State final : LazyRun {
  using LazyRun::LazyRun;
  ~State() override { drop(); }

  void list(const Give& give) override;
  void write(Format format, const TextSink& out);
};

template <>
void Stream<Implication>::State::list(const Give& give);
template <>
void Stream<Implication>::State::write(Format format, const TextSink& out);
template <>
void Stream<Cover>::State::list(const Give& give);
template <>
void Stream<Cover>::State::write(Format format, const TextSink& out);
template <>
void Stream<Association>::State::list(const Give& give);
template <>
void Stream<Association>::State::write(Format format, const TextSink& out);

}  // namespace polyclone
