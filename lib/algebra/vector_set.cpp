#include "algebra/vector_set.hpp"

#include <array>
#include <cstring>
#include <utility>

#include "core/pages.hpp"
#include "polyclone/error.hpp"

namespace polyclone {
namespace {

constexpr std::size_t chunk_bytes = 1 << 16, slab_bytes = 1 << 24;
constexpr unsigned first_table_bits = 6, last_table_bits = 32;
constexpr std::size_t slots_copied_per_lookup = 64;
/// A smaller set stays in the cache.
constexpr std::size_t bytes_worth_prefetching = 1 << 20;

Word word_at(const Value* bytes) {
  Word word = 0;
  std::memcpy(&word, bytes, sizeof word);
  return word;
}

Word mix(Word a, Word b) {
  const auto product = DoubleWord{a} * b;
  return static_cast<Word>(product) ^ static_cast<Word>(product >> 64);
}

bool equal(const Value* a, const Value* b, std::size_t stride) {
  Word differences = 0;
  for (std::size_t at = 0; at < stride; at += vector_grain) {
    differences |=
        (word_at(a + at) ^ word_at(b + at)) | (word_at(a + at + 8) ^ word_at(b + at + 8));
  }
  return differences == 0;
}

}  // namespace

// calloc leaves it to the kernel to clear each page at its first use.
VectorSet::Slots::Slots(unsigned size_bits)
    : bits(size_bits), slots(static_cast<Slot*>(std::calloc(size(), sizeof(Slot)))) {
  if (!slots) throw std::bad_alloc();
  ask_for_huge_pages(slots.get(), size() * sizeof(Slot));
}

void VectorSet::Slots::add(Slot slot) {
  std::size_t at = home(slot.hash);
  while (slots[at].number != 0) at = after(at);
  slots[at] = slot;
}

VectorSet::VectorSet(std::size_t width)
    : stride_(stride_for(width)),
      chunk_bits_(std::bit_width(chunk_bytes / 2 / std::max(stride_, vector_grain))),
      table_(first_table_bits) {}

inline VectorSet::Hash VectorSet::hash_of(const Value* vector) const {
  constexpr Word golden = 0x9e3779b97f4a7c15, root_of_three = 0xbb67ae8584caa73b;
  Word hash = 0;
  for (std::size_t at = 0; at < stride_; at += vector_grain) {
    hash += mix(word_at(vector + at) ^ golden, word_at(vector + at + 8) ^ root_of_three ^ hash);
  }
  return (hash * golden) >> 32;
}

inline bool VectorSet::is_in(const Slots& table, const Value* vector, Hash hash) const {
  for (std::size_t at = table.home(hash); table.slots[at].number != 0; at = table.after(at)) {
    const Slot slot = table.slots[at];
    if (slot.hash == hash && equal(vector, place_of(slot.number - 1), stride_)) return true;
  }
  return false;
}

/// The first member with this hash, or else any member.
inline const Value* VectorSet::likely_match(Hash hash) const {
  std::size_t at = table_.home(hash);
  while (table_.slots[at].number != 0 && table_.slots[at].hash != hash) at = table_.after(at);
  return place_of(std::max<Index>(table_.slots[at].number, 1) - 1);
}

inline bool VectorSet::holds(const Value* vector, Hash hash) const {
  return is_in(table_, vector, hash) || (former_ && is_in(*former_, vector, hash));
}

bool VectorSet::contains(const Value* vector) const { return holds(vector, hash_of(vector)); }

void VectorSet::insert(const Value* vectors, std::size_t count, const Budget& budget) {
  for (std::size_t done = 0; done < count; done += batch_size) {
    insert_batch(vectors + done * stride_, std::min(batch_size, count - done), budget);
  }
}

Word VectorSet::insert_batch(const Value* vectors, std::size_t count, const Budget& budget) {
  std::array<Hash, batch_size> hashes;
  for (std::size_t at = 0; at < count; ++at) {
    hashes[at] = hash_of(vectors + at * stride_);
    __builtin_prefetch(&table_.slots[table_.home(hashes[at])]);
    if (former_) __builtin_prefetch(&former_->slots[former_->home(hashes[at])]);
  }
  if (size_ * stride_ > bytes_worth_prefetching) {
    for (std::size_t at = 0; at < count; ++at) __builtin_prefetch(likely_match(hashes[at]));
  }
  Word added = 0;
  for (std::size_t at = 0; at < count; ++at) {
    if (former_) keep_growing(slots_copied_per_lookup);
    const Value* vector = vectors + at * stride_;
    if (holds(vector, hashes[at])) continue;
    append(vector, hashes[at], budget);
    added |= bit(at);
  }
  return added;
}

void VectorSet::append(const Value* vector, Hash hash, const Budget& budget) {
  if (2 * size_ >= table_.size()) start_growing(budget);
  if (size_ >> chunk_bits_ == chunks_.size()) add_chunks(budget);
  std::copy_n(vector, stride_, place_of(size_));
  table_.add({hash, static_cast<Index>(++size_)});
}

void VectorSet::add_chunks(const Budget& budget) {
  const std::size_t bytes = chunk_size() * stride_;
  const std::size_t count = 1 + std::min(chunks_.size() / 4, slab_bytes / (bytes + 1));
  budget.require(static_cast<double>(count * bytes), "the set of vectors found");
  Value* slab = slabs_.emplace_back(std::make_unique_for_overwrite<Value[]>(count * bytes)).get();
  ask_for_huge_pages(slab, count * bytes);
  for (std::size_t chunk = 0; chunk < count; ++chunk) chunks_.push_back(slab + chunk * bytes);
}

void VectorSet::start_growing(const Budget& budget) {
  if (table_.bits == last_table_bits) {
    throw Stopped(Ending::out_of_memory, "the closure has more members than one set can hold",
                  "keep fewer columns");
  }
  budget.require(2.0 * static_cast<double>(table_.size() * sizeof(Slot)),
                 "the set of vectors found");
  former_ = std::make_unique<Slots>(table_.bits + 1);
  std::swap(table_, *former_);
  copied_ = 0;
}

void VectorSet::keep_growing(std::size_t slots) {
  for (const std::size_t end = std::min(former_->size(), copied_ + slots); copied_ < end;
       ++copied_) {
    if (former_->slots[copied_].number != 0) table_.add(former_->slots[copied_]);
  }
  if (copied_ == former_->size()) former_.reset();
}

}  // namespace polyclone
