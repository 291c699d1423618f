#include "endless.hpp"

#include <fmt/format.h>

#include <cmath>
#include <ctime>

namespace polyclone::cli {
namespace {

/// Weeks at the best speed, and petabytes of text.
constexpr double too_many_to_list = 1e15;
constexpr double patience_seconds = 1, counting_seconds = 0.02;

/// Unlike the time of day, this does not depend on how busy the machine is.
double thread_seconds() {
  timespec now{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return static_cast<double>(now.tv_sec) + 1e-9 * static_cast<double>(now.tv_nsec);
}

/// 0 if it is not to be had in a moment.
Count free_count(const Closure& closure, Options options) {
  const double deadline = thread_seconds() + counting_seconds;
  options.limits = {.interrupt = [=] { return thread_seconds() > deadline; }};
  options.solver.clear();
  options.threads = 1;
  options.progress = options.share_done = nullptr;
  options.standing = nullptr;
  try {
    return closure.count(options);
  } catch (const Error&) {
    return {};
  }
}

std::string rounded(const Count& count) {
  const std::string digits = count.to_string();
  return fmt::format("{}.{}e{}", digits[0], digits[1], digits.size() - 1);
}

}  // namespace

Options warning_if_endless(Invocation& run, const Closure& closure, Options options) {
  const double most = options.limit ? static_cast<double>(*options.limit)
                                    : std::pow(closure.domain(), closure.names().size());
  if (run.given().quiet || most < too_many_to_list) return options;
  options.progress = [&run, &closure, listing = options, tried = false](double results) mutable {
    if (listing.progress) listing.progress(results);
    if (tried || results == 0 || run.elapsed() < patience_seconds) return;
    tried = true;
    const Count count = free_count(closure, listing);
    if (count.to_double() < too_many_to_list) return;
    run.console().note(fmt::format(
        "there are about {} results, more than can ever be listed; use count, sample or --limit",
        rounded(count)));
  };
  return options;
}

}  // namespace polyclone::cli
