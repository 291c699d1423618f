#include "support/models.hpp"

#include <algorithm>

#include "builtins.hpp"
#include "polyclone/error.hpp"
#include "polyclone/row.hpp"
#include "simd/level.hpp"

namespace polyclone::testing {
namespace {

struct Enough {};

struct Collector final : Consumer {
  void take(const Block& block) override {
    for (std::size_t index = 0; index < block.size; ++index) {
      if (rows.size() == limit) throw Enough();
      std::string& text = rows.emplace_back();
      for (const auto value : Row(block, index).values()) text += static_cast<char>('0' + value);
    }
  }
  void tally(std::uint64_t models) override { count += models; }
  void tick() override {}

  Rows rows;
  std::uint64_t count = 0;
  std::size_t limit = 0;
};

Collector run(const Search& search, const Target& target, const Assignment& fixed, bool counting,
              std::size_t limit) {
  Collector collector;
  collector.limit = limit;
  const Budget budget;
  Sink sink(collector, budget, {.width = width_of(target), .counting = counting});
  try {
    search.list(fixed, sink);
    sink.flush();
  } catch (const Enough&) {
    return collector;
  }
  return collector;
}

}  // namespace

Solver solver_named(std::string_view name) {
  const std::vector<Solver>& solvers = builtin_solvers();
  const auto found = std::ranges::find(solvers, name, &Solver::name);
  if (found == solvers.end()) throw Error("no solver is named " + std::string(name));
  return *found;
}

std::unique_ptr<Search> search_of(std::string_view solver, const Target& target, Goal goal) {
  return solver_named(solver).search({{goal}, target, Budget()});
}

Rows first_models(const Search& search, const Target& target, const Assignment& fixed,
                  std::size_t limit) {
  return run(search, target, fixed, false, limit).rows;
}

Rows models_of(const Search& search, const Target& target, const Assignment& fixed) {
  Rows rows = first_models(search, target, fixed);
  std::sort(rows.begin(), rows.end());
  return rows;
}

std::uint64_t count_of(const Search& search, const Target& target, const Assignment& fixed) {
  return run(search, target, fixed, true, 0).count;
}

void at_each_simd_level(const std::function<void()>& check) {
  for (int level = 0; level <= static_cast<int>(simd::best_level()); ++level) {
    simd::use_level(static_cast<simd::Level>(level));
    check();
  }
}

}  // namespace polyclone::testing
