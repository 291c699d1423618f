#include <fmt/format.h>

#include "api/drawing.hpp"
#include "formats/write/set_speller.hpp"
#include "polyclone/closure.hpp"
#include "run/neighbours.hpp"

namespace polyclone {

template <>
void Stream<Cover>::State::list(const Give& give) {
  Cover item;
  LineOutput::write(*problem, options, outcome, {}, [&](LineOutput& lines) {
    for_each_with_covers(lines, [&](ConstBits result, const Steps& steps, bool rising) {
      std::vector<Column>& own = rising ? item.lower : item.upper;
      std::vector<Column>& other = rising ? item.upper : item.lower;
      own.clear();
      for (const Index column : ones(result)) own.push_back(column);
      for (std::size_t step = 0; step < steps.size(); ++step) {
        other.clear();
        std::ranges::set_symmetric_difference(own, steps[step], std::back_inserter(other));
        give(&item);
        lines.end_result();
      }
    });
  });
}

template <>
void Stream<Cover>::State::write(Format format, const TextSink& out) {
  if (is_drawing(format)) return draw_covers(*this, format, out);
  const bool json = format == Format::jsonl;
  if (!json && format != Format::sets && format != Format::matrix) {
    throw InputError(fmt::format("covers cannot be written as {}", name_of(format)),
                     "use sets, matrix, jsonl, dot or graphml");
  }
  SetSpeller speller(format, problem->names(), "<");
  LineOutput::write(*problem, options, outcome, out, [&](LineOutput& lines) {
    std::string before, after;
    for_each_with_covers(lines, [&](ConstBits result, const Steps& steps, bool rising) {
      if (steps.empty()) return;
      speller.start(result);
      before = json ? R"({"lower":)" : "";
      after.clear();
      std::string& shared = rising ? before : after;
      if (rising) speller.append(shared);
      shared += json ? R"(,"upper":)" : " < ";
      if (!rising) speller.append(shared);
      after += json ? "}\n" : "\n";
      for (std::size_t step = 0; step < steps.size(); ++step) {
        speller.append(lines.text() += before, steps[step]);
        lines.text() += after;
        lines.end_result();
      }
    });
  });
}

Stream<Cover> Closure::covers(Options options) const {
  auto state = std::make_unique<Stream<Cover>::State>(problem_, std::move(options));
  if (auto refusal = why_no_covers(*problem_, state->options)) throw *std::move(refusal);
  return Stream<Cover>(std::move(state));
}

}  // namespace polyclone
