#pragma once

// The numbers by which the engine chooses and shares out time. None of them can change a result.
// What a solver expects of itself stands in its own `cost`.

#include <cstddef>

namespace polyclone::thresholds {

// Routing. Costs are in models of a target's own kernel, which takes 2 to 10 ns for one.

/// To look at the size of a result, and to find its support among the rows.
inline constexpr double size_check = 2, support_check = 20;
/// How many models a bound is taken to remove for each result. `flashlight`, which obeys all
/// bounds, loses 10 to 50 times to the kernels on most targets, and about 1,000 times on a
/// witnessed DNF.
inline constexpr double size_waste = 100, support_waste = 2000;
/// A bound so near the smallest or the largest size removes next to nothing.
inline constexpr int harmless_sizes = 2;

/// The most that the weights of a measure may add up to. Kernels keep sums in 32 bits, a search for
/// light codewords has a column for each unit, and tallies have an entry for each.
inline constexpr long most_measure = 1 << 30, most_measure_per_code_column = 8,
                      most_tallied_measure = 1 << 16;

// Races. A share is a runner's time over that of the route's lister.

/// A turn is long enough to warm the caches, and short enough for a lead to be judged again soon.
inline constexpr double first_turn = 0.0002, shortest_turn = 0.001, longest_turn = 0.05;
/// What a tick of a sink stands for, where work is counted in place of time.
inline constexpr double seconds_per_tick = 0.00016;
/// The loser of a race costs the winner 3% of its time.
inline constexpr double leading_share = 32;
/// A counter's progress shows late. So a likely one is taken to lead for its first 20 ms, once
/// listing is past a few models or a short time.
inline constexpr double counter_grace = 0.02, few_models = 1 << 14, short_listing = 0.015;
inline constexpr double countless_models = 1e15;
/// A second lister has no progress to show until it is through.
inline constexpr double rival_share = 1.0 / 8;
/// A lister that gives nothing for so long has stalled. Its rival can step in while there are so
/// few results, since they must be remembered.
inline constexpr double patience = 0.02;
inline constexpr std::size_t most_remembered = 1 << 12, most_remembered_bytes = 1 << 24;
/// A rival that learns is not started on a target of more clauses.
inline constexpr std::size_t most_rival_clauses = 1 << 22;
/// For forced values, a circuit has so many times the time of CaDiCaL, for its first seconds.
inline constexpr double forcing_share = 16, forcing_seconds = 2;

// Sorting.

inline constexpr std::size_t most_kept_bytes = 128 << 20;
/// With no limit, the passes of an order by rank ask for 1, 64 and 4,096 results, and then for all.
inline constexpr std::size_t batch_growth = 64, largest_batch = 4096;
/// Measured on a million closed itemsets.
inline constexpr double seconds_per_sorted_result = 2e-7;
/// With so many results in hand, a sorter gives up unless it is so many times faster than the
/// search in order. That is 3 to 7 on chess, and 1,000 on retail.
inline constexpr double many_sorted = 1 << 16, small_lead = 4, vast_lead = 64;
inline constexpr std::size_t many_sorted_bytes = 16 << 20;
/// With no limit, a sorter may first take about three times as long as reading the rows did.
inline constexpr double sorter_opening = 0.005, sorter_opening_per_cell = 1e-7;

// Sampling.

/// In the time of one tick of a counter, listing gives about the first number of models. Past a few
/// ticks the counter must keep up with the last, as listing does where it only counts.
inline constexpr double models_per_tick = 1 << 14, few_ticks = 64, tallied_per_tick = 1 << 21;
/// Listing so many results for each column costs about as much as a cut.
inline constexpr std::size_t listed_per_column = 1 << 10;
/// Counts, as powers of 2: one that is worth threads, and the most to skip through, and to list.
inline constexpr std::size_t long_count_bits = 24, most_skipped_bits = 28, most_listed_bits = 36;
/// The least share of a circuit's draws that must lie within the bounds on the size.
inline constexpr double least_accepted = 1e-3;
/// A count that has come this far is likely to be cut later.
inline constexpr double least_in_pieces = 0x1p23, most_in_pieces = 0x1p32;

}  // namespace polyclone::thresholds
