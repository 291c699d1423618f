// The sums of w rows of a basis. A table has the sums of the last few rows of each choice, sorted
// by their first row, so those that may follow a choice of the other rows are its end. That is
// weighed many sums at a time, and only outside the pivots, on which each sum has w ones.
#include "codes/light_words.hpp"

// clang-format off
#include "simd/begin.hpp"
#include "simd/distances.hpp"
// clang-format on

namespace polyclone::POLYCLONE_SIMD {
namespace {

class Sums {
 public:
  Sums(const codes::InformationSet& set, Index level, const WeightWindow& window, Sink& sink,
       const codes::VisitWord& visit)
      : window_(window),
        sink_(sink),
        visit_(visit),
        level_(level),
        rank_(set.form.basis.size()),
        outer_(words_for(set.form.width - rank_)),
        rows_((outer_ + set.columns.size()) * word_bits),
        word_(set.columns.size()) {
    sink.budget().require(4 * BitMatrix::bytes_for(rows_.width(), rank_),
                          "the sums of a code's rows");
    prefixes_ = BitMatrix(rows_.width(), level + 1);
    rows_.resize(rank_);
    BitRow outside = set.columns;
    complement(outside, set.form.width);
    const auto lay_out = [&](ConstBits word, Bits row) {
      gather_row(word, outside, row);
      assign(row.subspan(outer_), word);
    };
    for (Index row = 0; row < rank_; ++row) lay_out(set.form.basis[row], rows_[row]);
    lay_out(set.form.offset, prefixes_[0]);
    fill_table();
  }

  void run() { extend(0, 0); }

 private:
  static constexpr std::size_t lanes = distance_lanes;

  void fill_table() {
    constexpr std::size_t most_words = 1 << 17;
    table_ = BitMatrix(rows_.width(), 1);
    starts_.assign(rank_ + 1, 0);
    for (; 2 * tabled_ < level_; ++tabled_) {
      const std::size_t size = table_.size() * (rank_ - tabled_) / (tabled_ + 1);
      if (tabled_ > 0 && size * rows_.stride() > most_words) break;
      BitMatrix longer(rows_.width(), size);
      for (std::size_t row = 0, next = 0; row < rank_; ++row) {
        starts_[row] = next;
        for (std::size_t tail = starts_[row + 1]; tail < table_.size(); ++tail)
          add(table_[tail], rows_[row], longer[next++]);
      }
      starts_[rank_] = size;
      table_ = std::move(longer);
    }
    plane_size_ = table_.size() + lanes;
    planes_.resize(std::max<std::size_t>(outer_, 1) *
                   plane_size_);  // offsets are taken even with none
    for (std::size_t entry = 0; entry < table_.size(); ++entry) {
      for (std::size_t at = 0; at < outer_; ++at)
        planes_[at * plane_size_ + entry] = table_[entry][at];
    }
  }

  static void add(ConstBits a, ConstBits b, Bits sum) {
    for (std::size_t at = 0; at < sum.size(); ++at) sum[at] = a[at] ^ b[at];
  }

  /// False once no word of this level is wanted any more.
  bool extend(Index chosen, Index from) {
    if (chosen + tabled_ == level_) return weigh_table(prefixes_[chosen], starts_[from]);
    for (Index row = from; row + level_ - chosen <= rank_; ++row) {
      add(prefixes_[chosen], rows_[row], prefixes_[chosen + 1]);
      if (!extend(chosen + 1, row + 1)) return false;
    }
    return true;
  }

  bool weigh_table(ConstBits prefix, std::size_t start) {
    sink_.poll(1 + (table_.size() - start) * outer_ / 32 + prefix.size() / 8);
    const Weight least = std::max<Weight>(window_.least() - level_, 0),
                 most = window_.most() - level_;
    if (least > most || least > static_cast<Weight>(outer_ * word_bits)) return false;
    for (std::size_t block = start; block < table_.size(); block += lanes) {
      const Word* planes = planes_.data() + block;
      const bool found =
          outer_ == 1 ? any_distance_within(prefix.first<1>(), planes, 0, least, most)
                      : any_distance_within(prefix.first(outer_), planes, plane_size_, least, most);
      if (found) visit_within(prefix, block);
    }
    return true;
  }

  [[gnu::noinline]] void visit_within(ConstBits prefix, std::size_t block) {
    sink_.poll(lanes * prefix.size() / 4);
    for (std::size_t entry = block; entry < std::min(block + lanes, table_.size()); ++entry) {
      add(prefix.subspan(outer_), table_[entry].subspan(outer_), word_);
      if (window_.admits(count_members(word_))) visit_(word_);
    }
  }

  const WeightWindow& window_;
  Sink& sink_;
  const codes::VisitWord& visit_;
  Index level_, rank_, tabled_ = 0;
  /// A row has this many words with its columns outside the pivots, and then all its columns.
  std::size_t outer_;
  BitMatrix rows_, prefixes_, table_;
  /// By row, the first entry of the table that has no earlier row.
  std::vector<std::size_t> starts_;
  /// The outer words of the table: each entry's first, then each one's second, and so on.
  std::vector<Word> planes_;
  std::size_t plane_size_ = 0;
  BitRow word_;
};

}  // namespace
}  // namespace polyclone::POLYCLONE_SIMD

#include "simd/end.hpp"

template <>
void polyclone::codes::list_sums<POLYCLONE_SIMD_TAG>(const InformationSet& set, Index level,
                                                     const WeightWindow& window, Sink& sink,
                                                     const VisitWord& visit) {
  POLYCLONE_SIMD::Sums(set, level, window, sink, visit).run();
}
