#include "formats/read/second_file.hpp"

#include <fmt/format.h>

#include "formats/text/source.hpp"

namespace polyclone {

std::span<const std::string> names_in(const Input& input) {
  const Table* table = std::get_if<Table>(&input.content);
  return table != nullptr ? table->names() : std::get<Formula>(input.content).names;
}

void read_second_file(const std::filesystem::path& path, Input& input, const Limits& limits,
                      const std::function<void(const Reading&)>& read) {
  const Budget budget(limits);
  const std::string file = display_name(path);
  std::vector<std::string> notes;
  naming_file(file, [&] {
    const std::string text =
        decode(decompress(load_bytes(path, budget), budget), "", budget, notes);
    Input unused;
    read({text, ReadOptions(), budget, notes, unused});
  });
  for (const std::string& note : notes) input.notes.push_back(fmt::format("{}: {}", file, note));
}

}  // namespace polyclone
