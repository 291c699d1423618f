// The bound. A class is a set of vertices in conflict with each other, with a weight. If the
// classes of each vertex weigh as much as it does, no clique weighs more than all classes. A
// further vertex is covered for nothing if no clique with it meets each of some classes, as unit
// propagation shows.
#pragma once

namespace polyclone::POLYCLONE_SIMD::heaviest {

/// For a template's number of words: it is known only at run time.
inline constexpr std::size_t any_words = 0;

/// Some vertices of the graph, numbered anew.
template <std::size_t fixed_words>
struct Subgraph {
  const Word* matrix;
  const Weight* weights;
  const Index* names;
  std::size_t size;

  std::size_t words() const { return fixed_words == any_words ? words_for(size) : fixed_words; }
  const Word* conflicts(Index vertex) const { return matrix + vertex * words(); }
};

template <std::size_t fixed_words>
class Cover {
 public:
  /// For subgraphs of up to so many vertices. `uniform` says that each weighs 1.
  Cover(std::size_t vertices, bool uniform, Arena& arena)
      : uniform_(uniform),
        plane_(words_for(vertices) * word_bits + 8),
        members_(arena.take<Word>(plane() * words_for(vertices))),
        struck_(arena.take<Word>(vertices * words_for(vertices))),
        spare_(arena.take<Weight>(vertices)),
        lacking_(arena.take<Weight>(vertices)),
        units_(arena.take<Unit>(vertices)),
        class_(arena.take<Index>(vertices)),
        reasons_(arena.take<Index>(vertices + 1)),
        loans_(arena.take<Loan>(most_loans + vertices)) {}

  /// Writes the candidates to branch on: no clique of the others weighs more than `allowed`.
  /// Returns whether there are any.
  bool find_branches(const Subgraph<fixed_words>& graph, const Word* candidates, Weight allowed,
                     Word* branches) {
    graph_ = graph;
    words_ = graph.words();
    if (!colour(candidates, allowed, branches)) return false;
    for (std::size_t at = 0; at < words(); ++at) {
      covered_[at] = candidates[at] & ~branches[at];
      // A vertex that is covered in part leaves its classes, to keep them small.
      for (Index colour = 0; !uniform_ && colour < classes_; ++colour)
        members(colour, at) &= covered_[at];
    }
    for (std::size_t at = 0; at < words(); ++at) {
      for (const Index offset : ones(branches[at])) {
        if (!absorb(at * word_bits + offset)) continue;
        branches[at] ^= bit(offset);
        covered_[at] |= bit(offset);
      }
    }
    return any({branches, words()});
  }

  /// Since the last call, in the units of a poll.
  std::size_t take_work() { return std::size_t{std::exchange(steps_, 0)} * (6 + words()) / 18; }

 private:
  static constexpr std::size_t most_words =
      fixed_words == any_words ? words_for(best_clique::most_vertices) : fixed_words;
  /// A vertex that needs more is branched on.
  static constexpr std::size_t most_loans = 256;
  using Row = std::array<Word, most_words>;

  /// A class with one vertex left.
  struct Unit {
    Index colour, vertex;
  };
  /// Weight that a class has spent on the vertex at hand.
  struct Loan {
    Index colour;
    Weight weight;
  };

  std::size_t words() const { return fixed_words == any_words ? words_ : fixed_words; }
  const Word* conflicts_of(Index vertex) const { return graph_.matrix + vertex * words(); }
  std::size_t plane() const { return fixed_words == any_words ? plane_ : fixed_words * word_bits; }
  std::size_t blocks() const { return fixed_words == 1 ? 1 : words_for(classes_); }
  Word& members(Index colour, std::size_t at) { return members_[at * plane() + colour]; }
  void join(Index colour, Index vertex) { members(colour, vertex / word_bits) |= bit(vertex); }

