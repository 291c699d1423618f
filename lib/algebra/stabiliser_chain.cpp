// Deterministic Schreier-Sims. A vector that does not sift to 0 becomes a strong generator of the
// level where it sticks. The vectors that are 0 in the first columns form a normal subgroup, so
// the chain is complete once two kinds of vectors sift: each step times each strong generator of
// its level, and each strong generator conjugated by each of a set that generates the whole group.
#include "algebra/stabiliser_chain.hpp"

#include "algebra/laws.hpp"

namespace polyclone {

class StabiliserChain::Builder {
 public:
  Builder(StabiliserChain& chain, Meter& meter)
      : chain_(chain),
        meter_(meter),
        width_(chain.order_.size()),
        stride_(stride_for(width_)),
        vectors_(width_),
        root_inverses_(width_),
        scratch_(width_, 2) {}

  void add(std::span<const Value> generator) {
    chain_.relate(generator, scratch_[0]);
    if (!absorb(0)) return;
    roots_.push_back(strong_.size() - 1);
    std::transform(scratch_[0], scratch_[0] + stride_, root_inverses_.add(),
                   [&](Value value) { return chain_.inverse_[value]; });
    for (std::size_t known = 0; known != strong_.size();) {
      known = strong_.size();
      for (std::size_t number = 0; number < strong_.size(); ++number) check(number);
    }
  }

 private:
  struct Strong {
    Index level;
    std::size_t steps_checked = 0, roots_checked = 0;
  };

  /// Sifts those products and conjugates of a strong generator that have not been sifted yet.
  void check(std::size_t number) {
    const VectorOperation& product = chain_.product_;
    const Index level = strong_[number].level;
    const std::size_t place = chain_.levels_[level].place;
    while (strong_[number].steps_checked < chain_.levels_[level].steps.size()) {
      const Value* step = chain_.levels_[level].steps[strong_[number].steps_checked++];
      product.multiply(step, vectors_[number], scratch_[0]);
      absorb(place);
    }
    while (strong_[number].roots_checked < roots_.size()) {
      const std::size_t root = strong_[number].roots_checked++;
      product.multiply(vectors_[number], vectors_[roots_[root]], scratch_[0]);
      product.multiply(vectors_[roots_[root]], vectors_[number], scratch_[1]);
      meter_.poll_vectors(2, width_);
      const bool commute = std::equal(scratch_[0], scratch_[1], scratch_[1]);
      if (commute) continue;
      product.multiply(root_inverses_[root], scratch_[0], scratch_[0]);
      absorb(place);
    }
  }

  /// Sifts the first scratch vector. Returns whether it became a strong generator.
  bool absorb(std::size_t from) {
    std::size_t products = 1;
    const std::size_t place = chain_.sift(scratch_[0], from, products);
    meter_.poll_vectors(products, width_);
    if (place == width_) return false;
    if (chain_.level_at_[place] == no_index) open_level(place);
    const Index level = chain_.level_at_[place];
    members_[level].push_back(strong_.size());
    strong_.push_back({level});
    std::copy_n(scratch_[0], stride_, add_to(vectors_));
    extend_steps(level);
    return true;
  }

  void open_level(std::size_t place) {
    chain_.level_at_[place] = chain_.levels_.size();
    chain_.levels_.push_back(
        {place, VectorList(width_, 1), std::vector(chain_.inverse_.size(), no_index)});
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
  Meter& meter_;
  std::size_t width_, stride_;
  std::vector<Strong> strong_;
  VectorList vectors_;
  /// The strong generators of each level.
  std::vector<std::vector<Index>> members_;
  /// The strong generators that came straight from a given one. They generate the whole group.
  std::vector<Index> roots_;
  VectorList root_inverses_, scratch_;
};

StabiliserChain::StabiliserChain(const Operation& product, std::span<const Vector> generators,
                                 std::span<const Column> leading, Meter& meter)
    : product_(product, generators.front().size()),
      inverse_(inverses(product)),
      order_(leading.begin(), leading.end()),
      origin_(generators.front().size()),
      level_at_(generators.front().size(), no_index) {
  BitRow others = full_row(level_at_.size());
  for (const Column column : leading) reset(others, column);
  for (const Column column : ones(others)) order_.push_back(column);

  Vector origin = generators.front();
  origin_.add(origin);
  for (Value& value : origin) value = inverse_[value];
  origin_.add(origin);

  Builder builder(*this, meter);
  for (const Vector& generator : generators) builder.add(generator);

  std::ranges::sort(levels_, {}, &Level::place);
  for (Index level = 0; level < levels_.size(); ++level) level_at_[levels_[level].place] = level;
}

bool StabiliserChain::contains(std::span<const Value> vector) const {
  VectorList scratch(order_.size(), 1);
  relate(vector, scratch[0]);
  std::size_t products = 0;
  return sift(scratch[0], 0, products) == order_.size();
}

void StabiliserChain::relate(std::span<const Value> vector, Value* out) const {
  pad_into(vector, out);
  product_.multiply(origin_[1], out, out);
}

std::size_t StabiliserChain::sift(Value* vector, std::size_t place, std::size_t& products) const {
  for (; place < order_.size(); ++place) {
    const Value value = vector[order_[place]];
    if (value == 0) continue;
    if (level_at_[place] == no_index) break;
    const Level& level = levels_[level_at_[place]];
    const Index step = level.step_with[inverse_[value]];
    if (step == no_index) break;
    product_.multiply(level.steps[step], vector, vector);
    ++products;
  }
  return place;
}

}  // namespace polyclone
