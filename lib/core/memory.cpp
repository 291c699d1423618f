// No streams here: they would read numbers in the locale of the host program.
#include "core/memory.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdint>

#include "core/lazy.hpp"
#include "core/words.hpp"

namespace polyclone {
namespace {

std::size_t page_size() { return sysconf(_SC_PAGESIZE); }

/// Empty if it cannot be read.
std::string kernel_text(const std::string& path) {
  std::string text;
  const int file = open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (file < 0) return text;
  std::array<char, 4096> piece;
  for (ssize_t count = 0; (count = read(file, piece.data(), piece.size())) > 0;)
    text.append(piece.data(), count);
  close(file);
  return text;
}

/// The number on the line that begins with `key`. Anything else, such as "max", is no limit.
std::size_t limit_in(const std::string& path, std::string_view key = "") {
  const std::string text = kernel_text(path);
  for (std::string_view lines = text; !lines.empty();) {
    std::string_view line = take_field(lines, '\n');
    if (key.empty() || take_word(line) == key)
      return parse_digits(take_word(line)).value_or(SIZE_MAX);
  }
  return SIZE_MAX;
}

bool names_memory(std::string_view controllers) {
  while (!controllers.empty()) {
    if (take_field(controllers, ',') == "memory") return true;
  }
  return false;
}

/// The table of mounts writes spaces and backslashes in octal. The root becomes empty.
std::string mounted_path(std::string_view word) {
  std::string path;
  for (std::size_t at = 0; at < word.size(); ++at) {
    const bool escaped = word[at] == '\\' && at + 3 < word.size();
    int letter = escaped ? 0 : word[at];
    for (int digit = 0; escaped && digit < 3; ++digit) letter = 8 * letter + word[++at] - '0';
    path += static_cast<char>(letter);
  }
  return path == "/" ? "" : path;
}

/// The process's group in the hierarchy of version 2, or in that of version 1 for memory.
std::string own_group(std::string_view groups, bool unified) {
  while (!groups.empty()) {
    std::string_view line = take_field(groups, '\n');
    take_field(line, ':');
    const std::string_view controllers = take_field(line, ':');
    if (unified ? controllers.empty() : names_memory(controllers)) return std::string(line);
  }
  return "";
}

/// From the group `below` the mount point up to that point.
std::size_t tightest_limit(const std::string& mount_point, std::string below, bool unified) {
  // Version 1 also tells the limit of ancestors that a container does not see.
  std::size_t bytes =
      unified ? SIZE_MAX
              : limit_in(mount_point + below + "/memory.stat", "hierarchical_memory_limit");
  const char* file = unified ? "/memory.max" : "/memory.limit_in_bytes";
  for (;; below.resize(below.rfind('/'))) {
    bytes = std::min(bytes, limit_in(mount_point + below + file));
    if (below.empty()) return bytes;
  }
}

}  // namespace

std::size_t resident_bytes() {
  const std::string text = kernel_text("/proc/self/statm");
  std::string_view pages = text;
  take_word(pages);
  return parse_digits(take_word(pages)).value_or(0) * page_size();
}

std::size_t control_group_bytes(const std::string& root) {
  const std::string groups = kernel_text(root + "/proc/self/cgroup"),
                    mounts = kernel_text(root + "/proc/self/mountinfo");
  std::size_t bytes = SIZE_MAX;
  for (std::string_view lines = mounts; !lines.empty();) {
    // ID PARENT DEVICE TOP MOUNT-POINT ... - TYPE SOURCE OPTIONS
    std::string_view line = take_field(lines, '\n');
    std::array<std::string_view, 5> words;
    for (std::string_view& word : words) word = take_word(line);
    while (!line.empty() && take_word(line) != "-") continue;
    const std::string_view type = take_word(line);
    const bool unified = type == "cgroup2";
    if (!unified && (type != "cgroup" || !names_memory(line.substr(line.rfind(' ') + 1)))) continue;

    // A container may have only its own part of the hierarchy mounted.
    const std::string top = mounted_path(words[3]), group = own_group(groups, unified);
    const bool inside = group.starts_with(top + "/") && !group.starts_with("/..");
    bytes = std::min(bytes, tightest_limit(root + mounted_path(words[4]),
                                           inside ? group.substr(top.size()) : "", unified));
  }
  return bytes;
}

namespace {

std::size_t measure_usable_bytes() {
  return std::min(sysconf(_SC_PHYS_PAGES) * page_size(), control_group_bytes()) / 8 * 7;
}

}  // namespace

std::size_t usable_bytes() { return made_once<measure_usable_bytes>(); }

}  // namespace polyclone
