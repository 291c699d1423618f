#pragma once

#include "core/budget.hpp"
#include "solver/block.hpp"
#include "solver/bounds.hpp"

namespace polyclone {

class Grades;

/// Where a sink delivers. Each function may end the search by throwing.
class Consumer {
 public:
  virtual ~Consumer() = default;
  virtual void take(const Block& /*block*/) {}
  /// In place of `take`, when only the number of models is wanted.
  virtual void tally(std::uint64_t /*models*/) {}
  /// Called regularly while the search works.
  virtual void tick() {}
};

/// What a search writes its models to, on one thread. It gathers them into blocks, hands a partial
/// block over when the search is slow, and ends the search, by an exception, when the run is over.
class Sink {
 public:
  struct Settings {
    std::size_t width = 0;
    bool counting = false;
    std::size_t block_size = 0;  ///< 0 for the fastest
    Bounds bounds;
    bool with_supports = false;
    Grades* grades = nullptr;
    bool by_weight = false;
  };

  /// Wider models that come as lists stay lists.
  static constexpr std::size_t packed_width = 512;

  Sink(Consumer& consumer, const Budget& budget, Settings settings);

  const Budget& budget() const { return budget_; }

  /// Reports work, in units of roughly 10 ns. A search must do so at least every millisecond.
  void poll(std::size_t work = 1) {
    until_tick_ -= static_cast<std::ptrdiff_t>(work);
    if (until_tick_ < 0) [[unlikely]]
      tick();
  }

  /// Whether the search may call `tally` and skip building its models. It need not.
  bool counting() const { return counting_; }
  void tally(std::uint64_t models) { tallied_ += models; }
  /// If there are any, a search that declares so may tally there instead. `by_weight`, it must.
  Grades* grades() const { return grades_; }
  bool by_weight() const { return by_weight_; }

  /// Whether none of so many next models is wanted. They are then tallied, and must not be given.
  /// A search need not ask.
  bool skips(std::uint64_t models) {
    if (tallied_ + size_ + models > unwanted_) return false;
    tally(models);
    return true;
  }
  /// Says so of the models that follow those handed over.
  void pass_over(std::uint64_t models) { unwanted_ = models; }

  /// They may tighten during any call of the sink. Pruning by older ones is sound.
  const Bounds& bounds() const { return bounds_; }
  void tighten(const Bounds& bounds) { bounds_ = bounds; }

  /// Whether a search that obeys the support must tell each model's: by `set_support` just before
  /// it emits one, or in `support_room()`. Never while counting.
  bool wants_supports() const { return !supports_.empty(); }
  void set_support(Index support) { supports_[size_] = support; }

  /// Says that the bits and lists from now on give each model's zeros.
  void set_complemented(bool complemented);

  /// A whole model.
  void emit_bits(ConstBits model) { emit_packed(model.data()); }
  void emit_values(std::span<const std::uint8_t> model);
  void emit_set(SetView model);

  /// For the tightest loops: `room()` has space for one or more rows of bits, and `commit` says
  /// how many were written. Not for use while counting.
  struct Room {
    Word* words;
    std::size_t rows;
  };
  Room room() {
    if (layout_ != Block::Layout::bits) [[unlikely]]
      start_block(Block::Layout::bits);
    return {words_.data() + size_ * stride_, capacity_ - size_};
  }
  /// For the rows of the last `room()`.
  Index* support_room() { return supports_.data() + size_; }
  void commit(std::size_t rows) {
    size_ += rows;
    if (size_ == capacity_) [[unlikely]]
      hand_over();
  }

  /// A search that grows its model keeps the variables chosen so far here, each at most once.
  void push(Index variable) {
    chosen_[depth_++] = variable;
    polyclone::set(chosen_bits_, variable);
  }
  std::size_t depth() const { return depth_; }
  ConstBits chosen() const { return chosen_bits_; }
  void pop_to(std::size_t depth) {
    while (depth_ > depth) reset(chosen_bits_, chosen_[--depth_]);
  }

  /// The chosen variables, and `names[i]` for each bit i of `more`.
  void emit_chosen(Word more = 0, const Index* names = nullptr) {
    if (counting_) return tally(1);
    if (width_ > packed_width) return emit_chosen_list(more, names);
    Word* row = room().words;
    for (std::size_t at = 0, end = stride_; at < end; ++at) row[at] = chosen_bits_[at];
    for (const Index at : ones(more)) row[names[at] / word_bits] |= bit(names[at]);
    commit(1);
  }

  /// Hands over what is waiting.
  void flush();

 private:
  void emit_packed(const Word* model) {
    if (counting_) return tally(1);
    std::copy_n(model, stride_, room().words);
    commit(1);
  }
  void emit_chosen_list(Word more, const Index* names);
  Index* list_room(std::size_t most);
  void commit_list(const Index* end);
  void start_block(Block::Layout layout);
  void hand_over();
  void tick();

  Consumer& consumer_;
  const Budget& budget_;
  std::size_t width_, block_size_;
  Grades* grades_;
  bool counting_, by_weight_, complemented_ = false, unsorted_ = false;
  std::ptrdiff_t until_tick_ = 0;
  Clock::time_point last_flush_ = Clock::now();
  std::uint64_t tallied_ = 0, unwanted_ = 0;

  Block::Layout layout_ = Block::Layout::bits;
  std::size_t stride_, size_ = 0, capacity_ = 1;
  std::vector<Word> words_;
  std::vector<Index> items_, starts_, supports_;

  std::vector<Index> chosen_;
  std::size_t depth_ = 0;
  BitRow chosen_bits_;
  Bounds bounds_;
};

}  // namespace polyclone
