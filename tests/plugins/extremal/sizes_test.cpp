// Bounds on the size, against a filter of all answers.
#include <doctest/doctest.h>

#include <set>

#include "boolean/compile.hpp"
#include "polyclone/row.hpp"
#include "suite.hpp"
#include "support/instances.hpp"
#include "targets/affine.hpp"

namespace polyclone::testing {
namespace {

using Aim = Bounds::Aim;

/// A solver on a target, with sizes for its variables.
class SizedRun final : Consumer {
 public:
  SizedRun(const std::string& solver, const Target& target, Goal goal, std::vector<Index> sizes,
           Bounds bounds, std::size_t best = 0)
      : sizes_(sizes.begin(), sizes.end()), bounds_(bounds), best_(best) {
    const Job job{{goal, bounds}, target, budget_, {}, Measure(sizes_)};
    REQUIRE(solver_named(solver).obeys(job).weight);
    search_ = solver_named(solver).search(job);
  }

  const Search& search() const { return *search_; }

  Index size_of(const std::string& row) const {
    Index size = 0;
    const Weight* weight = sizes_.data();
    for (const char* digit = row.c_str(); *digit != 0; ++digit, ++weight)
      size += *digit == '1' ? *weight : 0;
    return size;
  }

  /// In the order of arrival.
  Rows list(const Assignment& fixed) {
    run(fixed, false);
    return rows_;
  }
  std::uint64_t count(const Assignment& fixed) {
    run(fixed, true);
    return tallied_;
  }

  /// The sizes of the best rows, the best first.
  std::vector<Index> best_of(const Rows& rows) const {
    std::vector<Index> sizes;
    for (const std::string& row : rows) sizes.push_back(size_of(row));
    std::sort(sizes.begin(), sizes.end());
    if (bounds_.aim == Aim::heaviest) std::reverse(sizes.begin(), sizes.end());
    sizes.resize(std::min(sizes.size(), best_));
    return sizes;
  }

 private:
  void run(const Assignment& fixed, bool counting) {
    rows_.clear();
    ranks_.clear();
    tallied_ = 0;
    Sink sink(*this, budget_, {.width = sizes_.size(), .counting = counting, .bounds = bounds_});
    sink_ = &sink;
    search_->list(fixed, sink);
    sink.flush();
    sink_ = nullptr;
  }

  void take(const Block& block) override {
    for (std::size_t index = 0; index < block.size; ++index) {
      rows_.push_back(text_of(block.set(index).to_bits(), block.width));
      if (best_ != 0) ranks_.insert(size_of(rows_.back()));
    }
    if (best_ == 0 || rows_.size() < best_) return;
    Bounds tighter = sink_->bounds();
    const Index worst = tighter.aim == Aim::heaviest ? *std::next(ranks_.rbegin(), best_ - 1)
                                                     : *std::next(ranks_.begin(), best_ - 1);
    if (tighter.aim == Aim::heaviest) tighter.weight.least = worst + 1;
    if (tighter.aim == Aim::lightest && worst != 0) tighter.weight.most = worst - 1;
    sink_->tighten(tighter);
  }
  void tally(std::uint64_t models) override { tallied_ += models; }
  void tick() override {}

