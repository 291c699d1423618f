#pragma once

#include "invocation.hpp"

namespace polyclone::cli {

/// The command `count`, once its input is read.
Status count_request(Invocation& run, const Request& request);

/// Runs the command that the arguments name.
Status run_command(Invocation& invocation);

Status member(Invocation& invocation);
Status classify(Invocation& run);
Status encode(Invocation& invocation);
Status implications(Invocation& run);
Status rules(Invocation& run);
Status covers(Invocation& run);

/// Writes a lazy range, and keeps its outcome.
template <class Range>
Status write_all(Invocation& run, Range range, Format format) {
  try {
    range.write(format, run.sink());
  } catch (const Stopped&) {
    run.outcome() = range.outcome();
    throw;
  }
  run.outcome() = range.outcome();
  return done;
}

/// One digit per value, or numbers between commas when one is above 9.
std::string text_of(const Vector& vector);

/// "a=1", with `separator` between cells.
std::string text_of(std::span<const Cell> cells, std::span<const std::string> names,
                    std::string_view separator);

}  // namespace polyclone::cli
