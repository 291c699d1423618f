#pragma once

#include "solver/sink.hpp"
#include "targets/boolean.hpp"

namespace polyclone {

/// Emits those of some ready models that agree with `fixed`.
inline void emit_agreeing(const SetFamily& models, const Assignment& fixed, Sink& sink) {
  const bool any_ones = any(fixed.ones);
  for (std::size_t index = 0; index < models.size(); ++index) {
    const SetView model = models[index];
    if (!model.intersects(fixed.zeros) && (!any_ones || model.includes(fixed.ones)))
      sink.emit_set(model);
    sink.poll();
  }
}

}  // namespace polyclone
