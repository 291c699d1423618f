#pragma once

#include <cstddef>
#include <iterator>
#include <memory>
#include <vector>

#include "polyclone/formats.hpp"
#include "polyclone/options.hpp"

namespace polyclone {

/// Each row that has all columns of the premise has those of the conclusion too.
struct POLYCLONE_API Implication {
  /// Rising, and with no column in common.
  std::vector<Column> premise, conclusion;
  /// How many input rows allow the premise.
  std::size_t support = 0;
};

/// Two results with no other between them, each as the rising columns of its ones.
struct POLYCLONE_API Cover {
  std::vector<Column> lower, upper;
};

/// An association rule: the rows that have all columns of the premise tend to have the conclusion.
struct POLYCLONE_API Association {
  /// Rising, and not empty.
  std::vector<Column> premise;
  Column conclusion = 0;
  /// How many rows have both; the premise; the conclusion; and how many there are.
  std::size_t support = 0, premise_support = 0, conclusion_support = 0, rows = 0;

  double confidence() const;
  double lift() const;
  double leverage() const;
};

/// A lazy range of implications, covers or association rules, to be read once: by a loop or `next`,
/// which may stop half way, or by `write`. Reading throws Stopped when one of the `Limits` ends the
/// run. It keeps its closure alive.
template <class Item>
class POLYCLONE_API Stream {
 public:
  struct State;

  class iterator {
   public:
    using value_type = Item;
    using difference_type = std::ptrdiff_t;

    const Item& operator*() const { return *item_; }
    iterator& operator++() {
      item_ = nullptr;  // the end, if there is an exception
      item_ = advance(*state_);
      return *this;
    }
    void operator++(int) { ++*this; }
    bool operator==(std::default_sentinel_t) const { return item_ == nullptr; }

   private:
    friend class Stream;

    State* state_ = nullptr;
    const Item* item_ = nullptr;
  };

  /// For the library's own use.
  explicit Stream(std::unique_ptr<State> state);
  Stream(Stream&&) noexcept;
  Stream& operator=(Stream&&) noexcept;
  ~Stream();

  iterator begin();
  static std::default_sentinel_t end() { return {}; }

  /// The next item, which is valid until the run moves on, or null at the end.
  const Item* next();

  /// Writes implications as `sets`, `jsonl` or `cnf`, and covers as `sets`, `matrix`, `jsonl`,
  /// `dot` or `graphml`. Association rules go as `sets`, `csv` or `jsonl`.
  void write(Format format, const TextSink& out);

  /// Valid once reading has ended, or thrown Stopped. Until then its ending is `interrupted`.
  const Outcome& outcome() const;

 private:
  static const Item* advance(State& state);

  std::unique_ptr<State> state_;
};

}  // namespace polyclone
