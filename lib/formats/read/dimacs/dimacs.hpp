#pragma once

#include <array>
#include <map>

#include "formats/read/recognition/clues.hpp"

namespace polyclone {

/// The limit on a formula's variables, hidden ones included.
inline constexpr std::size_t max_variables = std::size_t{1} << 28;

/// The word after the p of a DIMACS file, in lower case, or nothing.
std::string declared_kind(const Clues& clues);

/// By the number of a variable.
using VariableNames = std::map<std::size_t, std::string>;

/// Reads what follows the word "column" in a comment. One that only starts like ours is left alone.
void read_column_name(std::string_view rest, VariableNames& names);

/// The frame of any DIMACS file: its `p` line, and the comments that name and show variables.
class DimacsFile {
 public:
  /// Reads up to the `p` line, whose kind must be one of these. The first is the usual one.
  DimacsFile(const Reading& reading, std::span<const std::string_view> kinds);

  std::size_t variables() const { return variables_; }
  /// The number of clauses, terms or edges that the `p` line promises.
  std::size_t promised() const { return promised_; }

  /// Moves to the next line that is not a comment.
  bool next();
  Lines& lines() { return lines_; }

  /// A word of this line as a literal, or as the 0 that ends a clause.
  int literal(std::string_view word);

  /// A file with fewer entries than promised was probably cut short, which is an error.
  void check_count(std::size_t found, std::string_view noun) const;

  struct Columns {
    std::vector<Column> variables;  ///< numbered from 0
    std::vector<std::string> names;
  };
  /// At the end of the file: the variables that it shows, after `project` and `drop`.
  Columns columns() const;
  /// For `Input::odds`.
  std::vector<std::array<long double, 2>> odds(std::span<const Column> variables) const;
  /// Those that `c column` lines give.
  const VariableNames& names() const { return names_; }
  bool has_aliases() const { return !aliases_.empty(); }

 private:
  void check_repeated_header();
  void read_comment(std::string_view comment);
  void note_weighting(std::string_view comment);
  void read_alias(std::string_view number, std::string_view rest);
  void read_shown(std::string_view rest);

  const Reading& reading_;
  Lines lines_, at_header_;
  std::size_t variables_ = 0, promised_ = 0;
  std::optional<std::vector<Column>> shown_;
  VariableNames names_;
  /// By literal. A weighting in any other form makes them useless.
  std::map<std::int64_t, long double> factors_;
  bool has_other_weighting_ = false;
  /// From comments such as "c 3 Radio".
  std::vector<std::pair<std::size_t, std::string_view>> aliases_;
  /// What follows the two counts of the `p` line.
  std::string_view third_number_;
  bool repeats_header_ = false;
};

inline constexpr std::array<std::string_view, 2> cnf_kinds{"cnf", "xcnf"};

/// Reads lists of literals, each ended by 0 and free to span lines. Those after an x are equations.
Formula read_lists(DimacsFile& file, std::string_view noun, const Budget& budget);

}  // namespace polyclone
