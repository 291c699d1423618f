#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <type_traits>
#include <vector>

namespace polyclone {

/// A stack of scratch memory for recursive searches. Taking is a pointer bump, nothing ever
/// moves, and the memory is reused, so a search allocates nothing per model.
class Arena {
 public:
  /// Gives back all that was taken during its life.
  class Scope {
   public:
    explicit Scope(Arena& arena) : arena_(arena), chunk_(arena.chunk_), used_(arena.used_) {}
    Scope(const Scope&) = delete;
    Scope& operator=(const Scope&) = delete;
    ~Scope() {
      arena_.chunk_ = chunk_;
      arena_.used_ = used_;
    }

   private:
    Arena& arena_;
    std::size_t chunk_, used_;
  };

  Arena() { chunks_.push_back(make_chunk(first_chunk)); }

  /// Uninitialised room for `count` values. A whole vector register may be read or written at
  /// its end.
  template <class T>
  T* take(std::size_t count) {
    static_assert(std::is_trivially_destructible_v<T> && alignof(T) <= grain);
    const std::size_t bytes = (count * sizeof(T) + grain - 1) / grain * grain + slack;
    if (used_ + bytes > chunks_[chunk_].size) advance(bytes);
    std::byte* start = chunks_[chunk_].bytes.get() + used_;
    used_ += bytes;
    return reinterpret_cast<T*>(start);
  }

 private:
  static constexpr std::size_t grain = 16, slack = 64, first_chunk = 1 << 15;

  struct Chunk {
    std::unique_ptr<std::byte[]> bytes;
    std::size_t size;
  };

  static Chunk make_chunk(std::size_t size) {
    return {std::make_unique_for_overwrite<std::byte[]>(size), size};
  }

  [[gnu::noinline]] void advance(std::size_t bytes) {
    const std::size_t size = std::max(bytes, 2 * chunks_[chunk_].size);
    if (chunk_ + 1 == chunks_.size()) chunks_.push_back(make_chunk(size));
    if (chunks_[chunk_ + 1].size < bytes) chunks_[chunk_ + 1] = make_chunk(size);
    ++chunk_;
    used_ = 0;
  }

  std::vector<Chunk> chunks_;
  std::size_t chunk_ = 0, used_ = 0;
};

}  // namespace polyclone
