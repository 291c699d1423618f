// The commands `implications`, `rules` and `covers`.
#include "commands.hpp"

namespace polyclone::cli {

Status implications(Invocation& run) {
  const Request request = run.request();
  return write_all(run, request.closure.implications(run.options(request)),
                   chosen_format(run.given()).value_or(Format::sets));
}

Status rules(Invocation& run) {
  const Request request = run.request();
  return write_all(run, request.closure.associations(run.options(request)),
                   chosen_format(run.given()).value_or(Format::sets));
}

Status covers(Invocation& run) {
  const Request request = run.request();
  const Closure& closure = request.closure;
  const Format usual = result_format(run.given(), request.input_format, closure.names(), 2);
  return write_all(
      run, closure.covers(run.options(request)),
      chosen_format(run.given()).value_or(usual == Format::csv ? Format::sets : usual));
}

}  // namespace polyclone::cli
