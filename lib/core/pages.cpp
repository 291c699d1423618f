#include "core/pages.hpp"

#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <memory>

namespace polyclone {

void ask_for_huge_pages(void* memory, std::size_t bytes) {
  constexpr std::size_t huge_page = 1 << 21;
  if (std::align(huge_page, huge_page, memory, bytes) == nullptr) return;
  madvise(memory, bytes / huge_page * huge_page, MADV_HUGEPAGE);
}

void prepare_pages(void* memory, std::size_t bytes) {
  ask_for_huge_pages(memory, bytes);
#ifdef MADV_POPULATE_WRITE
  // Much memory is left to come as it is touched, since nothing can interrupt the call.
  constexpr std::size_t least = 1 << 16, most_at_once = 1 << 24;
  if (bytes < least || std::align(sysconf(_SC_PAGESIZE), 1, memory, bytes) == nullptr) return;
  madvise(memory, std::min(bytes, most_at_once), MADV_POPULATE_WRITE);
#endif
}

}  // namespace polyclone
