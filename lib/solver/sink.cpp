#include "solver/sink.hpp"

#include <array>
#include <cstring>
#include <utility>

namespace polyclone {
namespace {

constexpr std::ptrdiff_t work_per_tick = 1 << 14;
constexpr double longest_wait = 0.005;
// A block and its text should stay in the second-level cache.
constexpr std::size_t most_rows = 2048, most_words = 4096;

/// Sorts distinct items by their ranks, which has no branch to mispredict. It uses all the room.
template <std::size_t room>
void sort_few(Index* items, std::int32_t size) {
  std::array<std::int32_t, room> keys, ranks{};
  for (std::int32_t at = 0; at < std::int32_t{room}; ++at)
    keys[at] = static_cast<std::int32_t>((items[at] | (at < size ? 0 : ~0U)) & INT32_MAX);
  for (const std::int32_t key : keys) {
    for (std::size_t at = 0; at < room; ++at) ranks[at] += keys[at] > key ? 1 : 0;
  }
  for (std::size_t at = 0; at < room; ++at) items[ranks[at]] = keys[at];
}

}  // namespace

Sink::Sink(Consumer& consumer, const Budget& budget, Settings settings)
    : consumer_(consumer),
      budget_(budget),
      width_(settings.width),
      block_size_(settings.block_size == 0 ? most_rows : std::min(settings.block_size, most_rows)),
      counting_(settings.counting),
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
  const auto size = static_cast<std::int32_t>(end - items);
  if (size <= 8) {
    sort_few<8>(items, size);
  } else if (size <= 16) {
    sort_few<16>(items, size);
  } else {
    std::sort(items, end);
  }
  commit_list(end);
}

void Sink::make_list_room(std::size_t most) {
  if (layout_ != Block::Layout::lists) start_block(Block::Layout::lists);
  starts_.resize(most_rows + 1);
  const std::size_t needed = starts_[size_] + most + list_slack;
  if (needed > items_.size()) items_.resize(2 * needed);
}

void Sink::start_block(Block::Layout layout) {
  flush();
  layout_ = layout;
  stride_ = words_for(layout == Block::Layout::values ? 8 * width_ : width_);
  capacity_ = 1;
}

void Sink::hand_over() {
  flush();
  // Blocks start at one model and double, so the first models arrive at once.
  const bool packed = layout_ != Block::Layout::lists && stride_ != 0;
  capacity_ = std::min({2 * capacity_, block_size_, packed ? words_.size() / stride_ : most_rows});
}

void Sink::flush() {
  if (tallied_ != 0) consumer_.tally(std::exchange(tallied_, 0));
  if (size_ == 0) return;
  const std::size_t size = std::exchange(size_, 0);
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
