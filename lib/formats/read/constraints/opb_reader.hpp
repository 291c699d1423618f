#pragma once

#include "formats/read/dimacs/dimacs.hpp"

namespace polyclone {

bool looks_like_opb(const Reading& reading);

/// The linear constraints of the pseudo-Boolean competitions, with the file's own numbers.
std::vector<Comparison> read_opb(const Reading& reading, VariableNames& names);

}  // namespace polyclone
