// The rows of a binary code's matrix, as its generators or as its parity checks.
#pragma once

#include "formats/read/reading.hpp"

namespace polyclone {

/// The ready target whose models have an even number of ones within each row.
Formula parity_checks(const Table& rows, const Budget& budget);

/// Makes the content, which still has all its columns, what `code_rows` says it is. Then it
/// applies `project` and `drop`, so that they puncture the code in either form.
void settle_code_rows(const Reading& reading);

}  // namespace polyclone