  Budget budget_;
  std::vector<Weight> sizes_;
  Bounds bounds_;
  std::size_t best_;
  std::unique_ptr<Search> search_;
  Sink* sink_ = nullptr;
  Rows rows_;
  std::multiset<Index> ranks_;
  std::uint64_t tallied_ = 0;
};

/// Adds up the parts of one cut.
std::uint64_t count_in_parts(SizedRun& run, Assignment fixed) {
  const Split split = run.search().split(fixed, Budget());
  std::uint64_t total = 0;
  for (const Literal pivot : split.pivots) {
    Assignment part = fixed;
    part.add(pivot);
    total += run.count(part);
    fixed.add(~pivot);
  }
  return total + run.count(fixed);
}

std::vector<Index> unit_sizes(std::size_t width) { return std::vector<Index>(width, 1); }

/// The sums of the shifts of a polynomial, with one more column for the parity if `extended`.
AffineSystem cyclic_code(Word polynomial, std::size_t length, bool extended) {
  const std::size_t width = length + (extended ? 1 : 0);
  AffineSystem code = affine_point(empty_row(width), width);
  for (std::size_t shift = 0; shift + std::bit_width(polynomial) <= length; ++shift) {
    BitRow row = empty_row(width);
    for (const Index power : ones(polynomial)) set(row, shift + power);
    if (extended && std::popcount(polynomial) % 2 != 0) set(row, length);
    add_direction(code, row);
  }
  return code;
}

}  // namespace

void check_sizes(const std::string& solver, const Target& target, Goal goal, Rows all, Dice& dice) {
  const std::size_t width = width_of(target);
  std::vector<Index> sizes = unit_sizes(width);
  if (dice.chance(40)) {
    for (Index& size : sizes) size += dice.chance(30) ? dice.below(4) : 0;
  }
  Assignment fixed(width);
  if (!all.empty() && width > 0 && dice.chance(40)) {
    const std::string kept = all[dice.below(all.size())];
    for (const Index variable : {dice.below(width), dice.below(width)}) {
      fixed.add({variable, kept[variable] == '1'});
      std::erase_if(all, [&](const std::string& row) { return row[variable] != kept[variable]; });
    }
  }
  std::sort(all.begin(), all.end());

  std::vector<Index> occurring{1};
  for (const Aim aim : {Aim::heaviest, Aim::lightest}) {
    SizedRun run(solver, target, goal, sizes, {.aim = aim},
                 dice.chance(50) ? 1 : 1 + dice.below(9));
    const Rows found = run.list(fixed);
    CHECK(run.best_of(found) == run.best_of(all));
    const std::set<std::string> distinct(found.begin(), found.end());
    CHECK(distinct.size() == found.size());
    CHECK(std::ranges::includes(all, distinct));
    for (const Index size : run.best_of(all)) occurring.push_back(size);
    if (!all.empty()) occurring.push_back(run.size_of(all[dice.below(all.size())]));
  }

  const Index a = occurring[dice.below(occurring.size())],
              b = occurring[dice.below(occurring.size())];
  for (const Bounds bounds :
       {Bounds{{a}}, Bounds{{0, b}}, Bounds{{std::min(a, b), std::max(a, b)}}}) {
    CAPTURE(bounds.weight.least);
    CAPTURE(bounds.weight.most);
    SizedRun run(solver, target, goal, sizes, bounds);
    Rows expected = all, found = run.list(fixed);
    std::erase_if(expected,
                  [&](const auto& row) { return !bounds.weight.contains(run.size_of(row)); });
    if (bounds.weight.least != 0 && bounds.weight.most != Interval::endless) {
      at_each_simd_level([&] { CHECK(run.list(fixed) == found); });
      if (width <= 200) CHECK(count_in_parts(run, fixed) == expected.size());
    }
    CHECK(run.count(fixed) == expected.size());
    std::sort(found.begin(), found.end());
    CHECK(found == expected);
  }
}

namespace {

TEST_CASE("the walk over ideals and the Gray code obey sizes under every clone") {
  Dice dice(1);
  std::set<TargetKind> seen;
  const auto check = [&](const Rows& rows, std::size_t width, const Rules& rules) {
    const Target target =
        compile(normal_form(table_of(rows, width), rules, Budget()), Select::all, Budget()).target;
    const char* solver = kind_of(target) == TargetKind::affine_system ? "gray" : "ideals";
    const Solver named = solver_named(solver);
    if (std::ranges::count(named.targets, kind_of(target)) == 0) return;
    if (named.accepts && !named.accepts({{}, target, Budget()})) return;
    seen.insert(kind_of(target));
    const Rows all =
        models_of(*search_of(solver, target, {}), target, Assignment(width_of(target)));
    check_sizes(solver, target, {}, all, dice);
  };
  for (const Instance& instance : small_instances()) {
    if (dice.chance(25)) check(instance.rows, instance.width, instance.rules);
  }
  for (const char* clone : {"D2", "S10^2", "S12^2", "S10^3", "S12", "S10"}) {
    for (const std::size_t width : {14, 70, 140}) {
      Rows rows;
      for (std::size_t row = 0; row < width; ++row) {
        rows.push_back(text_of(dice.row(width, 150 / width), width));
        rows.back()[row] = '1';
      }
      check(rows, width, {.clone = clone});
    }
  }
  CHECK(seen.size() >= 5);
}

TEST_CASE("light and heavy words of cosets, on one information set or many") {
  Dice dice(2);
  for (const auto& [width, rank] : {std::pair(20, 10), std::pair(21, 11), std::pair(40, 11),
                                    std::pair(75, 10), std::pair(200, 9)}) {
    for (const unsigned percent : {50, 15}) {
      CAPTURE(width);
      AffineSystem coset = affine_point(dice.row(width, dice.chance(50) ? 0 : 50), width);
      std::vector<BitRow> words{coset.offset};
      for (int row = 0; row < rank; ++row) {
        const BitRow direction = dice.row(width, percent);
        if (BitRow reduced = direction; !add_direction(coset, reduced)) continue;
        for (std::size_t at = 0, known = words.size(); at < known; ++at) {
          words.push_back(words[at]);
          toggle(words.back(), direction);
        }
      }
      Rows all;
      for (const BitRow& word : words) all.push_back(text_of(word, width));
      check_sizes("gray", coset, {}, all, dice);
    }
  }
}

TEST_CASE("the Golay and BCH codes have their known distances and numbers of lightest words") {
  struct Known {
    AffineSystem code;
    Index distance;
    std::uint64_t lightest;
  };
  for (const Known& known :
       {Known{cyclic_code(05343, 23, false), 7, 253}, Known{cyclic_code(05343, 23, true), 8, 759},
        Known{cyclic_code(0107657, 31, false), 7, 155},
        Known{cyclic_code(01701317, 63, false), 7, 3411}}) {
    const std::size_t width = known.code.width;
    CAPTURE(width);
    const Target target = known.code;
    const Goal nonzero{Question::minimal, true};
    SizedRun least("circuits", target, nonzero, unit_sizes(width), {.aim = Aim::lightest}, 1);
    CHECK(least.best_of(least.list(Assignment(width))) == std::vector{known.distance});
    SizedRun words("gray", target, {}, unit_sizes(width), {1, known.distance});
    CHECK(words.count(Assignment(width)) == known.lightest);
    CHECK(count_in_parts(words, Assignment(width)) == known.lightest);
    SizedRun supports("circuits", target, nonzero, unit_sizes(width), {0, known.distance});
    CHECK(supports.count(Assignment(width)) == known.lightest);
  }
}

}  // namespace
}  // namespace polyclone::testing
