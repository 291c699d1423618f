#include "algebra/vector_set.hpp"

#include <array>
#include <cstring>
#include <utility>

#include "polyclone/error.hpp"

namespace polyclone {
namespace {

constexpr std::size_t chunk_bytes = 1 << 16;
constexpr unsigned first_table_bits = 6, last_table_bits = 32;
constexpr std::size_t slots_copied_per_lookup = 64;
constexpr std::size_t lookups_in_flight = 32;

Word word_at(const Value* bytes) {
  Word word = 0;
  std::memcpy(&word, bytes, sizeof word);
  return word;
}

Word mix(Word a, Word b) {
  const auto product = __extension__ static_cast<unsigned __int128>(a) * b;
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

inline bool VectorSet::holds(const Value* vector, Hash hash) const {
  return is_in(table_, vector, hash) || (former_ && is_in(*former_, vector, hash));
}

bool VectorSet::contains(const Value* vector) const { return holds(vector, hash_of(vector)); }

void VectorSet::insert(const Value* vectors, std::size_t count, const Budget& budget) {
  std::array<Hash, lookups_in_flight> hashes;
  for (std::size_t done = 0; done < count; done += hashes.size()) {
    const Value* batch = vectors + done * stride_;
    const std::size_t size = std::min(hashes.size(), count - done);
    for (std::size_t at = 0; at < size; ++at) {
      hashes[at] = hash_of(batch + at * stride_);
      __builtin_prefetch(&table_.slots[table_.home(hashes[at])]);
    }
    for (std::size_t at = 0; at < size; ++at) {
      if (former_) keep_growing(slots_copied_per_lookup);
      const Value* vector = batch + at * stride_;
      if (!holds(vector, hashes[at])) append(vector, hashes[at], budget);
    }
  }
}

void VectorSet::append(const Value* vector, Hash hash, const Budget& budget) {
  if (2 * size_ >= table_.size()) start_growing(budget);
  if (size_ >> chunk_bits_ == chunks_.size()) {
    budget.require(static_cast<double>(chunk_size() * stride_), "the set of vectors found");
    chunks_.push_back(std::make_unique_for_overwrite<Value[]>(chunk_size() * stride_));
  }
  std::copy_n(vector, stride_, place_of(size_));
  table_.add({hash, static_cast<Index>(++size_)});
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
