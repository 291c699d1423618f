#include "solver/sink.hpp"

#include <cstring>
#include <utility>

namespace polyclone {
namespace {

constexpr std::ptrdiff_t work_per_tick = 1 << 14;
constexpr double longest_wait = 0.005;
// A block and its text should stay in the second-level cache.
constexpr std::size_t most_rows = 2048, most_words = 4096, most_items = 1 << 15;

/// Sorts distinct items by their ranks, which has no branch to mispredict. It reads all the room.
template <std::size_t vectors>
void sort_few(Index* items, std::int32_t size) {
  using Four [[gnu::vector_size(16)]] = std::int32_t;
  Four keys[vectors], ranks[vectors] = {};
  std::memcpy(keys, items, sizeof keys);
  for (std::int32_t at = 0; at < std::int32_t{vectors}; ++at)
    keys[at] = (keys[at] | (Four{0, 1, 2, 3} + 4 * at >= size)) & INT32_MAX;
#pragma GCC unroll 16
  for (std::size_t other = 0; other < 4 * vectors; ++other) {
    for (std::size_t at = 0; at < vectors; ++at) ranks[at] -= keys[at] > keys[other / 4][other % 4];
  }
  // What lies past the end has the rank `size`, and is put back.
  const Index next = items[size];
#pragma GCC unroll 16
  for (std::size_t at = 0; at < 4 * vectors; ++at)
    items[ranks[at / 4][at % 4]] = keys[at / 4][at % 4];
  items[size] = next;
}

void sort_list(Index* begin, Index* end) {
  const auto size = static_cast<std::int32_t>(end - begin);
  if (size <= 8) return sort_few<2>(begin, size);
  if (size <= 16) return sort_few<4>(begin, size);
  if (!std::is_sorted(begin, end)) std::sort(begin, end);
}

}  // namespace

Sink::Sink(Consumer& consumer, const Budget& budget, Settings settings)
    : consumer_(consumer),
      budget_(budget),
      width_(settings.width),
      block_size_(settings.block_size == 0 ? most_rows : std::min(settings.block_size, most_rows)),
      grades_(settings.grades),
      counting_(settings.counting),
      by_weight_(settings.by_weight),
      until_tick_(work_per_tick),
      stride_(words_for(width_)),
      words_(counting_ ? 0 : std::max(most_words, words_for(8 * width_))),
      supports_(settings.with_supports && !counting_ ? most_rows + 1 : 0),
      chosen_(width_),
      chosen_bits_(stride_),
      bounds_(settings.bounds) {}

void Sink::set_complemented(bool complemented) {
  if (complemented != complemented_) flush();
  complemented_ = complemented;
}

void Sink::emit_values(std::span<const std::uint8_t> model) {
  if (counting_) return tally(1);
  if (layout_ != Block::Layout::values) start_block(Block::Layout::values);
  std::copy(model.begin(), model.end(), reinterpret_cast<std::uint8_t*>(&words_[size_ * stride_]));
  commit(1);
}

void Sink::emit_set(SetView model) {
  if (counting_) return tally(1);
  if (width_ > packed_width && model.is_list())
    return commit_list(std::ranges::copy(model.list(), list_room(model.size())).out);
  Word* row = room().words;
  model.copy_to({row, stride_});
  commit(1);
}

void Sink::emit_chosen_list(Word more, const Index* names) {
  const bool sparse = depth_ < stride_;
  if (!sparse) {
    const Bits row(room().words, words_for(width_));
    assign(row, chosen_bits_);
    for (const Index at : ones(more)) polyclone::set(row, names[at]);
    return commit(1);
  }
  Index* const items = list_room(depth_ + word_bits);
  Index* end = items + depth_;
  if (depth_ <= 8) [[likely]] {
    std::memcpy(items, chosen_.data(), 8 * sizeof(Index));
  } else {
    std::copy_n(chosen_.begin(), depth_, items);
  }
  for (const Index at : ones(more)) *end++ = names[at];
  unsorted_ = true;
  commit_list(end);
}

/// Space for one list, and for what `sort_few` reads past it.
inline Index* Sink::list_room(std::size_t most) {
  if (layout_ != Block::Layout::lists) [[unlikely]]
    start_block(Block::Layout::lists);
  const std::size_t needed = starts_[size_] + most + 17;
  if (needed > items_.size()) [[unlikely]]
    items_.resize(2 * needed);
  return items_.data() + starts_[size_];
}

inline void Sink::commit_list(const Index* end) {
  const Index items = starts_[++size_] = end - items_.data();
  if (size_ == capacity_ || items >= most_items) [[unlikely]]
    hand_over();
}

void Sink::start_block(Block::Layout layout) {
  flush();
  layout_ = layout;
  stride_ = words_for(layout == Block::Layout::values ? 8 * width_ : width_);
  capacity_ = 1;
  if (layout == Block::Layout::lists) starts_.resize(most_rows + 1);
}

void Sink::hand_over() {
  flush();
  // Blocks start at one model and double, so the first models arrive at once.
  const bool packed = layout_ != Block::Layout::lists && stride_ != 0;
  capacity_ = std::min({2 * capacity_, block_size_, packed ? words_.size() / stride_ : most_rows});
}

void Sink::flush() {
  if (tallied_ + size_ <= unwanted_) tallied_ += std::exchange(size_, 0);
  if (tallied_ != 0) consumer_.tally(std::exchange(tallied_, 0));
  if (size_ == 0) return;
  const std::size_t size = std::exchange(size_, 0);
  if (std::exchange(unsorted_, false)) {
    // Sorted together, the lists need not wait for one another, unless they are neighbours.
    for (const std::size_t first : {0, 1}) {
      for (std::size_t at = first; at < size; at += 2)
        sort_list(&items_[starts_[at]], &items_[starts_[at + 1]]);
    }
  }
  consumer_.take({layout_, width_, size, complemented_, words_.data(), items_.data(),
                  starts_.data(), wants_supports() ? supports_.data() : nullptr});
  if (wants_supports()) supports_[0] = supports_[size];  // the next model's may be set already
  last_flush_ = Clock::now();
  budget_.check();
}

void Sink::tick() {
  until_tick_ = work_per_tick;
  if (counting_ || seconds_since(last_flush_) > longest_wait) flush();
  budget_.check();
  consumer_.tick();
}

}  // namespace polyclone
