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
    for (std::size_t row = 0; row < index_.size(); ++row) {
      for (const Cell cell : problem.table()->row(row)) ++supports_[cell.column];
    }
  }

  void run() {
    run_.begin_results();
    if (options_.order != Order::any) best_.emplace(options_.order, run_.wanted());
    const Interval sizes = sizes_of(options_);
    // The pairs give a first bar at little cost.
    const bool has_bar = best_ && options_.limit;
    for (const Interval part : {Interval{0, has_bar ? 2 : -1}, Interval{has_bar ? 3 : 0}}) {
      for (const Index conclusion : conclusions()) {
        if (!(part & sizes).empty() &&
            (conclusion == no_index || least_support(conclusion) <= supports_[conclusion]))
          search(conclusion, part & sizes);
      }
    }
    std::vector<char> scratch;
    if (best_) best_->take_all([&](RuleBlock& block) { give(block, scratch); });
  }

 private:
  /// Each gets a search of its own, the rarest first. `no_index` stands for all in one. The lift of
  /// a rule has a bound only once its conclusion is known.
  std::vector<Index> conclusions() const {
    std::vector<Index> columns = options_.conclusions;
    if (columns.empty() && (options_.order != Order::lift || !options_.limit)) return {no_index};
    if (columns.empty()) columns = all_below(supports_.size());
    std::ranges::sort(columns, {},
                      [&](Index column) { return std::pair(supports_[column], column); });
    columns.erase(std::unique(columns.begin(), columns.end()), columns.end());
    return columns;
  }

  Index least_support(Index conclusion) {
    const std::lock_guard lock(mutex_);
    const std::size_t given = std::min(problem_.rules().min_support, index_.size() + 1);
    const Index rows = conclusion != no_index ? supports_[conclusion] : 1;
    return std::max<Index>(best_ ? best_->least_support(rows, index_.size()) : 1, given);
  }

  void search(Index conclusion, Interval sizes) {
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
    const Route route = run_.route(problem_, std::move(query));
    Pass pass{.threads = options_.threads};
    pass.receive = [&](const Block& itemsets, std::vector<char>& scratch) {
      take(itemsets, conclusion, scratch);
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

  void take(const Block& itemsets, Index conclusion, std::vector<char>& scratch) {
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
    if (best_) best_->offer(block);
    idle_.splice(idle_.begin(), own);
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
