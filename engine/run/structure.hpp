#pragma once

// What implications and covers share.

#include "polyclone/formats.hpp"
#include "run/run.hpp"
#include "structure/context.hpp"
#include "structure/pulse.hpp"

namespace polyclone {

/// The text of a run that gives its results one by one. It is passed on in large pieces of whole
/// lines, and never waits long.
class LineOutput {
 public:
  /// Performs a run of `body` on a deep stack. `out` may be empty if there is no text.
  static void write(const Problem& problem, const Options& options, Outcome& outcome,
                    const TextSink& out, const std::function<void(LineOutput&)>& body);

  const Problem& problem() const { return problem_; }
  Run& run() { return run_; }
  const Budget& budget() const { return run_.budget(); }
  Pulse& pulse() { return pulse_; }

  std::string& text() { return text_; }
  void end_line() {
    if (text_.size() >= 1 << 16) flush();
  }
  void end_result() {
    end_line();
    run_.gave_one();
  }
  void beat();

 private:
  LineOutput(const Problem& problem, Run& run, const TextSink& out)
      : problem_(problem), run_(run), out_(out), pulse_(run.budget(), [this] { beat(); }) {}

  void flush();

  const Problem& problem_;
  Run& run_;
  const TextSink& out_;
  Pulse pulse_;
  std::string text_;
  double next_flush_ = 0;
};

/// What keeps one search on one thread from giving `what` under these rules and options, if any.
std::optional<InputError> why_no_structure(const Problem& problem, const Options& options,
                                           std::string_view what);

/// The generators as the clone's core sees them. It has the minimum support unless that is dual.
Context context_of(const Problem& problem, const Budget& budget);

}  // namespace polyclone
