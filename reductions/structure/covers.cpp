#include "structure/covers.hpp"

#include "boolean/cores/pairs.hpp"
#include "boolean/normal_form/columns.hpp"
#include "exports/line_writer.hpp"

namespace polyclone {

LowerCovers::LowerCovers(const Generators& generators, const Budget& budget)
    : lift_(merge_columns(generators.cubes, budget)),
      columns_(columns_by_variable(lift_)),
      implied_(lift_.variables),
      needed_(empty_row(lift_.variables)) {
  const Core core = generators.clone.core();
  const SetFamily order = core == Core::s10 || core == Core::m2
                              ? implied_ones(on_variables(generators.cubes, lift_, budget), budget)
                              : SetFamily::singletons(lift_.variables);
  for (Index variable = 0; variable < lift_.variables; ++variable) {
    std::vector<Index> others = order[variable].to_list();
    std::erase(others, variable);
    implied_.add_list(others);
  }
}

const Steps& LowerCovers::of(ConstBits member) {
  held_.clear();
  clear(needed_);
  for (const Index column : ones(member)) {
    const Index variable = lift_.sources[column];
    if (lift_.is_constant(column) || columns_[variable].front() != column) continue;
    held_.push_back(variable);
    if (!test(needed_, variable)) implied_[variable].unite_into(needed_);
  }
  steps_.clear();
  for (const Index variable : held_) {
    if (test(needed_, variable)) continue;
    for (const Index column : columns_[variable]) steps_.add(column);
    steps_.close_sorted();
  }
  return steps_;
}

}  // namespace polyclone
