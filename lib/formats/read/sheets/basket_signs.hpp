#pragma once

#include "formats/read/sheets/layout.hpp"

namespace polyclone {

/// What the first rows show of the frame around some baskets.
BasketSigns basket_signs(const SheetLayout& layout, const ReadOptions& options);

}  // namespace polyclone
