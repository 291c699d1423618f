#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace CLI {
class App;
}

namespace polyclone::cli {

/// The command line, as it was given.
struct Arguments {
  std::string command, file;

  /// The texts of the library's options, by name.
  std::map<std::string_view, std::vector<std::string>> settings;
  bool has(std::string_view name) const { return !texts(name).empty(); }
  const std::vector<std::string>& texts(std::string_view name) const;
  /// The only text, or an empty one.
  std::string text(std::string_view name) const { return has(name) ? texts(name).front() : ""; }

  // The process and its output
  std::string to, output;
  double time_limit = 0, memory_limit = 0;
  /// Said when the memory runs out, where the limit is not the user's own.
  std::string memory_note;
  bool stats = false, quiet = false;

  // Single commands
  std::vector<std::string> vectors;
  std::string queries, queries_from, dialect = "show", by, kind;
  bool explain = false;
  std::uint64_t seed = 0;
  unsigned size = 0;

  /// What to print in place of running a command, for --help and --version.
  std::string reply;
};

/// Declaring options is a good part of a short run, so only the chosen command gets its own.
void declare_commands(CLI::App& app, std::string_view chosen, Arguments& given);

/// Throws InputError.
Arguments parse_arguments(int argc, const char* const* argv);

}  // namespace polyclone::cli
