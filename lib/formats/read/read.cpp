// The way in: bytes become clean text, the text shows its format, and that format's reader runs.
#include <fmt/format.h>

#include "formats/read/steering/advice.hpp"
#include "formats/text/source.hpp"

namespace polyclone {
namespace {

void check_domain(const ReadOptions& options) {
  if (options.domain < 1 || options.domain > Operation::max_domain) {
    throw InputError(fmt::format("a domain of {} values is not possible", options.domain),
                     fmt::format("give --domain a number up to {}", Operation::max_domain));
  }
}

std::string clean_text(std::string bytes, const ReadOptions& options, const Budget& budget,
                       std::vector<std::string>& notes) {
  check_domain(options);
  return decode(decompress(std::move(bytes), budget), options.encoding, budget, notes);
}

Input read_input(std::string bytes, const std::string& name, const ReadOptions& options,
                 const Budget& budget) {
  std::vector<std::string> notes;
  const std::string text = clean_text(std::move(bytes), options, budget, notes);
  Input input = read_with_advice({text, name, budget}, options);
  input.notes.insert(input.notes.begin(), notes.begin(), notes.end());
  const Table* table = std::get_if<Table>(&input.content);
  if (table != nullptr && table->size() == 0) input.notes.emplace_back("the file has no rows");
  for (std::size_t row = 0; options.domain == 1 && table != nullptr && row < table->size(); ++row) {
    if (!table->row(row).empty()) throw InputError("a cell is not 0", "give a larger --domain");
  }
  return input;
}

}  // namespace

Input read_file(const std::filesystem::path& path, const ReadOptions& options) {
  const Budget budget(options.limits);
  const std::string name = display_name(path);
  return naming_file(name,
                     [&] { return read_input(load_bytes(path, budget), name, options, budget); });
}

std::string inspect_file(const std::filesystem::path& path, const ReadOptions& options) {
  const Budget budget(options.limits);
  const std::string name = display_name(path);
  return naming_file(name, [&] {
    std::vector<std::string> notes;
    const std::string text = clean_text(load_bytes(path, budget), options, budget, notes);
    return report_on({text, name, budget}, options, notes);
  });
}

Input read_bytes(std::string_view bytes, const ReadOptions& options, const std::string& name) {
  const Budget budget(options.limits);
  return naming_file(name, [&] {
    std::string copy;
    append_bytes(copy, bytes, budget);
    return read_input(std::move(copy), name, options, budget);
  });
}

}  // namespace polyclone
