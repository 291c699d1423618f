#pragma once

#include "run/run.hpp"
#include "solver/rule_block.hpp"

namespace polyclone {

/// Takes association rules, from several threads at once. Each thread has its own `scratch`.
using ReceiveRules = std::function<void(const RuleBlock& rules, std::vector<char>& scratch)>;

/// The problem's results are the frequent itemsets of its rows.
void mine_rules(Run& run, const Problem& problem, const ReceiveRules& receive);

}  // namespace polyclone
