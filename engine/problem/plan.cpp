#include "problem/plan.hpp"

#include <fmt/format.h>

#include <utility>

#include "algebra/coding.hpp"
#include "boolean/clauses.hpp"
#include "boolean/support.hpp"
#include "core/words.hpp"
#include "domains/domains.hpp"
#include "problem/registry.hpp"

namespace polyclone {

std::vector<Cell> cells_of(const Vector& vector) {
  std::vector<Cell> cells(vector.size());
  for (Column column = 0; column < vector.size(); ++column)
    cells[column] = {column, vector[column]};
  return cells;
}

Plan::Plan(Compiled compiled, std::string clone, const Rules& rules, const Budget& budget,
           Source source)
    : compiled_(std::move(compiled)),
      clone_(std::move(clone)),
      domain_(rules.domain),
      source_(source),
      complement_(rules.complement) {
  if (rules.min_support > 0 && rules.min_support > source.rows->size()) {
    all_removed_ = true;
    notes_.push_back(fmt::format("the minimum support is {}, and there are only {}",
                                 rules.min_support, counted(source.rows->size(), "row")));
    task_notes_ = notes_;
  } else if (rules.min_support > 0 && rules.select == Select::maximal) {
    settle_frequent_goal(rules);
  } else if (rules.select != Select::all) {
    settle_goal(rules, budget);
  }
  min_support_ = std::min<std::size_t>(rules.min_support, no_index);
  compiled_.lift.complemented ^= rules.complement;
  measure_sizes();
}

std::size_t Plan::width() const {
  return compiled_.coding ? compiled_.coding->width() : compiled_.lift.columns();
}

void Plan::measure_sizes() {
  const Lift& lift = compiled_.lift;
  sizes_.resize(lift.variables);
  for (Column column = 0; column < lift.columns(); ++column) {
    if (lift.is_constant(column)) {
      constant_ones_ += lift.constant(column) ? 1 : 0;
    } else {
      ++sizes_[lift.sources[column]];
      ++varying_;
    }
  }
}

/// The all-one vector lacks the support, or the bound would have been dropped. The all-zero one is
/// maximal when no column has it.
void Plan::settle_frequent_goal(const Rules& rules) {
  goal_ = {.question = Question::maximal, .min_support = static_cast<Index>(rules.min_support)};
  if (rules.keep_zero) return;
  std::vector<std::size_t> supports(source_.rows->width());
  for (std::size_t row = 0; row < source_.rows->size(); ++row) {
    for (const Cell cell : source_.rows->row(row)) {
      if (++supports[cell.column] == rules.min_support) return;
    }
  }
  all_removed_ = true;
  note_removal(false);
}

void Plan::note_removal(bool value) {
  notes_.push_back(
      fmt::format("the all-{0} vector is in the closure and was removed first; "
                  "--keep-{0} leaves it in",
                  value ? "one" : "zero"));
  if (value) task_notes_.push_back(notes_.back());
}

/// Removing the extreme that the selection runs towards uncovers what lies next to it. Removing
/// the opposite one matters only if nothing else is left.
void Plan::settle_goal(const Rules& rules, const Budget& budget) {
  const bool towards = rules.select == Select::maximal;
  goal_.question = towards != compiled_.lift.complemented ? Question::maximal : Question::minimal;
  for (const bool value : {towards, !towards}) {
    if (value ? rules.keep_one : rules.keep_zero) continue;
    const auto extreme = lower(cells_of(Vector(compiled_.lift.columns(), value ? 1 : 0)));
    if (!extreme || !is_answer(*extreme, budget)) continue;
    if (value == towards && compiled_.lift.variables != 0) {
      goal_.proper = true;
    } else {
      all_removed_ = true;
    }
    note_removal(value);
  }
}

Task Plan::task(Goal goal, const Budget& budget) const {
  Task task{target(), goal, budget, {}};
  if (is_boolean(kind_of(target()))) {
    task.clauses = [this](const ClauseSink& out, const Budget& spent) {
      return target_clauses(target(), out, spent);
    };
  } else if (why_no_cnf(target()).empty()) {
    task.clauses = std::bind_front(one_hot_clauses, std::cref(target()));
  }
  return task;
}

const Supports& Plan::supports(const Budget& budget) const {
  return supports_.get(budget, [&] {
    const Dnf* dnf = std::get_if<Dnf>(&target());
    return std::make_unique<Supports>(dnf != nullptr && source_.are_terms
                                          ? supports_on(*dnf, source_.rows->size())
                                          : supports_on(*source_.rows, compiled_.lift,
                                                        compiled_.lift.complemented != complement_,
                                                        budget));
  });
}

std::shared_ptr<const Search> Plan::search(const Solver& solver, const Task& task) const {
  constexpr std::size_t most_kept = 8;
  if (!is_builtin(solver)) return solver.search(task);
  const auto& [min_size, max_size, support, aim] = task.bounds;
  const SearchKey key{&solver,
                      {static_cast<Index>(task.goal.question), task.goal.first_value.has_value(),
                       task.measures.sizes.empty(), task.measures.supports == nullptr, min_size,
                       max_size, support, static_cast<Index>(aim)}};
  std::unique_lock lock(mutex_);
  if (searches_.size() == most_kept && !searches_.contains(key)) searches_.clear();
  auto& kept = searches_[key];
  if (!kept) kept = std::make_shared<Lazy<std::shared_ptr<const Search>>>();
  const auto prepared = kept;
  lock.unlock();
  return prepared->get(task.budget, [&] {
    return std::make_unique<std::shared_ptr<const Search>>(solver.search(task));
  });
}

Parts Plan::shard(const std::shared_ptr<const Search>& search, const Assignment& fixed, Shard shard,
                  const Budget& budget) const {
  std::unique_lock lock(mutex_);
  auto cut = last_cut_;
  lock.unlock();
  if (!cut || cut->search != search || cut->count != shard.count || cut->fixed.ones != fixed.ones ||
      cut->fixed.zeros != fixed.zeros) {
    cut = std::make_shared<ShardCut>(
        ShardCut{search, fixed, shard.count, cut_for_shards(*search, fixed, shard.count, budget)});
    lock.lock();
    last_cut_ = cut;
  }
  return deal(cut->parts, shard);
}

std::optional<Bounds> Plan::lower(const Window& window) const {
  using Aim = Bounds::Aim;
  if (window.min_size > constant_ones_ + varying_ || window.max_size < constant_ones_)
    return std::nullopt;
  std::size_t least = window.min_size - std::min(window.min_size, constant_ones_);
  std::size_t most = std::min(window.max_size - constant_ones_, varying_);
  Bounds bounds{.min_support = min_support_, .aim = window.aim};
  if (compiled_.lift.complemented) {
    least = varying_ - std::exchange(most, varying_ - least);
    if (window.aim == Aim::largest) bounds.aim = Aim::smallest;
    if (window.aim == Aim::smallest) bounds.aim = Aim::largest;
  }
  bounds.min_size = least;
  if (most < varying_) bounds.max_size = most;
  // The support of a complement says nothing of the model's.
  if (!complement_) bounds.min_support = std::max<std::size_t>(min_support_, window.min_support);
  if (complement_ && window.aim == Aim::support) bounds.aim = Aim::none;
  return bounds;
}

std::optional<Assignment> Plan::lower(std::span<const Cell> cells) const {
  if (empty()) return std::nullopt;
  if (is_boolean(kind_of(target()))) {
    Assignment on_columns(compiled_.lift.columns());
    for (const Cell cell : cells) {
      if (!compiled_.coding) {
        on_columns.add({cell.column, cell.value != 0});
      } else if (!compiled_.coding->fix(cell, on_columns)) {
        return std::nullopt;
      }
    }
    return compiled_.lift.lower(on_columns);
  }
  Assignment one_hot(variables_of(target()));
  BitRow fixed_columns = empty_row(compiled_.lift.columns());
  for (const Cell cell : cells) {
    const Literal literal(cell.column * domain_ + cell.value, true);
    if (test(fixed_columns, cell.column) && !one_hot.holds(literal)) return std::nullopt;
    set(fixed_columns, cell.column);
    one_hot.add(literal);
  }
  return one_hot;
}

std::vector<Cell> Plan::raise(const Assignment& known) const {
  std::vector<Cell> cells;
  if (!is_boolean(kind_of(target()))) {
    for (const Index variable : ones(known.ones))
      cells.push_back({variable / domain_, static_cast<std::uint16_t>(variable % domain_)});
    return cells;
  }
  const Assignment on_columns = compiled_.lift.raise(known);
  if (compiled_.coding) return compiled_.coding->settled(on_columns);
  for (Column column = 0; column < width(); ++column) {
    if (on_columns.fixes(column)) cells.push_back({column, test(on_columns.ones, column)});
  }
  return cells;
}

}  // namespace polyclone
