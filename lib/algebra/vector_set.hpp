#pragma once

#include <cstdlib>
#include <memory>

#include "algebra/vectors.hpp"
#include "bits/bits.hpp"
#include "core/budget.hpp"

namespace polyclone {

/// Distinct vectors, numbered in the order of their arrival. They never move, and the hash table
/// grows a few slots at a time, so no insertion takes long.
class VectorSet {
 public:
  static constexpr std::size_t batch_size = 32;

  explicit VectorSet(std::size_t width);

  std::size_t size() const { return size_; }
  const Value* operator[](std::size_t index) const { return place_of(index); }
  /// How many vectors lie side by side from this one on, at most.
  std::size_t run_from(std::size_t index) const { return chunk_size() - index % chunk_size(); }

  bool contains(const Value* vector) const;
  /// Adds those that are new, of `count` vectors that lie side by side.
  void insert(const Value* vectors, std::size_t count, const Budget& budget);
  /// The same for at most `batch_size` vectors, whose lookups overlap. Returns which were new.
  Word insert_batch(const Value* vectors, std::size_t count, const Budget& budget);

 private:
  using Hash = std::uint32_t;
  struct Slot {
    Hash hash;
    Index number;  ///< from 1, and 0 in a free slot
  };

  /// Open addressing. A hash's high bits give its first slot, so a larger table fills in order.
  struct Slots {
    explicit Slots(unsigned size_bits);
    std::size_t size() const { return std::size_t{1} << bits; }
    std::size_t home(Hash hash) const { return hash >> (32 - bits); }
    std::size_t after(std::size_t at) const { return (at + 1) & (size() - 1); }
    void add(Slot slot);

    struct Free {
      void operator()(Slot* memory) const { std::free(memory); }
    };
    unsigned bits;
    std::unique_ptr<Slot[], Free> slots;
  };

  std::size_t chunk_size() const { return std::size_t{1} << chunk_bits_; }
  Value* place_of(std::size_t index) const {
    return chunks_[index >> chunk_bits_] + (index & (chunk_size() - 1)) * stride_;
  }
  Hash hash_of(const Value* vector) const;
  bool is_in(const Slots& table, const Value* vector, Hash hash) const;
  const Value* likely_match(Hash hash) const;
  bool holds(const Value* vector, Hash hash) const;
  void append(const Value* vector, Hash hash, const Budget& budget);
  void add_chunks(const Budget& budget);
  void start_growing(const Budget& budget);
  void keep_growing(std::size_t slots);

  std::size_t stride_, size_ = 0;
  unsigned chunk_bits_;
  std::vector<Value*> chunks_;
  /// Each holds some chunks.
  std::vector<std::unique_ptr<Value[]>> slabs_;
  Slots table_;
  /// The table before the last growth, until all its slots are copied.
  std::unique_ptr<Slots> former_;
  std::size_t copied_ = 0;
};

}  // namespace polyclone
