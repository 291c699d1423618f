// Real formulas have small cuts that the cheapest-first order misses. Here the next variable to be
// eliminated is the one that joins the fewest neighbours anew, which gives a narrower tree
// decomposition. The search goes down that tree, and in each bag takes the busiest variables first.
#include "least_fill.hpp"

namespace polyclone::components {
namespace {

/// The graph takes a bit for each pair of variables.
constexpr std::size_t most_vertices = 1 << 13;
/// Past this, a fixed order does worse than choosing as the search goes.
constexpr std::size_t widest_bag = 32;
/// With fewer variables for each one in the widest bag, the search chooses better as it goes.
constexpr std::size_t least_bags = 5;

/// A graph that knows, for each vertex, how many pairs of its neighbours are not joined.
class FillGraph {
 public:
  FillGraph(std::size_t size, Sink& sink)
      : sink_(sink), rows_(size, size), degrees_(size), fill_(size) {}

  void join(Index a, Index b) {
    if (a == b || test(rows_[a], b)) return;
    Index shared = 0;
    const ConstBits left = rows_[a], right = rows_[b];
    for (std::size_t at = 0; at < left.size(); ++at) {
      for (const Index place : ones(left[at] & right[at])) {
        --fill_[at * word_bits + place];
        ++shared;
      }
    }
    for (const auto& [from, to] : {std::pair(a, b), std::pair(b, a)}) {
      fill_[from] += degrees_[from]++ - shared;
      set(rows_[from], to);
    }
    sink_.poll(2 + (left.size() + shared) / 8);
  }

  std::pair<Index, Index> cost_of(Index vertex) const { return {fill_[vertex], degrees_[vertex]}; }

  void eliminate(Index vertex) {
    std::vector<Index> bag;
    for (const Index neighbour : ones(rows_[vertex])) bag.push_back(neighbour);
    for (std::size_t at = 0; at < bag.size() && fill_[vertex] != 0; ++at) {
      for (std::size_t other = 0; other < at; ++other) join(bag[at], bag[other]);
      sink_.poll(at / 8);
    }
    for (const Index neighbour : bag) {
      fill_[neighbour] -= degrees_[neighbour]-- - bag.size();
      reset(rows_[neighbour], vertex);
    }
  }

 private:
  Sink& sink_;
  BitMatrix rows_;
  std::vector<Index> degrees_, fill_;
};

}  // namespace

std::vector<Index> least_fill_priority(const Formula& formula, Sink& sink) {
  const std::size_t width = formula.width;
  if (width > most_vertices) return {};
  FillGraph graph(width, sink);
  for (Index variable = 0; variable < width; ++variable)
    formula.linked[variable].for_each([&](Index other) { graph.join(variable, other); });
  for (std::size_t at = 0; at < formula.clauses.size(); ++at) {
    const std::span<const Literal> clause = formula.clauses[at];
    if (clause.size() > widest_bag) return {};
    for (const Literal a : clause) {
      for (const Literal b : clause) graph.join(a.variable(), b.variable());
      sink.poll(clause.size() / 4);
    }
  }

  const auto uses_of = [&](Index variable) {
    std::size_t uses = formula.linked[variable].size();
    if (formula.clauses.empty()) return uses;
    for (const bool value : {false, true})
      uses += formula.occurrences[Literal(variable, value).code()].size();
    return uses;
  };
  std::vector<Index> left = all_below(width), priority(width);
  std::ranges::stable_sort(left, {}, uses_of);
  std::size_t widest = 0, joined = 0;
  while (!left.empty()) {
    auto next = std::ranges::find(left, 0, [&](Index at) { return graph.cost_of(at).first; });
    sink.poll(4 + left.size() / 32 + (next - left.begin()) / 4);
    if (next == left.end())
      next = std::ranges::min_element(left, {}, [&](Index at) { return graph.cost_of(at); });
    const std::size_t bag = graph.cost_of(*next).second;
    if (bag > std::min(widest_bag, width / least_bags)) return {};
    widest = std::max(widest, bag);
    joined += bag == 0 ? 0 : 1;
    priority[*next] = width - left.size();
    graph.eliminate(*next);
    left.erase(next);
  }
  return widest * least_bags <= joined ? priority : std::vector<Index>();
}

}  // namespace polyclone::components
