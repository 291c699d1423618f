// An irredundant set of generators. One pass keeps each row that the rows before it do not give; a
// second drops each kept row that the others give.
#pragma once

#include <functional>

#include "boolean/normal_form/generators.hpp"

namespace polyclone {

/// Whether the closure of the kept rows, of which there is at least one, holds a row.
using Gives = std::function<bool(ConstBits kept, Index row)>;

std::vector<std::size_t> irredundant(std::size_t rows, const Gives& gives, const Budget& budget);

/// The same under Boolean rules, with an index of the kept rows or with no passes at all.
std::vector<std::size_t> irredundant(const Table& table, const Rules& rules, const Budget& budget);

}  // namespace polyclone
