// Association rules come from the search for frequent itemsets. For the best of them, the worst
// that is kept sets a minimum support, which rises as that search goes on.
#include "run/mining.hpp"

#include <list>

#include "run/best_rules.hpp"
#include "run/listing.hpp"
#include "structure/rule_maker.hpp"

namespace polyclone {
namespace {

class Mining {
 public:
  Mining(Run& run, const Problem& problem, const ReceiveRules& receive)
      : run_(run),
        problem_(problem),
        options_(run.options()),
        receive_(receive),
        index_(problem.row_index(run.budget())),
        supports_(problem.names().size()) {
    bool has_stars = false;  // then the intersections are more than the closed sets
    for (std::size_t row = 0; row < index_.size(); ++row) {
      for (const Cell cell : problem.table()->row(row)) {
        ++supports_[cell.column];
        has_stars |= cell.value == Cell::star;
      }
    }
    if (!has_stars && closed_sets_suffice()) {
      Rules rules = problem.rules();
      rules.clone = "E2";
      rules.down.clear();
      closed_ = std::make_unique<Problem>(Input{*problem.table()}, std::move(rules));
    }
  }

  void run() {
    run_.begin_results();
    if (options_.order != Order::any) best_.emplace(options_.order, run_.wanted());
    const Interval sizes = sizes_of(options_);
    if (best_ && options_.limit) {
      search_each(problem_, sizes & Interval{0, 2});  // the pairs give a first bar at little cost
      search_each(closed_ ? *closed_ : problem_, sizes & Interval{3});
    } else {
      search_each(problem_, sizes);
    }
    std::vector<char> scratch;
    if (best_) best_->take_all([&](RuleBlock& block) { give(block, scratch); });
  }

 private:
  /// A rule is at most as good as the one with the same rows whose columns are closed. So the best
  /// rules lie below the best of those, unless an option can rule the larger one out.
  bool closed_sets_suffice() const {
    return options_.limit && options_.order >= Order::confidence && !options_.productive &&
           options_.assume.empty() && problem_.where().empty() && !options_.max_size &&
           options_.conclusions.size() < 2;
  }

  bool can_conclude(Index column) { return least_support(column) <= supports_[column]; }

  /// Each gets a search of its own, the rarest first. `no_index` stands for all in one. Lift has a
  /// bound only once the conclusion is known, and leverage a better one if that is frequent.
  std::vector<Index> conclusions() {
    constexpr Index rare = 16;
    std::vector<Index> columns = options_.conclusions;
    if (columns.empty()) {
      columns = all_below(supports_.size());
      const bool pays = options_.order == Order::lift ||
                        (options_.order == Order::leverage && best_->bar() &&
                         std::ranges::none_of(columns, [&](Index column) {
                           return supports_[column] < index_.size() / rare && can_conclude(column);
                         }));
      if (!options_.limit || !pays) return {no_index};
    }
    std::ranges::sort(columns, {},
                      [&](Index column) { return std::pair(supports_[column], column); });
    columns.erase(std::unique(columns.begin(), columns.end()), columns.end());
    return columns;
  }

  void search_each(const Problem& itemsets, Interval sizes) {
    if (sizes.empty()) return;
    for (const Index conclusion : conclusions()) {
      if (conclusion == no_index || can_conclude(conclusion)) search(itemsets, conclusion, sizes);
    }
  }

  Index least_support(Index conclusion) {
    const std::lock_guard lock(mutex_);
    const std::size_t given = std::min(problem_.rules().min_support, index_.size() + 1);
    const Index rows = conclusion != no_index ? supports_[conclusion] : 1;
    return std::max<Index>(best_ ? best_->least_support(rows, index_.size()) : 1, given);
  }

  void search(const Problem& problem, Index conclusion, Interval sizes) {
    Query query{.assume = options_.assume,
                .wanted = {.size = sizes},
                .order = best_ && options_.limit ? Order::support : Order::any,
                .with_supports = true};
    // Single columns make no rule, and a bound that leaves them out would only cost time.
    if (query.wanted.size.least <= 2) query.wanted.size.least = 0;
    if (conclusion != no_index) query.assume.push_back({conclusion, 1});
    for (const Column other : options_.conclusions) {
      if (other != conclusion) query.assume.push_back({other, 0});
    }
    const Route route = run_.route(problem, std::move(query));
    Pass pass{.threads = options_.threads};
    pass.receive = [&](const Block& itemsets, std::vector<char>& scratch) {
      take(itemsets, conclusion, &problem == &problem_ ? 0 : sizes.least, scratch);
    };
    if (route.query.order == Order::support) {
      pass.block_size = word_bits;
      pass.narrowed = [&] {
        return Criteria{.size = route.query.wanted.size,
                        .weight = route.query.wanted.weight,
                        .support = {least_support(conclusion)}};
      };
    }
    if (!list(run_, route, route.lister, pass) && !best_) throw Halt();
  }

  /// Closed itemsets also stand for their subsets with the same rows, down to `least_size`. For
  /// others that is 0.
  void take(const Block& itemsets, Index conclusion, std::size_t least_size,
            std::vector<char>& scratch) {
    std::unique_lock lock(mutex_);
    if (idle_.empty()) idle_.emplace_back(index_, supports_, options_, run_.budget());
    std::list<RuleMaker> own;
    own.splice(own.end(), idle_, idle_.begin());
    std::function<bool(const RuleCounts&)> is_wanted;
    if (const auto bar = best_ ? best_->bar() : std::nullopt)
      is_wanted = [this, bar](const RuleCounts& counts) { return best_->is_better(counts, *bar); };
    lock.unlock();
    RuleBlock& block = own.front().rules_of(itemsets, conclusion, is_wanted);
    if (!best_) give(block, scratch);
    lock.lock();
    if (best_) keep_best(own.front(), block, least_size);
    idle_.splice(idle_.begin(), own);
  }

  void keep_best(RuleMaker& maker, const RuleBlock& block, std::size_t least_size) {
    for (const auto& [number, conclusion, counts] : block.rules) {
      const auto offer = std::bind_front(&BestRules::offer, &*best_, conclusion);
      if (offer(block.itemsets[number], counts) && least_size != 0)
        maker.shorten(block.itemsets[number], conclusion, counts, least_size, offer);
    }
  }

  void give(RuleBlock& block, std::vector<char>& scratch) {
    if (block.rules.empty()) return;
    run_.give(
        {.size = block.rules.size()},
        [&](const Block& wanted, std::vector<char>& room) {
          block.rules.resize(wanted.size);
          receive_(block, room);
        },
        scratch);
  }

  Run& run_;
  const Problem& problem_;
  const Options& options_;
  const ReceiveRules& receive_;
  const RowIndex& index_;
  /// By column.
  std::vector<Index> supports_;
  std::unique_ptr<Problem> closed_;

  /// Guards what follows.
  std::mutex mutex_;
  std::optional<BestRules> best_;
  /// A thread takes one for each block.
  std::list<RuleMaker> idle_;
};

}  // namespace

void mine_rules(Run& run, const Problem& problem, const ReceiveRules& receive) {
  Mining(run, problem, receive).run();
}

}  // namespace polyclone
