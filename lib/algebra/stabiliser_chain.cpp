// Deterministic Schreier-Sims. A vector that does not sift to 0 becomes a strong generator of the
// level where it sticks. The vectors that are 0 in the first columns form a normal subgroup, so
// the chain is complete once two kinds of vectors sift: each step times each strong generator of
// its level, and each strong generator conjugated by each of a set that generates the whole group.
#include "algebra/stabiliser_chain.hpp"

#include "algebra/laws.hpp"

namespace polyclone {

class StabiliserChain::Builder {
 public:
  Builder(StabiliserChain& chain, bool abelian, Meter& meter)
      : chain_(chain),
        abelian_(abelian),
        meter_(meter),
        width_(chain.order_.size()),
        stride_(stride_for(width_)),
        vectors_(width_),
        root_inverses_(width_),
        scratch_(width_, 2) {}

  bool add(std::span<const Value> generator) {
    chain_.relate(generator, scratch_[0]);
    if (!absorb(0, {record({.generator = static_cast<Index>(roots_.size() + 1)})})) {
      chain_.recipes_.pop_back();
      return false;
    }
    roots_.push_back(
        {strong_.size() - 1, record({.factors = {strong_.back().recipe}, .inverted = true})});
    std::transform(scratch_[0], scratch_[0] + stride_, root_inverses_.add(),
                   [&](Value value) { return chain_.inverse_[value]; });
    for (std::size_t known = 0; known != strong_.size();) {
      known = strong_.size();
      for (std::size_t number = 0; number < strong_.size(); ++number) check(number);
    }
    return true;
  }

 private:
  struct Strong {
    Index level, recipe;
    std::size_t steps_checked = 0, roots_checked = 0;
  };
  struct Root {
    std::size_t strong;
    Index inverse_recipe;
  };

  Index record(Recipe recipe) {
    chain_.recipes_.push_back(std::move(recipe));
    return chain_.recipes_.size() - 1;
  }

  /// Sifts those products and conjugates of a strong generator that have not been sifted yet.
  void check(std::size_t number) {
    const VectorOperation& product = chain_.product_;
    const Index level = strong_[number].level;
    const std::size_t place = chain_.levels_[level].place;
    while (strong_[number].steps_checked < chain_.levels_[level].steps.size()) {
      const std::size_t step = strong_[number].steps_checked++;
      product.multiply(chain_.levels_[level].steps[step], vectors_[number], scratch_[0]);
      absorb(place, {chain_.levels_[level].recipes[step], strong_[number].recipe});
    }
    while (!abelian_ && strong_[number].roots_checked < roots_.size()) {
      const std::size_t root = strong_[number].roots_checked++;
      const auto [strong, inverse_recipe] = roots_[root];
      product.multiply(vectors_[number], vectors_[strong], scratch_[0]);
      product.multiply(vectors_[strong], vectors_[number], scratch_[1]);
      meter_.poll_vectors(2, width_);
      const bool commute = std::equal(scratch_[0], scratch_[1], scratch_[1]);
      if (commute) continue;
      product.multiply(root_inverses_[root], scratch_[0], scratch_[0]);
      absorb(place, {inverse_recipe, strong_[number].recipe, strong_[strong].recipe});
    }
  }

  /// Sifts the first scratch vector, which is the product of these recipes. Returns whether it
  /// became a strong generator.
  bool absorb(std::size_t from, std::initializer_list<Index> factors) {
    used_.assign(std::rbegin(factors), std::rend(factors));
    const std::size_t place = chain_.sift(scratch_[0], from, used_);
    meter_.poll_vectors(1 + used_.size() - factors.size(), width_);
    if (place == width_) return false;
    if (chain_.level_at_[place] == no_index) open_level(place);
    const Index level = chain_.level_at_[place];
    members_[level].push_back(strong_.size());
    strong_.push_back({level, record({.factors = {used_.rbegin(), used_.rend()}})});
    std::copy_n(scratch_[0], stride_, add_to(vectors_));
    extend_steps(level);
    return true;
  }