  /// Makes greedy classes, each as heavy as the least that a member lacks, until `allowed` is
  /// spent. Returns whether any vertex is left over.
  [[gnu::noinline]] bool colour(const Word* candidates, Weight allowed, Word* left_over) {
    Row left;
    for (std::size_t at = 0; at < words(); ++at) left[at] = candidates[at];
    if (!uniform_) std::copy_n(graph_.weights, graph_.size, lacking_);
    Index classes = 0;
    std::size_t steps = 8;
    for (; allowed > 0 && any({left.data(), words()}); ++classes) {
      const std::size_t size = pick_class(left, classes);
      Weight weight = 1;
      if (!uniform_) {
        weight = allowed;
        for (const Index vertex : std::span(class_, size))
          weight = std::min(weight, lacking_[vertex]);
        for (const Index vertex : std::span(class_, size))
          left[vertex / word_bits] ^= static_cast<Word>((lacking_[vertex] -= weight) == 0)
                                      << vertex % word_bits;
      }
      allowed -= spare_[classes] = weight;
      steps += 2 + (uniform_ ? size : 2 * size);
    }
    steps_ += steps;
    classes_ = classes;
    for (std::size_t at = 0; at < blocks(); ++at) usable_[at] = low_bits(classes - at * word_bits);
    for (std::size_t at = 0; at < words(); ++at) left_over[at] = left[at];
    return any({left.data(), words()});
  }

  /// Takes each vertex that is in conflict with all before it. Returns how many are in `class_`.
  /// With uniform weights that covers them, and they leave.
  [[gnu::always_inline]] std::size_t pick_class(Row& left, Index colour) {
    std::size_t size = 0;
    // With two words, the second is kept in a register, which saves a loop of unforeseen length.
    Word last = left[words() - 1];
    for (std::size_t at = 0; at < words(); ++at) {
      Word open = fixed_words == 2 && at == 1 ? last : left[at], chosen = 0;
      for (std::size_t member = 0; fixed_words != 2 && left[at] != 0 && member < size; ++member)
        open &= conflicts_of(class_[member])[at];
      while (open != 0) {
        const Index vertex = class_[size++] = at * word_bits + lowest(open);
        chosen |= open & -open;
        open &= conflicts_of(vertex)[at];
        if (fixed_words == 2) last &= conflicts_of(vertex)[1];
      }
      members(colour, at) = chosen;
      if (uniform_) left[at] ^= chosen;
    }
    return size;
  }

  /// Tries to cover a vertex with the weight that the classes have not spent on others.
  [[gnu::noinline]] bool absorb(Index vertex) {
    Weight lacking = graph_.weights[vertex];
    // A class with no neighbour of the vertex is a home for it.
    Row neighbours, usable, homes;
    for (std::size_t at = 0; at < words(); ++at)
      neighbours[at] = covered_[at] & ~conflicts_of(vertex)[at];
    for (std::size_t block = 0; block < blocks(); ++block) {
      const FewHits hits = scan(block, usable_[block], neighbours);
      homes[block] = hits.none;
      usable[block] = usable_[block] & ~hits.none;
      first_units_[block] = hits.at_most_one;
      for (const Index offset : ones(hits.none)) lacking -= spare_[block * word_bits + offset];
    }
    std::size_t loans = 0;
    while (lacking > 0) {
      const std::size_t count = loans < most_loans ? refute(neighbours, usable) : 0;
      if (count == 0) {
        for (const Loan& loan : std::span(loans_, loans)) {
          spare_[loan.colour] += loan.weight;
          set(usable_, loan.colour);
        }
        return false;
      }
      if (count == 2 && recolour(vertex, lacking)) break;
      Weight weight = lacking;
      for (const Index colour : std::span(reasons_, count))
        weight = std::min(weight, spare_[colour]);
      for (const Index colour : std::span(reasons_, count)) {
        loans_[loans++] = {colour, weight};
        const Word spent = static_cast<Word>((spare_[colour] -= weight) == 0) << colour % word_bits;
        usable[colour / word_bits] &= ~spent;
        usable_[colour / word_bits] &= ~spent;
      }
      lacking -= weight;
    }
    for (std::size_t block = 0; block < blocks(); ++block)
      for (const Index offset : ones(homes[block])) join(block * word_bits + offset, vertex);
    return true;
  }

