#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "polyclone/count.hpp"
#include "polyclone/decimal.hpp"
#include "polyclone/error.hpp"
#include "polyclone/limits.hpp"
#include "polyclone/solvers.hpp"
#include "polyclone/table.hpp"

namespace polyclone {

/// Part `index`, from 1, of `count` disjoint parts that together are the result. One version of
/// the library cuts them alike on every machine.
struct Shard {
  static constexpr unsigned max_count = 1 << 16;
  unsigned index = 1, count = 1;
};

/// How `enumerate` sorts: not at all; rising, column by column; by falling support; by the
/// number of ones; or by weight. Association rules go by support, or by one of the last three.
enum class Order {
  any,
  lex,
  support,
  largest,
  smallest,
  heaviest,
  lightest,
  confidence,
  lift,
  leverage
};

/// The order with this name. Throws InputError.
POLYCLONE_API Order parse_order(std::string_view name);

/// What comes with each result: how many input rows allow all of its ones, and which; and its
/// weight. The last three are for association rules.
struct Show {
  bool support = false, rows = false, weight = false;
  bool confidence = false, lift = false, leverage = false;
};

/// How one call runs.
struct Options {
  static constexpr unsigned max_threads = 1024;

  /// Only the results with these values. They are pushed into the search.
  std::vector<Cell> assume;
  /// `enumerate` ends after this many results.
  std::optional<std::uint64_t> limit;
  /// Empty for the best one. "name:form" also sets the form of its search.
  std::string solver;
  std::vector<Plugin> plugins;
  /// One thread gives the results in a fixed order.
  unsigned threads = 1;
  Shard shard;
  Limits limits;
  /// The most results handed over at once; 0 for the fastest. With 1, delays are exact.
  std::size_t block_size = 0;
  /// Told how many results were found so far: as the search begins, then a few times a second.
  std::function<void(double)> progress;
  /// Only the results with so many ones. They too are pushed into the search.
  std::size_t min_size = 0;
  std::optional<std::size_t> max_size;
  /// With `limit`, this gives the best results without listing the rest.
  Order order = Order::any;
  Show show;
  /// Told a few times a second which share of a long search is done, from 0 to 1, if that can be
  /// estimated. The estimate may fall, and takes a few percent of the time.
  std::function<void(double)> share_done;
  /// Told at once what is worth knowing before a long run ends. The outcome's notes have it too.
  std::function<void(const std::string&)> note;

  /// One for each column, of any sign. The weight of a result is the exact sum over its ones.
  std::vector<Decimal> weights;
  /// Only the results that weigh so much. They are pushed into the search, as sizes are.
  std::optional<Decimal> min_weight, max_weight;
  /// With `limit` and an order but `lex`: when time runs out or the run is interrupted, the best
  /// results so far are given before Stopped is thrown.
  bool anytime = false;
  /// Told a few times a second how such an order stands: the size, weight or support of the best
  /// result that is still to be given, if one is known, and a bound that none can beat.
  std::function<void(std::optional<Decimal> best, Decimal bound)> standing;

  /// One for each column: it is 1 with that chance, independently. For `chance` and `sample`.
  std::vector<long double> probabilities;

  /// For `associations`: the least confidence, as a share from 0 to 1, and the least lift.
  Decimal min_confidence, min_lift;
  /// If there are any, only these columns are conclusions, and none of them is in a premise.
  std::vector<Column> conclusions;
  /// Only the rules with more confidence than every smaller premise gives, the empty one too.
  bool productive = false;
};

/// How a run went.
struct Outcome {
  Ending ending = Ending::exhausted;
  /// How many results were given or counted.
  Count count;
  /// The clone, or over a larger domain the structure that was found.
  std::string clone;
  std::string target, solver;
  /// Seconds in all, and until the first result.
  double seconds = 0, first_result = 0;
  /// The longest that the search took between two blocks of results, in seconds.
  double longest_delay = 0;
  /// What a user should know about the result.
  std::vector<std::string> notes;
  /// For people to read: the solvers that were set to work, and the form of the one that ended it.
  std::string route, form;
  /// Set if an `anytime` run was stopped: no result that it has left out can beat this.
  std::optional<Decimal> bound;
};

}  // namespace polyclone
