// From the arguments' words to the library's values.
#pragma once

#include "arguments.hpp"
#include "polyclone/polyclone.hpp"
#include "polyclone/settings.hpp"
#include "polyclone/tasks.hpp"

namespace polyclone::cli {

/// Whether the columns are named 1, 2 and so on.
bool are_positions(std::span<const std::string> names);

std::string lower_case(std::string text);

/// The library's options, checked as far as they can be without the input.
Settings settings_of(const Arguments& given);
/// For a command that reads no rows.
Rules rules_of(const Arguments& given);
Input input_of(const Arguments& given, ReadOptions reading, const Limits& limits);

/// A closure problem as the arguments state it.
struct Request {
  Closure closure;
  Options options;
  ReadOptions reading;
  Format input_format;
  /// The rows, if `keep_rows` asked for them.
  Table rows;
  std::vector<std::string> notes;
  /// Whether results count by their chances.
  bool by_chance;
};

/// From completed settings, and the input that they were completed with.
Request request_of(const Arguments& given, Settings ready, Input input, bool keep_rows);

/// The format that --to names, or else the extension of the output file.
std::optional<Format> chosen_format(const Arguments& given);

/// The chosen format, or else one that suits the input and keeps its column names.
Format result_format(const Arguments& given, Format input, std::span<const std::string> names,
                     unsigned domain);

}  // namespace polyclone::cli