  FewHits scan(std::size_t block, Word wanted, const Row& row) {
    steps_ += 4;
    return few_hits(members_ + block * word_bits, plane(), wanted, {row.data(), words()});
  }

  /// Looks for classes that no clique within `neighbours` meets all of. Returns how many it has
  /// written to `reasons_`, or 0.
  std::size_t refute(const Row& neighbours, const Row& usable) {
    Row alive, waiting, units;
    for (std::size_t at = 0; at < words(); ++at) alive[at] = neighbours[at];
    for (std::size_t block = 0; block < blocks(); ++block)
      waiting[block] = usable[block], units[block] = usable[block] & first_units_[block];
    for (std::size_t count = 0, before = 0;; before = count) {
      for (std::size_t block = 0; block < blocks(); ++block) {
        waiting[block] ^= units[block];
        for (const Index offset : ones(units[block])) {
          const Index colour = block * word_bits + offset;
          Index vertex = no_index;
          for (std::size_t at = 0; at < words(); ++at) {
            const Word word = members(colour, at) & alive[at];
            vertex = word != 0 ? at * word_bits + lowest(word) : vertex;
          }
          if (vertex == no_index) return explain(colour, count);
          for (std::size_t at = 0; at < words(); ++at)
            alive[at] ^= struck_[count * words() + at] = alive[at] & conflicts_of(vertex)[at];
          units_[count++] = {colour, vertex};
          steps_ += 2;
        }
      }
      if (count == before) return 0;
      for (std::size_t block = 0; block < blocks(); ++block) {
        const FewHits hits = scan(block, waiting[block], alive);
        if (hits.none != 0) return explain(block * word_bits + lowest(hits.none), count);
        units[block] = hits.at_most_one;
      }
    }
  }

  /// Traces an emptied class back to the units that struck its members, and so on.
  std::size_t explain(Index emptied, std::size_t units) {
    Row needed;
    for (std::size_t at = 0; at < words(); ++at) needed[at] = members(emptied, at);
    std::size_t count = 0;
    reasons_[count++] = emptied;
    steps_ += 4 + units;
    while (units-- > 0) {
      Word shared = 0;
      for (std::size_t at = 0; at < words(); ++at)
        shared |= needed[at] & struck_[units * words() + at];
      if (shared == 0) continue;
      last_reason_ = units_[units];
      reasons_[count++] = last_reason_.colour;
      for (std::size_t at = 0; at < words(); ++at) needed[at] |= members(last_reason_.colour, at);
    }
    return count;
  }

  /// With two reasons, the vertex may take the unit's place, if that can move to the emptied class.
  /// This spends neither.
  bool recolour(Index vertex, Weight lacking) {
    const auto [from, moved] = last_reason_;
    const Index to = reasons_[0];
    if (spare_[from] < lacking || spare_[to] < spare_[from]) return false;
    for (std::size_t at = 0; at < words(); ++at) {
      if ((members(to, at) & ~conflicts_of(moved)[at]) != 0) return false;
    }
    members(from, moved / word_bits) ^= bit(moved);
    join(to, moved);
    join(from, vertex);
    return true;
  }

  bool uniform_;
  Subgraph<fixed_words> graph_{};
  /// Not of the type of a word, or each store to a row would make the compiler read them again.
  Index plane_, words_ = 0, classes_ = 0, steps_ = 0;
  /// Word by word, so that many classes are tested at once.
  Word* members_;
  /// By unit, the vertices that it was the first to rule out.
  Word* struck_;
  /// By class, what it has not spent; and by vertex, what colouring has not covered.
  Weight *spare_, *lacking_;
  Unit* units_;
  /// The vertices of the latest class, and the classes of the latest refutation.
  Index *class_, *reasons_;
  Loan* loans_;
  Unit last_reason_{};
  Row covered_;
  /// Sets of classes: those with weight to spare, and those with one neighbour of the vertex.
  Row usable_, first_units_;
};

}  // namespace polyclone::POLYCLONE_SIMD::heaviest
