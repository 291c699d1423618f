#include "heap.hpp"

#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cstdint>
#include <cstdlib>

namespace polyclone::cli {

void tune_heap() {
#ifdef __GLIBC__
  constexpr int huge_page = 2 << 20, growth = 48 << 20, room_for_header = 256;
  mallopt(M_MMAP_THRESHOLD, 4 * huge_page);
  mallopt(M_TOP_PAD, growth);
  // The heap goes on from just below a huge page, since one that is touched too early stays small.
  sbrk(-(reinterpret_cast<std::uintptr_t>(sbrk(0)) + room_for_header) % huge_page);
  void* const first = std::aligned_alloc(huge_page, 2 * huge_page);
  if (first != nullptr) madvise(first, growth, MADV_HUGEPAGE);
  std::free(first);
#endif
}

}  // namespace polyclone::cli
