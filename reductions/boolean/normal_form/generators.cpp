#include "boolean/normal_form/generators.hpp"

#include <utility>

namespace polyclone {
namespace {

/// With negation, an operator in either direction gives the other.
BitRow operated_columns(const Generators& generators, std::span<const Column> own,
                        std::span<const Column> opposite) {
  BitRow columns = empty_row(generators.cubes.width());
  for (const Column column : own) set(columns, column);
  for (const Column column : generators.clone.has_negation() ? opposite : own) set(columns, column);
  return columns;
}

/// Adds cubes, widened by the upward and downward operators.
class CubeWriter {
 public:
  CubeWriter(Generators& generators, const Rules& rules)
      : generators_(generators),
        up_bits_(operated_columns(generators, rules.up, rules.down)),
        down_bits_(operated_columns(generators, rules.down, rules.up)),
        scratch_(up_bits_),
        up_(SetView::of_bits(up_bits_, generators.cubes.width())),
        down_(SetView::of_bits(down_bits_, generators.cubes.width())) {}

  void add(Origin origin, SetView allowed, SetView required) {
    Cubes& cubes = generators_.cubes;
    generators_.origins.push_back(origin);
    if (up_.empty() && down_.empty() && allowed.size() == required.size()) {
      cubes.allowed.add(allowed);
      if (starred_) cubes.required.add(cubes.allowed[cubes.size() - 1]);
      return;
    }
    finish();
    cubes.allowed.add(united(allowed, up_));
    cubes.required.add(~united(~required, down_));
  }

  /// Until the first star, only what the cubes allow is written.
  void finish() {
    if (!std::exchange(starred_, true)) generators_.cubes.required = generators_.cubes.allowed;
  }

 private:
  SetView united(SetView cells, SetView columns) {
    if (columns.empty()) return cells;
    if (columns.full()) return SetView::all(cells.width());
    columns.copy_to(scratch_);
    cells.unite_into(scratch_);
    return SetView::of_bits(scratch_, cells.width());
  }

  Generators& generators_;
  BitRow up_bits_, down_bits_, scratch_;
  SetView up_, down_;
  bool starred_ = false;
};

}  // namespace

Generators normal_form(const Table& table, const Rules& rules, const Budget& budget,
                       bool every_negation) {
  const std::size_t width = table.width();
  Generators generators{Clone::of(rules, budget), {SetFamily(width), SetFamily(width)}};
  const Clone& clone = generators.clone;
  if (table.size() == 0) return generators;  // constants are unary operations: they need a row

  generators.origins.reserve(table.size() + 2);
  CubeWriter writer(generators, rules);
  std::size_t cell_count = 0;
  for (std::size_t row = 0; row < table.size(); ++row) cell_count += table.row(row).size();
  generators.cubes.allowed.reserve(table.size() + 2,
                                   std::min(cell_count, 2 * words_for(width) * table.size()));
  std::vector<Index> allowed, required;
  const auto add_rows = [&](std::size_t rows, Origin::Kind kind) {
    for (Index row = 0; row < rows; ++row) {
      if (row % 256 == 0) budget.check();
      const auto cells = table.row(row);
      if (allowed.size() < cells.size()) allowed.resize(cells.size());
      unsigned values = 1;
      for (std::size_t at = 0; at < cells.size(); ++at) {
        allowed[at] = cells[at].column;
        values |= cells[at].value;
      }
      const SetView top = SetView::of_list(std::span(allowed).first(cells.size()), width);
      SetView bottom = top;
      if (values != 1) {
        required.clear();
        for (const Cell cell : cells) {
          if (cell.value == 1) required.push_back(cell.column);
        }
        bottom = SetView::of_list(required, width);
      }
      const bool negated = kind == Origin::Kind::negated_row;
      writer.add({kind, row}, negated ? ~bottom : top, negated ? ~top : bottom);
    }
  };
  add_rows(table.size(), Origin::Kind::row);

  // With x + y + z in the core, the constants or one negated row give all other negations.
  if (clone.has_negation() && (clone.core() == Core::i2 || !clone.has_constant(false))) {
    add_rows(clone.core() == Core::i2 || every_negation ? table.size() : 1,
             Origin::Kind::negated_row);
  }
  const SetView none = SetView::of_list({}, width);
  if (clone.has_constant(false)) writer.add({Origin::Kind::zero, 0}, none, none);
  if (clone.has_constant(true)) writer.add({Origin::Kind::one, 0}, ~none, ~none);
  writer.finish();

  if (clone.dual()) {
    std::swap(generators.cubes.allowed, generators.cubes.required);
    generators.cubes.allowed.complement_all();
    generators.cubes.required.complement_all();
  }
  return generators;
}

BitRow in_core_terms(const Generators& generators, const Vector& vector) {
  BitRow bits = empty_row(vector.size());
  for (Index column = 0; column < vector.size(); ++column) {
    if (vector[column] != 0) set(bits, column);
  }
  if (generators.clone.dual()) complement(bits, vector.size());
  return bits;
}

}  // namespace polyclone
