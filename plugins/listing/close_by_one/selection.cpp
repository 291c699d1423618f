#include "selection.hpp"

namespace polyclone::close_by_one {

void Selection::emit_whole(SetView model, Index support) {
  if (support < wanted_support()) return;
  if (sized()) {
    Weight size = 0;
    model.for_each([&](Index variable) { size += settings_.sizes[variable]; });
    if (sink_.grades() != nullptr) return sink_.grades()->add(size, 0, 1);
    if (!sink_.bounds().weight.contains(size)) return;
  }
  if (sink_.wants_supports()) sink_.set_support(support);
  sink_.emit_set(model);
}

/// In portions that a sink can add up.
void Selection::tally_many(std::uint64_t models) {
  constexpr std::size_t most_at_once = 46;
  if (doublings_ <= most_at_once) {
    sink_.tally(models << doublings_);
    return sink_.flush();
  }
  --doublings_;
  sink_.poll();
  tally_many(models);
  tally_many(models);
  ++doublings_;
}

}  // namespace polyclone::close_by_one