  void open_level(std::size_t place) {
    chain_.level_at_[place] = chain_.levels_.size();
    chain_.levels_.push_back(
        {place, VectorList(width_, 1), std::vector(chain_.inverse_.size(), no_index), {0}});
    chain_.levels_.back().step_with[0] = 0;
    members_.emplace_back();
  }

  /// Gives the level a step for each value that its strong generators reach.
  void extend_steps(Index number) {
    Level& level = chain_.levels_[number];
    for (std::size_t step = 0; step < level.steps.size(); ++step) {
      for (const Index member : members_[number]) {
        chain_.product_.multiply(level.steps[step], vectors_[member], scratch_[1]);
        meter_.poll_vectors(1, width_);
        Index& known = level.step_with[scratch_[1][chain_.order_[level.place]]];
        if (known != no_index) continue;
        known = level.steps.size();
        level.recipes.push_back(record({.factors = {level.recipes[step], strong_[member].recipe}}));
        std::copy_n(scratch_[1], stride_, add_to(level.steps));
      }
    }
  }

  Value* add_to(VectorList& list) const {
    const bool doubles = std::has_single_bit(list.size());
    if (doubles) {
      meter_.budget().require(static_cast<double>(2 * list.size() * stride_), "the group's chain");
    }
    return list.add();
  }

  StabiliserChain& chain_;
  bool abelian_;
  Meter& meter_;
  std::size_t width_, stride_;
  std::vector<Strong> strong_;
  VectorList vectors_;
  /// The strong generators of each level.
  std::vector<std::vector<Index>> members_;
  /// The strong generators that came straight from a given one. They generate the whole group.
  std::vector<Root> roots_;
  VectorList root_inverses_, scratch_;
  std::vector<Index> used_;
};

StabiliserChain::StabiliserChain(const Operation& product, std::span<const Vector> generators,
                                 std::span<const Column> leading, Meter& meter)
    : StabiliserChain(
          product, generators.front(),
          [&](const Add& add) {
            for (const Vector& generator : generators) add(generator);
          },
          leading, meter) {}

StabiliserChain::StabiliserChain(const Operation& product, const Vector& first,
                                 const std::function<void(const Add&)>& supply,
                                 std::span<const Column> leading, Meter& meter)
    : operation_(std::make_shared<const Operation>(product)),
      product_(*operation_, first.size()),
      inverse_(inverses(product)),
      order_(leading.begin(), leading.end()),
      origin_(first.size()),
      level_at_(first.size(), no_index) {
  BitRow others = full_row(level_at_.size());
  for (const Column column : leading) reset(others, column);
  for (const Column column : ones(others)) order_.push_back(column);

  Vector origin = first;
  origin_.add(origin);
  for (Value& value : origin) value = inverse_[value];
  origin_.add(origin);

  Builder builder(*this, is_symmetric(product), meter);
  supply([&](std::span<const Value> generator) { return builder.add(generator); });

  std::ranges::sort(levels_, {}, &Level::place);
  for (Index level = 0; level < levels_.size(); ++level) level_at_[levels_[level].place] = level;
}

std::optional<StabiliserChain::Recipe> StabiliserChain::spell(std::span<const Value> vector) const {
  VectorList scratch(order_.size(), 1);
  relate(vector, scratch[0]);
  std::vector<Index> used;
  if (sift(scratch[0], 0, used) != order_.size()) return std::nullopt;
  return Recipe{.factors = {used.rbegin(), used.rend()}, .inverted = true};
}

void StabiliserChain::relate(std::span<const Value> vector, Value* out) const {
  pad_into(vector, out);
  product_.multiply(origin_[1], out, out);
}

std::size_t StabiliserChain::sift(Value* vector, std::size_t place,
                                  std::vector<Index>& used) const {
  for (; place < order_.size(); ++place) {
    const Value value = vector[order_[place]];
    if (value == 0) continue;
    if (level_at_[place] == no_index) break;
    const Level& level = levels_[level_at_[place]];
    const Index step = level.step_with[inverse_[value]];
    if (step == no_index) break;
    product_.multiply(level.steps[step], vector, vector);
    used.push_back(level.recipes[step]);
  }
  return place;
}

}  // namespace polyclone
