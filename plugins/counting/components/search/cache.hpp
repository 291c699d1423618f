// A map from rows of words to rows of words, of bounded size. Keys are compared in full. Entries
// lie end to end in one array, which starts small; when it may grow no more, the half that was
// cheapest to compute is dropped.
#pragma once

#include <optional>

#include "bits/bits.hpp"
#include "core/budget.hpp"

namespace polyclone::components {

/// The low bits of a key's first word say what the rest means.
enum KeyKind : Word { wide_key, linked_key, unlinked_key };

class Cache {
 public:
  explicit Cache(std::size_t most_bytes) : most_bytes_(most_bytes) {}

  /// The value is valid until the next `store`.
  std::optional<ConstBits> find(ConstBits key) const {
    if (slots_.empty()) return std::nullopt;
    const Word hash = hash_of(key);
    for (std::size_t at = home(hash); slots_[at].key_at != 0; at = next(at)) {
      if (slots_[at].check != static_cast<Index>(hash)) continue;
      const Word* stored = words_.data() + slots_[at].key_at;
      const auto header = std::bit_cast<Header>(stored[-1]);
      if (std::ranges::equal(key, ConstBits(stored, header.key_words))) {
        return ConstBits(stored + header.key_words, header.value_words);
      }
    }
    return std::nullopt;
  }

  /// `work` is what it would take to compute the value again.
  void store(ConstBits key, ConstBits value, std::uint64_t work, const Budget& budget);

 private:
  struct Header {
    Word key_words : 32;
    Word value_words : 26;
    Word worth : 6;

    std::size_t entry_words() const { return std::size_t{1} + key_words + value_words; }
  };
  struct Slot {
    Index check = 0;
    Index key_at = 0;
  };

  static Word hash_of(ConstBits key) {
    Word hash = 0;
    for (const Word word : key) {
      hash = (hash ^ word) * 0x9e3779b97f4a7c15;
      hash ^= hash >> 32;
    }
    return hash * 0xd6e8feb86659fd93;
  }
  std::size_t home(Word hash) const { return (hash >> 32) * slots_.size() >> 32; }
  std::size_t next(std::size_t at) const { return at + 1 == slots_.size() ? 0 : at + 1; }

  bool has_room(std::size_t words) const;
  bool grow(const Budget& budget);
  void drop_cheaper_half();
  void index_entry(std::size_t at);
  void rebuild_index(std::size_t slots);

  std::size_t most_bytes_;
  std::vector<Word> words_;
  std::vector<Slot> slots_;
  std::size_t entries_ = 0;
};

}  // namespace polyclone::components
