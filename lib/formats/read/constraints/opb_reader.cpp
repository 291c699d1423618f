#include "formats/read/constraints/opb_reader.hpp"

#include <fmt/format.h>

#include <utility>

#include "core/words.hpp"

namespace polyclone {
namespace {

class OpbReader {
 public:
  OpbReader(const Reading& reading, VariableNames& names)
      : reading_(reading), lines_(reading), names_(names) {}

  std::vector<Comparison> read() {
    std::vector<Comparison> comparisons;
    while (!next().empty()) {
      if (word_ == "min:" || word_ == "max:") {
        while (word_ != ";") take("its ;");
        reading_.notes.emplace_back("the objective was left aside; --weights and --order give one");
        continue;
      }
      make_room(comparisons, 1, reading_.budget);
      comparisons.push_back(comparison());
    }
    if (promised_ && comparisons.size() < *promised_) {
      throw InputError(fmt::format("the header promises {}, but the file has {}",
                                   counted(*promised_, "constraint"), comparisons.size()),
                       "if the file is whole, correct the header");
    }
    return comparisons;
  }

 private:
  void read_comment(std::string_view comment) {
    std::string_view word = take_word(comment);
    if (word == "column") return read_column_name(comment, names_);
    for (; !word.empty(); word = take_word(comment)) {
      if (word == "#constraint=") promised_ = parse_digits(take_word(comment));
      if (word == "#variable=") declared_ = parse_digits(take_word(comment));
    }
  }

  /// Moves to the next word, which is empty at the end. Signs need no spaces around them.
  std::string_view next() {
    while ((rest_ = trimmed(rest_)).empty()) {
      if (!lines_.next()) return word_ = {};
      rest_ = lines_.line();
      if (rest_.starts_with('*')) read_comment(std::exchange(rest_, {}).substr(1));
    }
    std::size_t length = rest_[0] == ';' ? 1 : rest_.find_first_not_of("<>=");
    if (length == 0) length = rest_.find_first_of(" \t;<>=");
    if (rest_.starts_with("min:") || rest_.starts_with("max:")) length = 4;
    word_ = rest_.substr(0, length);
    rest_.remove_prefix(word_.size());
    lines_.spend(word_.size());
    return word_;
  }

  void take(std::string_view expected) {
    if (next().empty()) lines_.fail(fmt::format("the last constraint lacks {}", expected), form);
  }

  Decimal number() const {
    if (word_.starts_with('x') || word_.starts_with("~x")) {
      lines_.fail(excerpt(word_) + " has no factor before it",
                  "give each variable one; products of variables are not read");
    }
    try {
      return Decimal::parse(word_);
    } catch (const InputError& error) {
      lines_.fail(error.cause(), form);
    }
  }

  int literal() const {
    const bool negated = word_.starts_with('~');
    const std::string_view name = word_.substr(negated ? 1 : 0);
    const auto variable = name.starts_with('x') ? parse_digits(name.substr(1)) : std::nullopt;
    if (!variable || *variable == 0)
      lines_.fail(excerpt(word_) + " is no variable", "number them x1, x2 and so on");
    if (const std::size_t most = std::min(declared_.value_or(max_variables), max_variables);
        *variable > most)
      lines_.fail(fmt::format("{} is beyond the file's {} variables", excerpt(word_), most));
    return (negated ? -1 : 1) * static_cast<int>(*variable);
  }

  Comparison comparison() {
    Comparison read;
    for (; word_ != ">=" && word_ != "<=" && word_ != "="; take("its bound")) {
      const Decimal factor = number();
      take("a variable");
      make_room(read.terms, 1, reading_.budget);
      read.terms.push_back({factor, literal()});
    }
    const std::string_view relation = word_;
    take("its bound");
    if (relation != "<=") read.least = number();
    if (relation != ">=") read.most = number();
    take("its ;");
    if (word_ != ";") lines_.fail(excerpt(word_) + " stands where a constraint ends", form);
    return read;
  }

  static constexpr const char* form = "write each constraint as +2 x1 -1 x2 >= 1 ;";

  const Reading& reading_;
  Lines lines_;
  VariableNames& names_;
  std::string_view rest_, word_;
  std::optional<std::uint64_t> promised_, declared_;
};

}  // namespace

bool looks_like_opb(const Reading& reading) {
  Lines lines(reading);
  const std::string_view line = lines.next_content("cC#%") ? lines.line() : "";
  return line.starts_with('*') || line.find_first_of(";=") != std::string_view::npos;
}

std::vector<Comparison> read_opb(const Reading& reading, VariableNames& names) {
  return OpbReader(reading, names).read();
}

}  // namespace polyclone
