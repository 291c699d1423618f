// Lazy ranges, read a batch at a time so that Python's loop costs little.
#pragma once

#include "caller.hpp"

namespace polyclone::python {

template <class Range>
struct Reader {
  Caller call;
  Range range;
  /// Then the next block may be long in coming, or come as an exception.
  bool is_ranked;
};

/// `make` gives the range for options that signals can stop.
template <class Make>
auto reader_of(const Options& options, Make make) {
  Caller call;
  Options watched = call.watching(options);
  auto range = call([&] { return make(std::move(watched)); });
  return Reader<decltype(range)>{std::move(call), std::move(range),
                                 options.order != Order::any && options.order != Order::lex};
}

}  // namespace polyclone::python
