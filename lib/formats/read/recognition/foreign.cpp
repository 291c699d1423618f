// The formats that are known but not read, each with how it is recognised and what to do.
#include <algorithm>
#include <array>

#include "core/words.hpp"
#include "formats/read/dimacs/dimacs.hpp"
#include "formats/read/readers.hpp"

namespace polyclone {
namespace {

bool holds(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

bool is_made_of(std::string_view text, std::string_view characters) {
  return text.find_first_not_of(characters) == std::string_view::npos;
}

bool is_gml(const Clues& clues) {
  for (std::size_t at = 0; at < 4; ++at) {
    const std::string_view line = clues.line(at);
    if (!line.starts_with("graph")) continue;
    if ((line == "graph" ? clues.line(at + 1) : trimmed(line.substr(5))).starts_with('['))
      return true;
  }
  return false;
}

/// The first character gives the number of vertices, and with it the line's length.
bool is_graph6(const Clues& clues) {
  if (clues.opening.starts_with(">>") && holds(clues.opening.substr(0, 14), "6<<")) return true;
  const bool expected = clues.reading.options.kind == InputKind::graph;
  return !clues.is_dat() && !clues.lines.empty() &&
         std::ranges::all_of(clues.lines, [&](std::string_view line) {
           const auto is_code = [](char c) { return c >= '?' && c <= '~'; };
           if (!std::ranges::all_of(line.substr(1), is_code)) return false;
           if (line[0] == ':' || line[0] == '~')
             return expected || (line[0] == '~' && line.size() > 300);
           const std::size_t vertices = line[0] - '?';
           return is_code(line[0]) && line.size() == 1 + (vertices * (vertices - 1) / 2 + 5) / 6 &&
                  (expected || line.find_first_of("?@[\\]^`{|}~") != std::string_view::npos);
         });
}

bool is_dot(const Clues& clues) {
  for (std::size_t at = 0; at < clues.lines.size(); ++at) {
    std::string_view line = clues.line(at);
    if (line.starts_with("//") || line.starts_with("/*") || line.starts_with('*')) continue;
    if (line.starts_with("strict ")) line.remove_prefix(7);
    const std::string word = lower_case(line.substr(0, line.find_first_of(" \t{")));
    return (word == "graph" || word == "digraph") &&
           (holds(line, "{") || clues.line(at + 1) == "{");
  }
  return false;
}

bool is_pajek(const Clues& clues) {
  const std::string line = lower_case(clues.line(0).substr(0, 16));
  return line.starts_with("*vertices") || line.starts_with("*network");
}

bool is_phylip(const Clues& clues) {
  const auto sizes = numbers_of(clues.line(0), 2);
  if (sizes.size() != 2 || sizes[1] < 2 || clues.lines.size() < 3) return false;
  return std::ranges::all_of(std::array{clues.line(1), clues.line(2)}, [&](std::string_view line) {
    std::string_view rest = line;
    const std::string_view name = take_word(rest);
    if (rest.empty() && line.size() > 10) rest = line.substr(10);  // a name of full length
    const std::size_t sites = rest.size() - std::ranges::count_if(rest, is_space);
    return !is_digits(name) && sites <= sizes[1] &&
           sites >= std::min<std::uint64_t>(sizes[1], 10) &&
           is_made_of(rest, "ABCDEFGHIJKLMNOPQRSTUVWXYZacgtun01-?.* \t");
  });
}

/// Bases of one length on each line, with or without a name before them.
bool has_bare_sequences(const Clues& clues) {
  const auto is_bases = [](std::string_view word) { return is_made_of(word, "ACGTN-"); };
  if (clues.is_dat() || clues.lines.size() < 2 || clues.reading.options.scale != Scale::none ||
      clues.reading.options.kind == InputKind::graph)
    return false;
  const std::size_t sites = first_words(clues.line(0), 2).back().size();
  return sites > 3 && std::ranges::all_of(clues.lines, [&](std::string_view line) {
           const std::vector<std::string_view> words = first_words(line, 3);
           return words.back().size() == sites && is_bases(words.back()) &&
                  (words.size() == 1 || (words.size() == 2 && !is_bases(words[0])));
         });
}

bool has_several_sets(std::string_view line) {
  return line.starts_with('{') && !holds(line, "\"") && (holds(line, "},{") || holds(line, "}, {"));
}

bool is_spmf_utility(std::string_view line) {
  const std::size_t colon = line.find(':');
  return line.find(':', colon + 1) < line.find(' ', colon) && holds(line, " ") &&
         is_made_of(line, "0123456789:.- \t");
}

bool is_libsvm(std::string_view line) {
  const std::vector<std::string_view> words = first_words(line);
  return words.size() > 1 && parse_decimal(words[0]) &&
         std::all_of(words.begin() + 1, words.end(), [](std::string_view word) {
           return holds(word, ":") && is_digits(take_field(word, ':')) && parse_decimal(word);
         });
}

bool is_dimacs_edge(std::string_view line) {
  return line.starts_with("e ") && numbers_of(line.substr(2), 3).size() > 1;
}

/// Such as "v 1 -2 3 0", which gives each variable in turn, or a line that stands above that.
bool is_solver_output(std::string_view line) {
  if (line == "s SATISFIABLE" || line == "s UNSATISFIABLE" || line.starts_with("c column 1 "))
    return true;
  if (!line.starts_with("v ") || !line.ends_with(" 0")) return false;
  std::uint64_t variable = 0;
  for (line = line.substr(1, line.size() - 2); !(line = trimmed(line)).empty();) {
    const std::string_view literal = take_word(line);
    if (parse_digits(literal.substr(literal[0] == '-' ? 1 : 0)) != ++variable) return false;
  }
  return true;
}

bool has_clauses(const Clues& clues) {
  const auto is_clause = [](std::string_view line) {
    return line.ends_with(" 0") && is_made_of(line, "0123456789- ");
  };
  const auto is_negated = [](std::string_view line) { return holds(line, "-"); };
  return !clues.is_dat() && std::ranges::all_of(clues.lines, is_clause) &&
         std::ranges::any_of(clues.lines, is_negated);
}

bool has_hard_clause(const Clues& clues) {
  Lines lines(clues.reading);
  for (int count = 0; count < 64 && lines.next_content("c"); ++count) {
    const std::string_view line = lines.line();
    if (!line.ends_with(" 0") || !is_made_of(line.substr(1), "0123456789- \t")) return false;
    if (line.starts_with("h ")) return true;
  }
  return false;
}

bool has_title_above_numbers(const Clues& clues) {
  const Survey& seen = clues.seen;
  return clues.reading.options.kind != InputKind::graph &&
         clues.reading.options.scale == Scale::none && seen.first_is_text && seen.worded == 1 &&
         seen.lines > 2 && seen.several > 1 && fits_csv(clues) == Fit::no &&
         fits_matrix(clues) == Fit::no && fits_pairs(clues) == Fit::no;
}

struct Foreign {
  std::string_view cause, extensions;
  bool (*fits)(const Clues&);
  std::string_view remedy;
};

constexpr std::string_view to_fasta = "convert it to FASTA, as Biopython's AlignIO.convert does";

constexpr Foreign foreign_formats[] = {
    {"this is a graph in GML", ".gml", is_gml,
     "convert it to GraphML, as networkx does with read_gml and write_graphml"},
    {"this is graph6 or sparse6", ".g6 .s6 .d6", is_graph6,
     "convert one graph to GraphML, as networkx does with read_graph6 and write_graphml"},
    {"this is a graph in DOT", ".dot .gv", is_dot,
     "convert it to GraphML, as networkx does with nx_pydot.read_dot and write_graphml"},
    {"this is a graph in Pajek's format", ".paj", is_pajek,
     "convert it to GraphML, as networkx does with read_pajek and write_graphml"},
    {"this is a graph in GEXF", ".gexf",
     [](const Clues& clues) {
       return clues.opening.starts_with('<') && holds(clues.opening, "<gexf");
     },
     "convert it to GraphML, as networkx does with read_gexf and write_graphml"},
    {"this is a graph in LEDA's, Cytoscape's or the trivial graph format", ".leda .gw .sif .tgf",
     [](const Clues& clues) { return clues.line(0) == "LEDA.GRAPH"; },
     "export it as GraphML or as a list of edges"},
    {"this is a graph in UCINET's DL", "",
     [](const Clues& clues) {
       return clues.opening.starts_with("dl") && holds(clues.opening, "\ndata:");
     },
     "export it as GraphML or as a list of edges"},
    {"these are DIMACS edges without their p line", "",
     [](const Clues& clues) {
       return !clues.is_dat() && clues.lines.size() > 1 && clues.mostly(is_dimacs_edge);
     },
     "start with 'p edge' and the numbers of vertices and edges"},
    {"this is a hypergraph in the format of PACE or hMETIS", ".hgr",
     [](const Clues& clues) { return declared_kind(clues) == "hs"; },
     "remove its comments, its line of sizes and any weights, and give --from sets"},
    {"these are models as a SAT solver prints them", "",
     [](const Clues& clues) { return std::ranges::any_of(clues.lines, is_solver_output); },
     "write each as a row of 0 and 1, as --to matrix and --to csv do"},
    {"this is a WCNF, whose clauses have weights", ".wcnf", has_hard_clause,
     "write the hard clauses as a CNF, under a p line and without their h"},
    {"these look like DIMACS clauses without their p line", "", has_clauses,
     "start with 'p cnf' and the numbers of variables and clauses"},
    {"this is a DIMACS file of a kind that is not read", "",
     [](const Clues& clues) { return !declared_kind(clues).empty() && !clues.is_dat(); },
     "the kinds are cnf, dnf, edge and PACE's graphs"},
    {"this is a pseudo-Boolean problem in OPB", ".opb",
     [](const Clues& clues) { return clues.opening.starts_with("* #variable="); },
     "encode it as a CNF, or give it beside another input with --where-file"},
    {"this is one of SPMF's utility files", "",
     [](const Clues& clues) { return clues.mostly(is_spmf_utility); },
     "keep what stands before the first colon, as cut -d: -f1 does"},
    {"this is one of SPMF's sequence files", "",
     [](const Clues& clues) { return clues.mostly(is_spmf_sequence); },
     "for the set of items in each sequence, delete each -1 and -2"},
    {"these are SPMF's association rules", "",
     [](const Clues& clues) { return holds(clues.line(0), " ==> "); },
     "give the baskets that they came from"},
    {"this is a table in LIBSVM's format", ".svm .libsvm",
     [](const Clues& clues) { return clues.mostly(is_libsvm); },
     "if all values are 1, delete each line's first number and each ':1'"},
    {"this is a context in SLF or RCF", ".slf .rcf .rcft",
     [](const Clues& clues) {
       return clues.opening.starts_with("[lattice]") ||
              clues.opening.starts_with("[relational context]");
     },
     "export it in Burmeister's format, as .cxt"},
    {"the lines look like a context without its header", "",
     [](const Clues& clues) {
       return clues.seen.crosses == clues.seen.lines && clues.seen.lines > 1;
     },
     "write 1 for each X and 0 for each dot"},
    {"this is a NEXUS file", ".nex .nexus .nxs",
     [](const Clues& clues) { return clues.opening.starts_with("#nexus"); }, to_fasta},
    {"this is an alignment in PHYLIP", ".phy .phylip", is_phylip, to_fasta},
    {"this is an alignment in Clustal's or the Stockholm format", ".aln .sto",
     [](const Clues& clues) {
       return clues.opening.starts_with("clustal ") || clues.opening.starts_with("# stockholm 1");
     },
     to_fasta},
    {"this is an alignment in MEGA's format", ".meg",
     [](const Clues& clues) { return clues.opening.starts_with("#mega\n"); }, "export it as FASTA"},
    {"these look like sequences without FASTA's names", "", has_bare_sequences,
     "put a line such as >h1 above the bases of each"},
    {"this is a VCF or FASTQ file", ".vcf .fastq .fq",
     [](const Clues& clues) {
       return clues.opening.starts_with("##fileformat=vcf") ||
              (clues.opening.starts_with('@') && clues.line(2) == "+");
     },
     "give aligned haplotypes as FASTA"},
    {"this is an algebra in UACalc's format", ".ua",
     [](const Clues& clues) {
       return clues.opening.starts_with('<') && holds(clues.opening, "<algebra");
     },
     "give it as --algebra, beside a file of rows"},
    {"this is XML or HTML, and neither GraphML nor ConExp's", "",
     [](const Clues& clues) {
       const std::string_view text = clues.opening;
       return text.starts_with("<?xml") || text.starts_with("<!") ||
              (text.starts_with('<') && holds(text, "</"));
     },
     "export a table as CSV, a context as .cxt, or a graph as GraphML"},
    {"this is one JSON object", "", [](const Clues& clues) { return clues.line(0) == "{"; },
     "put each row on a line of its own, as an object or an array"},
    {"a line holds several sets", "",
     [](const Clues& clues) { return clues.mostly(has_several_sets); },
     "put each on a line of its own"},
    {"the first line may be a title or a set of words, above sets of numbers", "",
     has_title_above_numbers, "start it with #, or give --from sets"},
    {"the first lines may be the sizes of a graph, above its edges", "", may_have_graph_sizes,
     "give --from edges --header if they are, and --from sets if each line is a set"},
};

}  // namespace

void refuse_foreign(const Clues& clues) {
  // Content goes first, since it names the format even where the extension names another.
  const auto* found =
      std::ranges::find_if(foreign_formats, [&](const Foreign& each) { return each.fits(clues); });
  if (found == std::end(foreign_formats) && !clues.seen.all_rows()) {
    found = std::ranges::find_if(
        foreign_formats, [&](const Foreign& each) { return clues.has_extension(each.extensions); });
  }
  if (found != std::end(foreign_formats))
    throw InputError(std::string(found->cause), std::string(found->remedy));
}

}  // namespace polyclone
