#pragma once

#include "run/run.hpp"

namespace polyclone {

/// Every column on which the members with the run's assumptions agree, unless there is no member.
std::optional<std::vector<Cell>> find_forced(Run& run, const Problem& problem);

}  // namespace polyclone
