#include "support/models.hpp"

#include <algorithm>

#include "polyclone/row.hpp"
#include "simd/level.hpp"

namespace polyclone::testing {
namespace {

struct Collector final : Consumer {
  void take(const Block& block) override {
    for (std::size_t index = 0; index < block.size; ++index) {
      std::string& text = rows.emplace_back();
      for (const auto value : Row(block, index).values()) text += static_cast<char>('0' + value);
    }
  }
  void tally(std::uint64_t models) override { count += models; }
  void tick() override {}

  Rows rows;
  std::uint64_t count = 0;
};

Collector run(const Search& search, const Target& target, const Assignment& fixed, bool counting) {
  Collector collector;
  const Budget budget;
  Sink sink(collector, budget, {.width = width_of(target), .counting = counting});
  search.list(fixed, sink);
  sink.flush();
  return collector;
}

}  // namespace

Rows models_of(const Search& search, const Target& target, const Assignment& fixed) {
  Rows rows = run(search, target, fixed, false).rows;
  std::sort(rows.begin(), rows.end());
  return rows;
}

std::uint64_t count_of(const Search& search, const Target& target, const Assignment& fixed) {
  return run(search, target, fixed, true).count;
}

void at_each_simd_level(const std::function<void()>& check) {
  for (int level = 0; level <= static_cast<int>(simd::best_level()); ++level) {
    simd::use_level(static_cast<simd::Level>(level));
    check();
  }
}

}  // namespace polyclone::testing
