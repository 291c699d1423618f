#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "polyclone/chance.hpp"
#include "polyclone/explanation.hpp"
#include "polyclone/formats.hpp"
#include "polyclone/options.hpp"
#include "polyclone/results.hpp"
#include "polyclone/rules.hpp"
#include "polyclone/structure.hpp"

namespace polyclone {

class Problem;

/// What `Closure::verify` found.
struct Verdict {
  enum class Finding { agrees, missing, extra, repeated, wrong_count };
  Finding finding = Finding::agrees;
  /// The first vector that the solver missed, added or repeated.
  Vector vector;
  /// What the solver and the reference counted, if neither was stopped by a finding.
  Count count, expected;
  std::string solver, reference;
};

/// How an exported CNF declares that its models are projected onto the columns: by `c p show`, by
/// `c ind`, or not at all.
enum class Dialect { show, ind, plain };

/// The closure of some rows under some rules. It is compiled at the first question, and may be
/// asked again, from several threads at once. Copies share that work. Once it is counted
/// again, it keeps a circuit, from which further counts, samples and forced values come at once.
///
/// Every function throws InputError on a wrong argument, and Stopped when it runs into a limit.
/// Costs below are for m rows of n columns and Boolean rules.
class POLYCLONE_API Closure {
 public:
  Closure(Table rows, Rules rules);
  /// The models of a ready target. The rules may only select and complement.
  explicit Closure(Formula formula, Rules rules = {});
  Closure(Input input, Rules rules);

  const std::vector<std::string>& names() const;
  unsigned domain() const;

  /// Each result once. For `Select::all`, with polynomial delay and space.
  Results enumerate(Options options = {}) const;

  /// The exact number of results. It lists them only where nothing better is known.
  Count count(const Options& options = {}, Outcome* outcome = nullptr) const;

  /// Entry s is the number of results with s ones. The last entry is not 0. For two values.
  std::vector<Count> count_by_size(const Options& options = {}, Outcome* outcome = nullptr) const;

  /// For each column, the number of results with a 1 there. For two values.
  std::vector<Count> count_by_column(const Options& options = {}, Outcome* outcome = nullptr) const;

  /// The chance that a random vector is a result, under `Options::probabilities`. For a formula
  /// that weighs its literals, the weighted count. The other two break it down as the counts above
  /// do.
  Chance chance(const Options& options, Outcome* outcome = nullptr) const;
  std::vector<Chance> chance_by_size(const Options& options, Outcome* outcome = nullptr) const;
  std::vector<Chance> chance_by_column(const Options& options, Outcome* outcome = nullptr) const;

  /// `size` independent draws, the same for the same seed unless memory is too short for a circuit.
  /// They are exactly uniform, or in proportion to the chances if there are any. It counts first.
  Results sample(std::uint64_t size, std::uint64_t seed, Options options = {}) const;

  /// Whether the vector is a result. On two values and a fixed degree, that takes polynomial time.
  bool contains(const Vector& vector, const Options& options = {}) const;

  /// Why the vector is a member, or is not. For rows and `Select::all`. It does not look at
  /// `where`.
  Explanation explain(const Vector& vector, const Limits& limits = {}) const;

  /// Nothing if no member has the fixed values. Otherwise every column on which those members
  /// agree, the fixed ones too, by rising column. It needs `Select::all`. To ask again and again,
  /// use a `Propagator`.
  std::optional<std::vector<Cell>> propagate(const std::vector<Cell>& fixed,
                                             const Limits& limits = {}) const;

  /// The indices of rows that generate the same closure, none of which can be left out.
  std::vector<std::size_t> basis(const Limits& limits = {}) const;

  /// The canonical (Duquenne-Guigues) basis of the rows, as far as its premises have the minimum
  /// support. The rules may have intersection, and no more. There is no bound on the delay.
  Stream<Implication> implications(Options options = {}) const;

  /// The association rules of the rows, each with one conclusion. The rules of the closure are
  /// those of the task frequent-itemsets, or have only a minimum support. That, the assumptions,
  /// the side constraints and the bounds are about all columns of a rule. With an order and a
  /// limit, it gives the best in memory for so many. Equally good ones go by falling support.
  Stream<Association> associations(Options options = {}) const;

  /// Each pair of results with no other between them, in polynomial space. For clones with
  /// intersection or union, and `Select::all`.
  Stream<Cover> covers(Options options = {}) const;

  /// Streams clauses whose models are the closure into the caller's solver, in DIMACS literals.
  /// `literals` has one per column; over a larger domain, one per column and value. `fresh` gives
  /// an unused variable each time, and each of those is a function of the columns, unless it stands
  /// for a hidden variable of a formula or a constraint.
  void add_clauses(std::span<const int> literals, const std::function<int()>& fresh,
                   const std::function<void(std::span<const int>)>& add,
                   const Limits& limits = {}) const;

  /// The same with the options' assumptions and their bounds on the size and the weight.
  /// `row_literals` is empty, or has one for each row. That is made true just where the row allows
  /// all ones of the member.
  void add_clauses(std::span<const int> literals, std::span<const int> row_literals,
                   const std::function<int()>& fresh,
                   const std::function<void(std::span<const int>)>& add,
                   const Options& options) const;

  /// Writes the results as `cnf`, `xcnf`, `opb`, `wcnf`, `minizinc` or `nnf`, or the target as
  /// `dnf`, `hypergraph` or `dot`, where it has that form. In `opb` and `wcnf`, an order is the
  /// objective. With `show.rows`, a variable for each row follows the columns.
  void reduce(Format format, const TextSink& out, const Options& options = {},
              Dialect dialect = Dialect::show) const;

  /// Runs the chosen solver against CaDiCaL, or against saturation where there is no CNF. Its
  /// memory grows with the result.
  Verdict verify(const Options& options = {}) const;

 private:
  friend class Propagator;

  std::shared_ptr<const Problem> problem_;
  std::string task_;
};

}  // namespace polyclone
