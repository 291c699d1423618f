#pragma once

#include <filesystem>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "polyclone/export.h"

namespace polyclone {

struct Solver;

/// A solver from outside the library. Name it in `Options::solver` to use it.
class POLYCLONE_API Plugin {
 public:
  /// Loads the shared object at this very path; nothing is searched for. Throws InputError.
  static Plugin load(const std::filesystem::path& file);

  /// For the library's own use.
  explicit Plugin(std::shared_ptr<const Solver> solver) : solver_(std::move(solver)) {}
  const Solver& solver() const { return *solver_; }

 private:
  std::shared_ptr<const Solver> solver_;
};

struct SolverInfo {
  std::string name, summary, guarantee;
  std::vector<std::string> targets, questions;
  /// Whether threads and shards can share its work.
  bool cuttable = false;
  /// What may follow its name and a colon.
  std::vector<std::string> forms;
};

/// The built-in solvers, best first, then the plugins.
POLYCLONE_API std::vector<SolverInfo> solvers(std::span<const Plugin> plugins = {});

/// The library's version, such as "1.0.0".
POLYCLONE_API std::string_view version();

}  // namespace polyclone
