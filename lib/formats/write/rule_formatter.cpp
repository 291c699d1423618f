#include "formats/write/rule_formatter.hpp"

#include <fmt/format.h>

#include <charconv>
#include <cmath>
#include <utility>

#include "formats/text/quoting.hpp"
#include "formats/write/writers.hpp"

namespace polyclone {
namespace {

char* append_text(std::string_view text, char* out) { return out + text.copy(out, text.size()); }

/// With six places, or six digits if those are more, and no zeros at the end.
char* append_ratio(double ratio, char* out) {
  if (ratio < 0) *out++ = '-';
  std::uint64_t unit = 1'000'000;
  for (ratio = std::abs(ratio) * 1e6; ratio != 0 && ratio < 1e5 && unit < 1'000'000'000'000'000'000;
       unit *= 10)
    ratio *= 10;
  const auto units = static_cast<std::uint64_t>(std::llround(ratio));
  const bool is_usual = unit == 1'000'000;  // so that the division is by a constant
  const std::uint64_t whole = is_usual ? units / 1'000'000 : units / unit,
                      rest = units - whole * unit;
  out = std::to_chars(out, out + 20, whole).ptr;
  if (rest == 0) return out;
  char* end = std::to_chars(out, out + 20, unit + rest).ptr;
  *out = '.';
  while (end[-1] == '0') --end;
  return end;
}

}  // namespace

RuleFormatter::RuleFormatter(Format format, std::span<const std::string> names, Show show)
    : format_(format) {
  const bool json = format == Format::jsonl, csv = format == Format::csv;
  if (!json && !csv && format != Format::sets) {
    throw InputError(fmt::format("rules cannot be written as {}", name_of(format)),
                     "use sets, csv or jsonl");
  }
  for (const std::string& name : names) {
    const std::string item = json || name == "->" ? json_string(name) : set_item(name);
    items_.push_back(item + (json ? ',' : ' '));
    conclusions_.push_back(json  ? R"(],"conclusion":)" + item
                           : csv ? "," + csv_text(name)
                                 : " -> " + item);
  }
  const std::array shown{show.support, show.confidence, show.lift, show.leverage};
  constexpr std::array words{"support", "confidence", "lift", "leverage"},
      marks{"SUP", "CONF", "LIFT", "LEV"};
  if (csv) header_ = "premise,conclusion";
  for (std::size_t field = 0; field < shown.size(); ++field) {
    if (!shown[field]) continue;
    labels_[field] = json  ? fmt::format(R"(,"{}":)", words[field])
                     : csv ? ","
                           : fmt::format(" #{}: ", marks[field]);
    if (csv) header_ += fmt::format(",{}", words[field]);
  }
  if (csv) header_ += '\n';
}

char* RuleFormatter::append_ending(const RuleCounts& counts, char* out) const {
  if (!labels_[0].empty()) {
    out = append_text(labels_[0], out);
    out = std::to_chars(out, out + 10, counts.both).ptr;
  }
  if (!labels_[1].empty()) out = append_ratio(counts.confidence(), append_text(labels_[1], out));
  if (!labels_[2].empty()) out = append_ratio(counts.lift(), append_text(labels_[2], out));
  if (!labels_[3].empty()) out = append_ratio(counts.leverage(), append_text(labels_[3], out));
  if (format_ == Format::jsonl) *out++ = '}';
  *out++ = '\n';
  return out;
}

std::string_view RuleFormatter::format(const RuleBlock& block, std::vector<char>& buffer) const {
  constexpr std::size_t room_for_numbers = 200;
  // Neighbouring rules often have the same numbers, so they copy the ending of an earlier line.
  struct Written {
    RuleCounts counts;
    std::size_t start, size;
  };
  std::array<Written, 64> endings{};
  std::string spelled;
  Index itemset = no_index;
  const Index* column = nullptr;
  std::size_t used = 0, before = 0;
  for (const auto& [number, conclusion, counts] : block.rules) {
    if (std::exchange(itemset, number) != number) {
      spelled.clear();
      for (const Index each : block.itemsets[itemset]) spelled += items_[each];
      column = block.itemsets[itemset].data();
      before = 0;
    }
    for (; *column != conclusion; ++column) before += items_[*column].size();
    char* const line = room_in(
        buffer, used, 2 * spelled.size() + conclusions_[conclusion].size() + room_for_numbers);
    char* out = format_ == Format::jsonl ? append_text(R"({"premise":[)", line) : line;
    out = append_text({spelled.data(), before}, out);
    out =
        append_text(std::string_view(spelled).substr(before + items_[conclusion].size()), out) - 1;
    if (format_ == Format::csv) out = append_text(csv_text({line, out}), line);
    out = append_text(conclusions_[conclusion], out);
    Written& ending = endings[conclusion % endings.size()];
    char* const end = ending.counts == counts
                          ? append_text({buffer.data() + ending.start, ending.size}, out)
                          : append_ending(counts, out);
    ending = {counts, static_cast<std::size_t>(out - buffer.data()),
              static_cast<std::size_t>(end - out)};
    used += end - line;
  }
  return {buffer.data(), used};
}

}  // namespace polyclone
