#include <fmt/format.h>
#include <fmt/ranges.h>

#include "commands.hpp"

namespace polyclone::cli {
namespace {

const char* yes_or_no(bool holds) { return holds ? "yes" : "no"; }

/// Each is named as --op takes it.
std::string operations_keeping(const Table& rows, unsigned domain, const Limits& limits) {
  std::string text;
  for (const char* name : {"min", "max", "median", "x-y+z", "dual-discriminator"}) {
    text += fmt::format("{}: {}\n", name,
                        yes_or_no(is_closed_under(rows, Operation::parse(name, domain), limits)));
  }
  return text;
}

Status classify_rows(Invocation& run) {
  const ReadOptions reading = settings_of(run.given()).reading;
  const Input input = run.input(reading);
  const Table* rows = std::get_if<Table>(&input.content);
  if (rows == nullptr)
    throw InputError("a ready target has no rows to classify", "enumerate it first",
                     run.given().file);
  if (reading.domain != 2) {
    run.write(operations_keeping(*rows, reading.domain, run.limits()));
    return done;
  }
  const Invariance found = classify(*rows, run.limits());
  run.write(fmt::format("{}\nHorn: {}\ndual Horn: {}\n2-CNF: {}\naffine: {}\n", found.clone,
                        yes_or_no(found.horn), yes_or_no(found.dual_horn), yes_or_no(found.two_cnf),
                        yes_or_no(found.affine)));
  return done;
}

Rules rules_to_classify(const Arguments& given) {
  Rules rules = rules_of(given);
  if (!given.has("find")) return rules;
  if (rules.clone.empty()) throw InputError("this task has no clone to classify");
  return {.clone = rules.clone};
}

}  // namespace

Status classify(Invocation& run) {
  const Arguments& given = run.given();
  const bool has_operations = given.has("clone") || given.has("op") || given.has("algebra") ||
                              given.has("algebra-name") ||
                              (given.has("find") && given.file.empty());
  if (has_operations == !given.file.empty() || given.has("up") || given.has("down")) {
    throw InputError("classify takes either operations or a file of rows",
                     "give --op, --clone or --algebra alone, or FILE with at most --domain");
  }
  if (!has_operations) return classify_rows(run);
  const Classification found = polyclone::classify(rules_to_classify(given), run.limits());
  const std::string how = !found.finding.empty() ? "found: " + found.finding
                          : found.base.empty()
                              ? "base: none"
                              : fmt::format("base: {}", fmt::join(found.base, ", "));
  run.write(fmt::format("{}\ntarget: {}\nguarantee: {}\n{}\n", found.name, found.target,
                        found.guarantee, how));
  return done;
}

}  // namespace polyclone::cli
