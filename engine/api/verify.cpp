#include <unordered_map>
#include <utility>

#include "polyclone/closure.hpp"
#include "run/counting.hpp"

namespace polyclone {
namespace {

using Finding = Verdict::Finding;

/// The reference's results, and which of them the solver has given so far.
class Ledger {
 public:
  void expect(const Vector& vector) { given_.emplace(key(vector), Entry{given_.size(), false}); }
  std::size_t size() const { return given_.size(); }

  Finding enter(const Vector& vector) {
    const auto found = given_.find(key(vector));
    if (found == given_.end()) return Finding::extra;
    return std::exchange(found->second.given, true) ? Finding::repeated : Finding::agrees;
  }

  std::optional<Vector> first_missing() const {
    const std::pair<const std::string, Entry>* first = nullptr;
    for (const auto& entry : given_) {
      if (!entry.second.given && (first == nullptr || entry.second.order < first->second.order))
        first = &entry;
    }
    if (first == nullptr) return std::nullopt;
    return Vector(first->first.begin(), first->first.end());
  }

 private:
  struct Entry {
    std::size_t order;
    bool given;
  };

  static std::string key(const Vector& vector) { return {vector.begin(), vector.end()}; }

  std::unordered_map<std::string, Entry> given_;
};

void check_listing(Run& run, const Route& route, Ledger& ledger, Verdict& verdict) {
  std::mutex mutex;
  std::uint64_t listed = 0;
  const Receive enter = [&](const Block& block, std::vector<char>& /*scratch*/) {
    const std::lock_guard lock(mutex);
    listed += block.size;
    for (std::size_t index = 0; index < block.size && verdict.finding == Finding::agrees; ++index) {
      verdict.vector = Row(block, index).values();
      verdict.finding = ledger.enter(verdict.vector);
    }
    if (verdict.finding != Finding::agrees) throw Halt();
  };
  run.credit(*route.lister.solver, {});
  list(run, route, route.lister, {.threads = run.options().threads, .receive = enter});
  verdict.count = listed;
  if (verdict.finding != Finding::agrees) return;
  const auto missing = ledger.first_missing();
  verdict.vector = missing.value_or(Vector());
  if (missing) verdict.finding = Finding::missing;
}

}  // namespace

Verdict Closure::verify(const Options& options) const {
  if (options.shard.count > 1)
    throw InputError("a cross-check is of the whole result", "leave out the shard");
  Verdict verdict;
  Outcome outcome;
  Run::perform(options, outcome, [&](Run& run) {
    // As for a sample, the route has both a counter and a lister that gives its models.
    const Route route = run.route(*problem_, Query::Purpose::sample);
    const Budget& budget = run.budget();
    const bool has_cnf =
        problem_->has_clone() || problem_->plan(Need::lean, budget).job({}, budget).clauses;
    verdict.reference = has_cnf ? "cadical" : "saturate";
    const Options reference{.assume = options.assume,
                            .solver = verdict.reference,
                            .limits = budget.as_limits(),
                            .min_size = options.min_size,
                            .max_size = options.max_size,
                            .weights = options.weights,
                            .min_weight = options.min_weight,
                            .max_weight = options.max_weight};
    Ledger ledger;
    for (const Row row : enumerate(reference)) ledger.expect(row.values());
    verdict.expected = ledger.size();
    if (route.counter && route.query.solver != nullptr &&
        route.lister.solver != route.query.solver) {
      verdict.count = to_count(count_results(run, route).tally.total());
      if (verdict.count != verdict.expected) verdict.finding = Finding::wrong_count;
    } else {
      check_listing(run, route, ledger, verdict);
    }
    verdict.solver = outcome.solver;
  });
  return verdict;
}

}  // namespace polyclone
