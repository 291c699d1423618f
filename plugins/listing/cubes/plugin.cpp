// Lists a union of cubes. Cubes that are single points are listed as they are. The others go
// through a backtrack search on the variables in order, which keeps the cubes that agree so far,
// and hands over to a Gray code as soon as one cube holds all that is left.
#include "plugin.hpp"

#include "bits/arena.hpp"
#include "propagation/consequences.hpp"
#include "solver/agreeing.hpp"

namespace polyclone {
namespace {

class Backtrack {
 public:
  Backtrack(const Dnf& dnf, const Assignment& forced, Sink& sink)
      : dnf_(dnf),
        sink_(sink),
        model_(forced.ones),
        open_(indices_of(forced.open(dnf.width))),
        free_from_(dnf.allowed.size()) {}

  void run(std::span<const Index> cubes) {
    for (const Index cube : cubes) {
      Index& position = free_from_[cube] = open_.size();
      while (position > 0 && is_star(cube, open_[position - 1])) --position;
    }
    visit(cubes, 0);
  }

 private:
  bool allows(Index cube, Index variable, bool value) const {
    return value ? dnf_.allowed[cube].contains(variable) : !dnf_.required[cube].contains(variable);
  }
  bool is_star(Index cube, Index variable) const {
    return allows(cube, variable, false) && allows(cube, variable, true);
  }
  void put(Index variable, bool value) { value ? set(model_, variable) : reset(model_, variable); }

  void visit(std::span<const Index> cubes, std::size_t position) {
    const Arena::Scope scope(arena_);
    Index* kept = arena_.take<Index>(cubes.size());
    // Loops, rather than recurses, into the side with a zero.
    for (;; ++position) {
      sink_.poll(cubes.size());
      const auto widest =
          std::ranges::min_element(cubes, {}, [&](Index cube) { return free_from_[cube]; });
      if (cubes.size() == 1 || free_from_[*widest] <= position) return list_cube(*widest, position);
      const Index variable = open_[position];
      const Arena::Scope branch(arena_);
      Index* with_one = arena_.take<Index>(cubes.size());
      std::size_t with_ones = 0, with_zeros = 0;
      for (const Index cube : cubes) {
        if (allows(cube, variable, true)) with_one[with_ones++] = cube;
        if (allows(cube, variable, false)) kept[with_zeros++] = cube;
      }
      put(variable, true);
      if (with_zeros == 0) continue;
      if (with_ones != 0) visit({with_one, with_ones}, position + 1);
      put(variable, false);
      cubes = {kept, with_zeros};
    }
  }

  void list_cube(Index cube, std::size_t position) {
    stars_.clear();
    for (const Index variable : std::span(open_).subspan(position)) {
      put(variable, dnf_.required[cube].contains(variable));
      if (is_star(cube, variable)) stars_.push_back(variable);
    }
    sink_.poll(open_.size() - position);
    sink_.emit_bits(model_);
    for (Word step = 1; lowest(step) < stars_.size(); ++step) {
      flip(model_, stars_[lowest(step)]);
      sink_.emit_bits(model_);
      sink_.poll();
    }
  }

  const Dnf& dnf_;
  Sink& sink_;
  Arena arena_;
  BitRow model_;
  std::vector<Index> open_, stars_;
  /// By cube: the position in `open_` from which it has only stars.
  std::vector<Index> free_from_;
};

class Cubes final : public Search {
 public:
  Cubes(const Dnf& dnf, const Budget& budget)
      : starred_{dnf.width, Dnf::Condition::plain, SetFamily(dnf.width), SetFamily(dnf.width)},
        points_(dnf.width) {
    std::vector<std::vector<Index>> points;
    for (std::size_t term = 0; term < dnf.allowed.size(); ++term) {
      if (term % 256 == 0) budget.check();
      const SetView top = dnf.allowed[term];
      if (top.size() != dnf.required[term].size()) {
        starred_.allowed.add(top);
        starred_.required.add(dnf.required[term]);
        continue;
      }
      // The shorter of its ones and its zeros, then a mark that says which.
      const bool by_zeros = top.is_mostly_full();
      points.emplace_back((by_zeros ? ~top : top).to_list()).push_back(by_zeros ? 1 : 0);
    }
    std::sort(points.begin(), points.end());
    points.erase(std::unique(points.begin(), points.end()), points.end());
    for (const auto& key : points) {
      const SetView listed = SetView::of_list(std::span(key).first(key.size() - 1), dnf.width);
      const SetView point = key.back() == 1 ? ~listed : listed;
      if (!in_a_cube(point)) points_.add(point);
      budget.check();
    }
  }

  void list(const Assignment& fixed, Sink& sink) const override {
    emit_agreeing(points_, fixed, sink);
    if (const auto forced = consequences(starred_, fixed, sink.budget())) {
      Backtrack(starred_, *forced, sink).run(live_terms(starred_, *forced));
    }
  }

  /// Cuts on the first variable that the cubes leave open, and weighs a side by its cubes' sizes.
  Split split(const Assignment& fixed, const Budget& budget) const override {
    const auto forced = consequences(starred_, fixed, budget);
    const Index variable = forced ? first(forced->open(starred_.width)) : no_index;
    if (variable == no_index) return {};
    Split split{{Literal(variable, true)}, {}};
    for (const bool value : {true, false}) {
      Assignment side = *forced;
      side.add({variable, value});
      double& weight = split.weights.emplace_back(1);
      for (const Index cube : live_terms(starred_, side)) {
        BitRow stars = side.open(starred_.width);
        starred_.allowed[cube].intersect_into(stars);
        starred_.required[cube].subtract_from(stars);
        weight += Split::doubled(popcount(stars));
      }
    }
    return split;
  }

 private:
  bool in_a_cube(SetView point) const {
    for (std::size_t cube = 0; cube < starred_.allowed.size(); ++cube) {
      if (point.is_subset_of(starred_.allowed[cube]) && starred_.required[cube].is_subset_of(point))
        return true;
    }
    return false;
  }

  Dnf starred_;
  /// Distinct, and outside the starred cubes.
  SetFamily points_;
};

}  // namespace

Solver cubes_solver() {
  return {.name = "cubes",
          .summary = "backtracking over the cubes that still agree, then a Gray code",
          .guarantee = "delay O(mn); polynomial space",
          .targets = {TargetKind::plain_dnf},
          .questions = {Question::all},
          .cuttable = true,
          .search = [](const Job& job) {
            return std::make_unique<Cubes>(std::get<Dnf>(job.target), job.budget);
          }};
}

}  // namespace polyclone
