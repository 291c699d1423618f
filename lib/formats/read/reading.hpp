// What all readers share: the job at hand, a cursor over its lines, and the stated limits.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/budget.hpp"
#include "polyclone/error.hpp"
#include "polyclone/formats.hpp"

namespace polyclone {

inline constexpr std::size_t max_line_bytes = std::size_t{1} << 28;

struct Reading {
  /// Clean, as source.hpp defines it.
  std::string_view text;
  const ReadOptions& options;
  const Budget& budget;
  std::vector<std::string>& notes;
  /// What is being filled, for a reader that has more to say than the content.
  Input& input;
};

/// The characters that start a comment line.
inline constexpr std::string_view matrix_comments = "#%", sets_comments = "#%@";

/// Whether `attempt` gives true, and no InputError. It leaves no notes.
bool succeeds(const Reading& reading, const std::function<bool(const Reading&)>& attempt);

/// Walks through the lines, checks the budget on the way, and knows where a fault lies.
class Lines {
 public:
  explicit Lines(const Reading& reading) : rest_(reading.text), budget_(&reading.budget) {}

  /// Moves to the next line, if there is one.
  bool next();
  /// Moves to the next line that is not blank and starts with none of the `comment_marks`.
  bool next_content(std::string_view comment_marks = {});

  /// The text after this line.
  std::string_view ahead() const { return rest_; }
  /// Passes over some lines that were read by other means.
  void skip(std::size_t bytes, std::size_t lines) {
    rest_.remove_prefix(bytes);
    number_ += lines;
    spend(bytes);
  }

  /// The line without its end.
  std::string_view whole() const { return line_; }
  /// The same without the spaces around it.
  std::string_view line() const;
  std::size_t number() const { return number_; }

  /// Counts some bytes of work, so that the budget is also checked inside a long line.
  void spend(std::size_t bytes) {
    spent_ += bytes;
    if (spent_ < bytes_per_check) return;
    spent_ = 0;
    budget_->check();
  }

  [[noreturn]] void fail(std::string cause, std::string remedy = {}) const;
  /// Fails when there are more columns than a table can have.
  void check_width(std::uint64_t columns) const;
  void check_height(std::uint64_t rows) const;

 private:
  static constexpr std::size_t bytes_per_check = 1 << 16;

  std::string_view rest_, line_;
  std::size_t number_ = 0, spent_ = 0;
  const Budget* budget_;
};

/// Makes room for `more` elements, within the budget.
template <class List>
void make_room(List& list, std::size_t more, const Budget& budget) {
  if (list.capacity() - list.size() >= more) return;
  budget.require(static_cast<double>((list.size() + more) * sizeof(list[0])), "the input");
  list.reserve(std::max(list.size() + more, 2 * list.capacity()));
}

bool are_distinct(std::vector<std::string_view> cells);

/// Tells the user which columns name the rows.
void note_labels(const std::string& columns, const Reading& reading);
/// Whether a comment line may be data, as "#tag" or "@ann" may, where its mark has no space after
/// it.
bool may_be_data(std::string_view comment);
/// Tells the user that such a line was skipped, unless it is empty.
void note_comment(std::string_view comment, const Reading& reading);
/// Tells the user that blank lines gave no rows.
void note_blank_lines(std::size_t count, const Reading& reading);

}  // namespace polyclone
