#include "boolean/normal_form/columns.hpp"

namespace polyclone {
namespace {

/// Classes of columns that no set has told apart so far.
class Partition {
 public:
  explicit Partition(std::size_t width)
      : class_of_(width),
        classes_{{.size = Index(width)}},
        shared_(full_row(width)),
        cut_(shared_) {}

  Index class_of(Index column) const { return class_of_[column]; }
  std::size_t size() const { return classes_.size(); }
  bool is_discrete() const { return size() - unused_.size() >= class_of_.size(); }

  void refine(SetView columns) {
    if (columns.is_mostly_full()) columns = ~columns;  // a set and its complement cut alike
    if (columns.is_list()) {
      for (const Index column : columns.list()) {
        if (test(shared_, column)) move(column);
      }
    } else {
      columns.copy_to(cut_);
      intersect(cut_, shared_);
      for (const Index column : ones(cut_)) move(column);
    }
    for (const Index old : touched_) {
      classes_[old].moved_to = no_index;
      if (classes_[old].size == 0) unused_.push_back(old);
    }
    touched_.clear();
  }

 private:
  struct Class {
    Index size = 0;
    Index moved_to = no_index;
  };

  void move(Index column) {
    const Index old = class_of_[column];
    if (classes_[old].moved_to == no_index) {
      if (classes_[old].size == 1) return reset(shared_, column);
      const Index fresh = new_class();
      classes_[old].moved_to = fresh;
      touched_.push_back(old);
    }
    class_of_[column] = classes_[old].moved_to;
    --classes_[old].size;
    ++classes_[class_of_[column]].size;
  }

  Index new_class() {
    if (unused_.empty()) {
      classes_.emplace_back();
      return classes_.size() - 1;
    }
    const Index reused = unused_.back();
    unused_.pop_back();
    return reused;
  }

  std::vector<Index> class_of_;
  std::vector<Class> classes_;
  std::vector<Index> touched_, unused_;
  /// The columns that are not known to be alone in their class, and those of them in one set.
  BitRow shared_, cut_;
};

bool has_stars(const Cubes& cubes) {
  return cubes.allowed.total_size() != cubes.required.total_size();
}

}  // namespace

Lift merge_columns(const Cubes& cubes, const Budget& budget) {
  Partition partition(cubes.width());
  for (std::size_t cube = 0; cube < cubes.size() && !partition.is_discrete(); ++cube) {
    if (cube % 256 == 0) budget.check();
    partition.refine(cubes.allowed[cube]);
  }
  const std::vector<Index> allowing = cubes.allowed.supports();
  const std::vector<Index> requiring = has_stars(cubes) ? cubes.required.supports() : allowing;

  Lift lift;
  std::vector<Index> variable_of(partition.size(), no_index);
  for (Index column = 0; column < cubes.width(); ++column) {
    Index& shared = variable_of[partition.class_of(column)];
    if (allowing[column] == 0) {
      lift.sources.push_back(Lift::zero);
    } else if (requiring[column] == cubes.size()) {
      lift.sources.push_back(Lift::one);
    } else if (allowing[column] != requiring[column]) {
      lift.sources.push_back(lift.variables++);  // a star lets it differ from every other column
    } else {
      if (shared == no_index) shared = lift.variables++;
      lift.sources.push_back(shared);
    }
  }
  return lift;
}

Cubes on_variables(const Cubes& cubes, const Lift& lift, const Budget& budget) {
  const std::vector<Index> renamed = lift.renaming();
  Cubes merged{cubes.allowed.renumbered(renamed, lift.variables, budget), SetFamily()};
  merged.required = has_stars(cubes) ? cubes.required.renumbered(renamed, lift.variables, budget)
                                     : merged.allowed;
  return merged;
}

}  // namespace polyclone
