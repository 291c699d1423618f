// Cache keys for the parts of packed components. They do not depend on the packing, so a part is
// found again in any component that it comes up in. For kernels, after simd/begin.hpp.
#pragma once

#include "packed_parts.hpp"

namespace polyclone::POLYCLONE_SIMD::packed_parts {

/// Writes fields of any length end to end.
class KeyWriter {
 public:
  explicit KeyWriter(Word* words) : words_(words) { words_[0] = 0; }

  void add_bits(Word bits, std::size_t count) {
    const std::size_t at = length_ / word_bits, used = length_ % word_bits;
    words_[at] |= bits << used;
    words_[at + 1] = bits >> 1 >> (word_bits - 1 - used);
    length_ += count;
  }

  /// Takes as many bits as the universe has members.
  template <class Set>
  void add_set(Set set, Set universe) {
    add_bits(gather_bits(low_word(set), low_word(universe)), count_ones(low_word(universe)));
    if (high_word(universe) == 0) return;
    add_bits(gather_bits(high_word(set), high_word(universe)), count_ones(high_word(universe)));
  }

  ConstBits key() const { return {words_, words_for(length_)}; }

 private:
  Word* words_;
  std::size_t length_ = 0;
};

template <class Set>
class Keys {
 public:
  explicit Keys(const PackedTask& job)
      : arena_(job.arena), names_(job.packed.names), clause_bits_(job.packed.clause_bits) {
    for (Index variable = 0, count = 0; variable < names_.size(); ++variable) {
      const Index word = names_[variable] / word_bits;
      if (count == 0 || sources_[count - 1].word != word)
        sources_[count++] = {0, 0, word, variable};
      sources_[count - 1].members |= Set{1} << variable;
      sources_[count - 1].places |= bit(names_[variable]);
      source_of_[variable] = count - 1;
    }
  }

  /// The key lies in the arena. Links are told by the variables' names; without any, a part is
  /// nothing but its lists. The names also tell the clauses that are still whole.
  ConstBits of(const Part<Set>& part, bool linked) const {
    const std::size_t longest = 8 + 2 * (count_ones(part.open) + part.edges.size()) +
                                6 * part.terms.size() + part.clauses.size();
    KeyWriter writer(arena_.take<Word>(longest));
    writer.add_bits(linked ? linked_key : unlinked_key, 2);
    writer.add_bits(count_ones(part.open), 7);
    if (linked) add_names(writer, part.open);
    if (!part.edges.empty() || !part.terms.empty()) add_lists(writer, part);
    for (const Clause<Set>& clause : part.clauses) {
      writer.add_bits(clause.number & clause.shortened, clause_bits_ & clause.shortened);
    }
    return writer.key();
  }

 private:
  /// The variables that come from one word of the formula's rows, and their places in it.
  struct Source {
    Set members;
    Word places;
    Index word, first;
  };

  void add_names(KeyWriter& writer, Set open) const {
    while (open != 0) {
      const Source& source = sources_[source_of_[lowest_of(open)]];
      writer.add_bits(source.word, 26);
      writer.add_bits(scatter_bits(low_word(open >> source.first), source.places), word_bits);
      open &= ~source.members;
    }
  }

  static void add_lists(KeyWriter& writer, const Part<Set>& part) {
    const Set disjunctions = part.disjunctions();
    Set ones = 0;
    for (const Term<Set>& term : part.terms) ones |= term.cube.ones;
    writer.add_bits(part.edges.size() + part.terms.size(), 32);
    writer.add_bits(count_ones(disjunctions), 7);
    writer.add_set(ones, part.open);
    for (const Set edge : part.edges) writer.add_set(edge, part.open);
    for (const Term<Set>& term : part.terms) {
      writer.add_set(term.cube.zeros, part.open);
      if (ones != 0) writer.add_set(term.cube.ones, ones);
      if (count_ones(disjunctions) > 1) writer.add_set(term.disjunctions, disjunctions);
    }
  }

  Arena& arena_;
  std::span<const Index> names_;
  unsigned clause_bits_;
  std::array<Source, 8 * sizeof(Set)> sources_;
  std::array<std::uint8_t, 8 * sizeof(Set)> source_of_;
};

}  // namespace polyclone::POLYCLONE_SIMD::packed_parts
