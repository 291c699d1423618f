#include "run/showing.hpp"

#include "solver/block_store.hpp"

namespace polyclone {
namespace {

/// A block ends early once it names this many rows, so that its text stays small.
constexpr std::size_t most_holders = 1 << 16;

void pass_with_rows(const Run& run, const Problem& problem, Block results, const Receive& receive,
                    std::vector<char>& scratch) {
  const RowIndex& index = problem.row_index(run.budget());
  const bool with_rows = run.options().show.rows;
  RowIndex::Room room;
  BitRow ones;
  while (results.size != 0) {
    SetFamily holders(index.size());
    std::vector<Index> supports;
    for (std::size_t named = 0; supports.size() < results.size && named < most_holders;) {
      const SetView rows = index.holders(nonzero(results, supports.size(), ones), room);
      if (with_rows) holders.add(rows);
      named += supports.emplace_back(rows.size());
    }
    Block shown = results;
    shown.size = supports.size();
    shown.supports = supports.data();
    shown.holders = with_rows ? &holders : nullptr;
    receive(shown, scratch);
    results.drop_front(shown.size);
    run.budget().check();
  }
}

}  // namespace

Receive showing(const Run& run, const Route& route, const Receive& receive) {
  const Show show = run.options().show;
  Receive weighed = std::cref(receive);
  if (show.weight) {
    weighed = [weighting = Weighting(run.options().weights), &receive](Block results,
                                                                       std::vector<char>& scratch) {
      std::vector<Weight> weights(results.size);
      BitRow room;
      for (std::size_t row = 0; row < results.size; ++row)
        weights[row] = weighting.of(nonzero(results, row, room));
      results.weights = weights.data();
      results.places = weighting.places;
      receive(results, scratch);
    };
  }
  if (!show.support && !show.rows) return weighed;
  return [&run, &route, weighed, show](const Block& results, std::vector<char>& scratch) {
    if (!show.rows && results.supports != nullptr) return weighed(results, scratch);
    pass_with_rows(run, route.problem, results, weighed, scratch);
  };
}

}  // namespace polyclone
