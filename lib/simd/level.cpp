#include "simd/level.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cstdlib>
#include <string_view>

#include "polyclone/error.hpp"

/// cmake/absent_kernels.cmake overrides this in a command that lacks some levels.
extern "C" [[gnu::weak]] unsigned simd_built_levels() { return polyclone::simd::every_level; }

namespace polyclone::simd {
namespace {

constexpr std::array<std::string_view, 3> level_names{"portable", "avx2", "avx512"};
constexpr const char* build_all =
    "build every level with 'cmake --build build --target polyclone_cli'";

std::string_view level_name(Level level) { return level_names[static_cast<unsigned>(level)]; }

bool holds(Levels levels, Level level) { return (levels >> static_cast<unsigned>(level) & 1) != 0; }

Level first_choice(Needs needs) {
  const char* setting = std::getenv("POLYCLONE_SIMD");
  if (setting == nullptr || *setting == '\0')
    return nearest_built(fastest_level(needs), best_level(), simd_built_levels());
  const auto named = std::ranges::find(level_names, setting) - level_names.begin();
  if (named == std::ssize(level_names))
    throw InputError(fmt::format("POLYCLONE_SIMD is '{}'", setting),
                     "use portable, avx2 or avx512");
  const Level level = std::min(static_cast<Level>(named), best_level());
  if (holds(simd_built_levels(), level)) return level;
  throw InputError(fmt::format("POLYCLONE_SIMD is '{}', but this command was built without {} code",
                               setting, level_name(level)),
                   build_all);
}

template <Needs needs>
std::atomic<Level>& current() {
  // A fork could leave the guard of a computed static taken.
  static constinit std::atomic<Level> chosen = Level::portable;
  static constinit std::atomic<bool> known = false;
  if (!known.load(std::memory_order_acquire)) [[unlikely]] {
    chosen = first_choice(needs);
    known = true;
  }
  return chosen;
}

}  // namespace

Level nearest_built(Level fastest, Level best, Levels built) {
  for (const Level level : {fastest, Level::avx512, Level::avx2, Level::portable})
    if (level <= best && holds(built, level)) return level;
  throw InputError(fmt::format("this command was built for another processor, and has no {} code "
                               "for this one",
                               level_name(best)),
                   build_all);
}

Level level(Needs needs) {
  return (needs == Needs::vectors ? current<Needs::vectors>() : current<Needs::bit_gathers>())
      .load(std::memory_order_relaxed);
}

void use_level(Level chosen) {
  current<Needs::vectors>() = current<Needs::bit_gathers>() = std::min(chosen, best_level());
}

}  // namespace polyclone::simd
