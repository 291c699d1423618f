#include "formats/write/suffixes.hpp"

#include <fmt/format.h>

#include <charconv>

#include "formats/text/quoting.hpp"

namespace polyclone {
namespace {

char* put(std::string_view text, char* out) { return out + text.copy(out, text.size()); }

}  // namespace

Suffixes::Suffixes(Format format, Show show, const Table* rows) : format_(format), show_(show) {
  const bool of_rows = show.support || show.rows;
  if (!empty() && format != Format::sets && format != Format::matrix && format != Format::csv &&
      format != Format::jsonl && (of_rows || format != Format::dimacs)) {
    throw InputError(fmt::format("the format {} has no place for {}", name_of(format),
                                 of_rows ? "supports and rows" : "weights"),
                     "give --to sets, matrix, csv or jsonl");
  }
  for (std::size_t row = 0; show.rows && row < rows->size(); ++row) {
    const std::string label = rows->label(row);
    labels_.push_back(format == Format::jsonl ? json_string(label) : set_item(label));
    // A cell doubles its quotes.
    longest_label_ = std::max(longest_label_, 2 * labels_.back().size() + 1);
  }
  constexpr std::size_t most_ready = 1 << 13;
  if (show.support && !show.rows && !show.weight)
    ready_.resize(std::min(rows->size() + 1, most_ready));
  for (Index support = 0; support < ready_.size(); ++support) {
    std::array<char, 32> text{};
    Ready& ready = ready_[support];
    ready.length = spell({.supports = &support}, 0, text.data()) - text.data();
    std::copy_n(text.begin(), ready.text.size(), ready.text.begin());
  }
}

std::string Suffixes::header() const {
  return std::string(show_.support ? ",#SUP" : "") + (show_.rows ? ",#TID" : "") +
         (show_.weight ? ",#WEIGHT" : "");
}

char* Suffixes::open(char* out) const {
  return format_ == Format::jsonl && !empty() ? put("{\"result\":", out) : out;
}

char* Suffixes::spell(const Block& block, std::size_t row, char* out) const {
  const bool json = format_ == Format::jsonl;
  if (show_.support) {
    out = json                     ? put(",\"#SUP\":", out)
          : format_ == Format::csv ? put(",", out)
                                   : put(" #SUP: ", out);
    out = std::to_chars(out, out + 10, block.supports[row]).ptr;
  }
  if (show_.rows) out = write_rows((*block.holders)[row], out);
  if (show_.weight) out = write_weight(block.weights[row], block.places, out);
  return json && !empty() ? put("}", out) : out;
}

void Suffixes::show_row(Index row, std::size_t start, std::string& text) const {
  std::string room(64 + longest_label_, ' ');
  text.insert(start, room.data(), open(room.data()) - room.data());
  text.pop_back();
  text.append(room.data(), write_rows(SetView::of_list({&row, 1}, labels_.size()), room.data()));
  text += format_ == Format::jsonl ? "}\n" : "\n";
}

char* Suffixes::write_weight(std::int64_t units, unsigned places, char* out) const {
  out = format_ == Format::jsonl    ? put(",\"#WEIGHT\":", out)
        : format_ == Format::csv    ? put(",", out)
        : format_ == Format::dimacs ? put("\nc #WEIGHT: ", out)
                                    : put(" #WEIGHT: ", out);
  auto digits = static_cast<std::uint64_t>(units);
  if (units < 0) {
    *out++ = '-';
    digits = -digits;
  }
  for (; places > 0 && digits % 10 == 0; --places) digits /= 10;
  std::array<char, Decimal::max_places> fraction;
  for (unsigned at = places; at > 0; digits /= 10)
    fraction[--at] = static_cast<char>('0' + digits % 10);
  out = std::to_chars(out, out + 20, digits).ptr;
  if (places == 0) return out;
  *out++ = '.';
  return put({fraction.data(), places}, out);
}

char* Suffixes::write_rows(SetView rows, char* out) const {
  const bool json = format_ == Format::jsonl, csv = format_ == Format::csv;
  char* const list = put(json           ? ",\"#TID\":["
                         : csv          ? ","
                         : rows.empty() ? " #TID:"
                                        : " #TID: ",
                         out);
  out = list;
  rows.for_each([&](Index row) {
    if (out != list) *out++ = json ? ',' : ' ';
    out = put(labels_[row], out);
  });
  if (csv) return put(csv_text({list, out}), list);
  return json ? put("]", out) : out;
}

}  // namespace polyclone
