// For each format, how well a file fits it, and its reader. A reader applies `project` and `drop`,
// and its errors name the line.
#pragma once

#include "formats/read/recognition/clues.hpp"

namespace polyclone {

Fit fits_matrix(const Clues& clues);
Table read_matrix(const Reading& reading);
Fit fits_sets(const Clues& clues);
Table read_sets(const Reading& reading);
Formula read_hypergraph(const Reading& reading);
Fit fits_jsonl(const Clues& clues);
Table read_jsonl(const Reading& reading);
Fit fits_cxt(const Clues& clues);
Table read_cxt(const Reading& reading);
Fit fits_cex(const Clues& clues);
Table read_cex(const Reading& reading);
Fit fits_mtx(const Clues& clues);
Table read_mtx(const Reading& reading);
Fit fits_alist(const Clues& clues);
std::variant<Table, Formula> read_alist(const Reading& reading);
Fit fits_fasta(const Clues& clues);
Table read_fasta(const Reading& reading);

// DIMACS
Fit fits_dnf(const Clues& clues);
Table read_dnf(const Reading& reading);
Fit fits_graph(const Clues& clues);
Table read_graph(const Reading& reading);
Fit fits_cnf(const Clues& clues);
Formula read_cnf(const Reading& reading);

// Sheets
Fit fits_csv(const Clues& clues);
Table read_csv(const Reading& reading);
Fit fits_baskets(const Clues& clues);
Table read_baskets(const Reading& reading);
Fit fits_pairs(const Clues& clues);
Table read_pairs(const Reading& reading);
Fit fits_arff(const Clues& clues);
Table read_arff(const Reading& reading);

// Other graphs
Fit fits_edges(const Clues& clues);
Table read_edges(const Reading& reading);
Fit fits_adjacency(const Clues& clues);
Table read_adjacency(const Reading& reading);
Fit fits_adjlist(const Clues& clues);
Table read_adjlist(const Reading& reading);
Fit fits_metis(const Clues& clues);
/// Whether the name and the first line would suit a METIS file with so many lines.
bool may_be_damaged_metis(const Clues& clues);
Table read_metis(const Reading& reading);
Fit fits_graphml(const Clues& clues);
Table read_graphml(const Reading& reading);

/// Throws InputError if the file is in a format that is known, but not read.
void refuse_foreign(const Clues& clues);

/// Whether the lines are pairs of numbers below some that may be a graph's sizes.
bool may_have_graph_sizes(const Clues& clues);

/// A word of the line that belongs to some notation, such as "->" or "key:", or else nothing.
std::string_view notation_in(std::string_view line);

}  // namespace polyclone
