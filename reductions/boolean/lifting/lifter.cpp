#include "boolean/lifting/lifter.hpp"

#include <numeric>

namespace polyclone {
namespace {

constexpr std::size_t most_table_words = 1 << 15, most_block_words = 1 << 15;
constexpr Index has_others = Index{1} << 31;

std::size_t bytes_for(std::size_t width) { return (width + 7) / 8; }

/// The fixed stride lets narrow rows stay in registers.
template <std::size_t Stride>
void look_up(const Block& models, std::size_t count, const Word* tables, std::size_t stride,
             const Word* constants, Word* out) {
  if constexpr (Stride != 0) stride = Stride;
  const std::size_t bytes = bytes_for(models.width), model_stride = words_for(models.width);
  const Word* model = models.words;
  for (std::size_t row = 0; row < count; ++row, out += stride, model += model_stride) {
    Word narrow[Stride + 1];
    Word* sum = Stride != 0 ? narrow : out;
    std::copy_n(constants, stride, sum);
    for (std::size_t at = 0; at < bytes; ++at) {
      const std::size_t value = model[at / 8] >> (at % 8 * 8) & 255;
      const Word* part = tables + (256 * at + value) * stride;
      for (std::size_t word = 0; word < stride; ++word) sum[word] |= part[word];
    }
    if constexpr (Stride != 0) std::copy_n(sum, Stride, out);
  }
}

}  // namespace

Lifter::Lifter(const Lift& lift, const Coding* coding)
    : lift_(lift), coding_(coding), tables_(lift.columns()) {
  if (lift.variables == lift.columns()) return;
  const auto slot = [&](Index column) -> std::size_t {
    if (!lift.is_constant(column)) return lift.sources[column];
    return lift.variables + (lift.sources[column] == Lift::one ? 1 : 0);
  };
  starts_.resize(lift.variables + 3);
  for (Index column = 0; column < lift.columns(); ++column) ++starts_[slot(column) + 1];
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  columns_.resize(lift.columns());
  std::vector<Index> next = starts_;
  for (Index column = 0; column < lift.columns(); ++column) columns_[next[slot(column)]++] = column;
  firsts_.resize(lift.variables);
  for (Index variable = 0; variable < lift.variables; ++variable)
    firsts_[variable] =
        columns_of(variable)[0] | (columns_of(variable).size() > 1 ? has_others : 0);
}

void Lifter::lift(Block models, const std::function<void(const Block&)>& receive) {
  while (models.size != 0) {
    Block vectors = lift_some(models);
    if (coding_ != nullptr) vectors = decode(vectors);
    receive(vectors);
    models.drop_front(vectors.size);
  }
}

Block Lifter::lift_some(const Block& models) {
  Block vectors = models;
  vectors.complemented = models.complemented != lift_.complemented;
  if (lift_.variables == lift_.columns()) return vectors;

  const std::size_t stride = words_for(lift_.columns());
  vectors.width = lift_.columns();
  if (models.layout == Block::Layout::bits &&
      256 * bytes_for(models.width) * stride <= most_table_words) {
    vectors.size = std::min(models.size, std::max<std::size_t>(most_block_words / stride, 1));
    lift_by_tables(models, vectors.size);
    vectors.words = words_.data();
  } else {
    lift_by_lists(models);
    vectors.layout = Block::Layout::lists;
    vectors.size = item_starts_.size() - 1;
    vectors.items = items_.data();
    vectors.starts = item_starts_.data();
  }
  return vectors;
}

Block Lifter::decode(const Block& coded) {
  const std::size_t stride = words_for(8 * coding_->width());
  const std::size_t count = std::min(coded.size, most_block_words / (stride + 1) + 1);
  decoded_.resize(count * stride + words_for(coded.width));
  const Bits spare = Bits(decoded_).last(words_for(coded.width));
  const bool is_plain = coded.layout == Block::Layout::bits && !coded.complemented;
  for (std::size_t row = 0; row < count; ++row) {
    if (!is_plain) coded.set(row).copy_to(spare);
    coding_->decode(is_plain ? coded.bits(row) : spare,
                    reinterpret_cast<Value*>(decoded_.data() + row * stride));
  }
  return {Block::Layout::values, coding_->width(), count, false, decoded_.data()};
}

void Lifter::build_tables() {
  tables_.resize(256 * bytes_for(lift_.variables));
  for (std::size_t entry = 0; entry < tables_.size(); ++entry) {
    const std::size_t value = entry % 256;
    const std::size_t variable = entry / 256 * 8 + lowest(value);
    if (value == 0 || variable >= lift_.variables) continue;
    assign(tables_[entry], tables_[entry & (entry - 1)]);
    for (const Index column : columns_of(variable)) set(tables_[entry], column);
  }
}

void Lifter::lift_by_tables(const Block& models, std::size_t count) {
  if (tables_.size() == 0) build_tables();
  const std::size_t stride = tables_.stride();
  words_.resize(std::max(words_.size(), (count + 1) * stride));
  const Bits constants = Bits(words_).subspan(count * stride, stride);
  clear(constants);
  // A complemented block stores zeros, so it takes the constant zeros.
  for (const Index column : columns_of(lift_.variables + (models.complemented ? 0 : 1))) {
    set(constants, column);
  }
  const auto kernel = stride == 1 ? look_up<1> : stride == 2 ? look_up<2> : look_up<0>;
  kernel(models, count, tables_.data(), stride, constants.data(), words_.data());
}

void Lifter::sort_others() {
  if (std::ranges::is_sorted(others_)) return;
  if (others_.size() < words_for(lift_.columns())) return std::sort(others_.begin(), others_.end());
  words_.assign(words_for(lift_.columns()), 0);
  for (const Index column : others_) set(words_, column);
  auto next = others_.begin();
  for (const Index column : ones(words_)) *next++ = column;
}

/// The first columns rise as the variables do. The others are few in most wide input.
void Lifter::lift_by_lists(const Block& models) {
  const std::span<const Index> constants =
      columns_of(lift_.variables + (models.complemented ? 0 : 1));
  const Index* const firsts = firsts_.data();
  item_starts_.assign(1, 0);
  std::size_t used = 0;
  const auto room_for = [&](std::size_t more) {
    if (items_.size() < used + more) items_.resize(2 * (used + more));
    return items_.data() + used;
  };
  for (std::size_t row = 0; row < models.size && used < 2 * most_block_words; ++row) {
    if (models.layout == Block::Layout::bits) {
      variables_.clear();
      for (const Index variable : ones(models.bits(row))) variables_.push_back(variable);
    }
    const std::span<const Index> variables =
        models.layout == Block::Layout::lists ? models.list(row) : variables_;
    Index* list = room_for(variables.size());
    Index flags = constants.empty() ? 0 : has_others;
    for (const Index variable : variables) {
      flags |= firsts[variable];
      *list++ = firsts[variable];
    }
    std::size_t size = variables.size();
    if ((flags & has_others) != 0) {
      others_.assign(constants.begin(), constants.end());
      for (const Index variable : variables) {
        if ((firsts[variable] & has_others) == 0) continue;
        for (const Index column : columns_of(variable).subspan(1)) others_.push_back(column);
      }
      sort_others();
      list = room_for(size += others_.size());
      auto other = others_.begin();
      for (const Index variable : variables) {
        const Index column = firsts[variable] & ~has_others;
        while (other != others_.end() && *other < column) *list++ = *other++;
        *list++ = column;
      }
      std::copy(other, others_.end(), list);
    }
    item_starts_.push_back(used += size);
  }
}

}  // namespace polyclone
