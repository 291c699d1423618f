// The clauses are data, which one line of the model posts. MiniZinc reads that far more quickly
// than an expression for each.
#include "exports/minizinc.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "exports/line_writer.hpp"

namespace polyclone {
namespace {

std::string minizinc_string(std::string_view text) {
  std::string quoted = "\"";
  for (std::size_t at = 0; at < text.size(); ++at) {
    const unsigned char byte = text[at], next = at + 1 < text.size() ? text[at + 1] : 0;
    if (byte == 0xC2 && next >= 0x80 && next <= 0x9F) {  // the control characters beyond ASCII
      quoted += fmt::format("\\{:03o}\\{:03o}", byte, next);
      ++at;
      continue;
    }
    if (byte == '"' || byte == '\\') quoted += '\\';
    quoted += byte < ' ' || byte == 127 ? fmt::format("\\{:03o}", byte) : std::string(1, byte);
  }
  return quoted + '"';
}

class MiniZincWriter {
 public:
  MiniZincWriter(std::size_t columns, unsigned domain, const TextSink& out)
      : columns_(columns), domain_(domain), lines_(out) {}

  void begin(std::span<const std::string> names) {
    lines_.add("% in_closure(x) holds if x, with one variable for each of these, is a member.\n");
    lines_.add(fmt::format("array[1..{}] of string: closure_columns = [\n", columns_));
    for (const std::string& name : names) lines_.add("  " + minizinc_string(name) + ",\n");
    lines_.add("];\n\n");
    if (domain_ == 2) {
      lines_.add(
          "predicate in_closure(array[int] of var int: x) =\n"
          "  forall(value in x)(value in 0..1) /\\ in_closure([value = 1 | value in x]);\n\n");
    }
    lines_.add(
        fmt::format("predicate in_closure(array[int] of var {0}: x) =\n"
                    "  assert(length(x) = {1}, \"in_closure takes {1} variables\", let {{\n",
                    domain_ == 2 ? "bool" : "int", columns_));
  }

  void add_formula(const CnfSource& source) {
    const ClauseSink write = [&](std::span<const int> literals) { add_set(literals); };
    std::size_t variables = 0;
    bool has_equations = false;
    add_sets("clauses", [&] { variables = source({write, [&](auto) { has_equations = true; }}); });
    conditions_.emplace_back(
        "forall(c in clauses)(clause([v[l] | l in c where l > 0], [v[-l] | l in c where l < 0]))");
    if (has_equations) {
      add_sets("equations", [&] { source({[](auto) {}, write}); });
      conditions_.emplace_back(
          "forall(e in equations)(xorall([if l > 0 then v[l] else not v[-l] endif | l in e]))");
    }

    std::string all = domain_ == 2
                          ? "array1d(x)"
                          : fmt::format("[value = d | value in x, d in 0..{}]", domain_ - 1);
    if (const std::size_t further = variables - columns_ * (domain_ == 2 ? 1 : domain_)) {
      lines_.add(fmt::format("    array[1..{}] of var bool: further;\n", further));
      all += " ++ further";
    }
    lines_.add("    array[int] of var bool: v = " + all + ";\n");
  }

  void bound_size(std::size_t least, std::size_t most) {
    if (least == 0 && most >= columns_) return;
    conditions_.push_back(
        fmt::format("sum(x) in {}..{}", std::min(least, columns_ + 1), std::min(most, columns_)));
  }

  void bound_support(const Table& rows, std::size_t least, bool complement) {
    add_sets("rows", [&] {
      std::vector<int> allowed;
      for (std::size_t row = 0; row < rows.size(); ++row) {
        allowed.clear();
        for (const Cell cell : rows.row(row)) allowed.push_back(static_cast<int>(cell.column) + 1);
        add_set(allowed);
      }
    });
    conditions_.push_back(fmt::format("sum(r in rows)(forall(c in 1..{} diff r)({}v[c])) >= {}",
                                      columns_, complement ? "" : "not ",
                                      std::min(least, rows.size() + 1)));
  }

  void end() {
    lines_.add(fmt::format("  }} in {});\n", fmt::join(conditions_, "\n    /\\ ")));
    lines_.flush();
  }

 private:
  void add_sets(std::string_view name, const std::function<void()>& add_each) {
    lines_.add(fmt::format("    array[int] of set of int: {} = [\n", name));
    add_each();
    lines_.add("    ];\n");
  }
  void add_set(std::span<const int> members) {
    lines_.add(fmt::format("      {{{}}},\n", fmt::join(members, ",")));
  }

  std::size_t columns_;
  unsigned domain_;
  LineWriter lines_;
  std::vector<std::string> conditions_;
};

}  // namespace

void write_minizinc(const CnfSource& source, std::span<const std::string> names, const Rules& rules,
                    const Table* rows, const Options& options, const TextSink& out) {
  MiniZincWriter writer(names.size(), rules.domain, out);
  writer.begin(names);
  writer.add_formula(source);
  writer.bound_size(options.min_size, options.max_size.value_or(SIZE_MAX));
  if (rules.min_support > 0) writer.bound_support(*rows, rules.min_support, rules.complement);
  writer.end();
}

}  // namespace polyclone
