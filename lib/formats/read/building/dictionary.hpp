#pragma once

#include <unordered_map>

#include "formats/read/reading.hpp"

namespace polyclone {

/// Numbers words in the order of their arrival. Open addressing keeps millions of them quick.
/// Two Unicode spellings are one word, which keeps the first.
class Dictionary {
 public:
  Column add(std::string_view word, const Budget& budget);
  std::optional<Column> find(std::string_view word) const;

  std::size_t size() const { return words_.size(); }
  const std::vector<std::string>& words() const { return words_; }
  std::vector<std::string> take_words() && { return std::move(words_); }

 private:
  static constexpr Column vacant = ~Column{0};
  struct Slot {
    std::uint32_t hash = 0;
    Column number = vacant;
  };

  /// The word's slot, or the vacant one where it belongs.
  std::size_t place_of(std::string_view word, std::uint32_t hash) const;
  std::optional<Column> find_exactly(std::string_view word) const;
  std::optional<Column> find_composed(const std::string& normal) const;
  void grow(const Budget& budget);

  std::vector<Slot> slots_;
  std::vector<std::string> words_;
  /// The words that came in another form than the composed one, by that form.
  std::unordered_map<std::string, Column> uncomposed_;
};

}  // namespace polyclone
