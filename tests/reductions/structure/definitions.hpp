// Implications and covers by their definitions, on rows of digits.
#pragma once

#include <algorithm>
#include <set>

#include "support/instances.hpp"

namespace polyclone::testing {

inline std::string row_with(const std::vector<Column>& ones, std::size_t width) {
  std::string row(width, '0');
  for (const Column column : ones) row.at(column) = '1';
  return row;
}

/// A star counts as 1.
inline bool lies_within(const std::string& inner, const std::string& outer) {
  const char *a = inner.c_str(), *b = outer.c_str();
  while (*a != '\0' && (*a == '0' || *b != '0')) ++a, ++b;
  return *a == '\0';
}

inline std::size_t support_in(const Rows& rows, const std::string& vector) {
  return std::ranges::count_if(rows, [&](const auto& row) { return lies_within(vector, row); });
}

/// "010 < 011", sorted.
inline Rows covers_among(const Rows& members) {
  Rows covers;
  for (const std::string& low : members) {
    Rows above;
    for (const std::string& high : members) {
      if (lies_within(low, high) && low != high) above.push_back(high);
    }
    for (const std::string& high : above) {
      const auto is_between = [&](const auto& other) {
        return lies_within(other, high) && other != high;
      };
      if (std::ranges::none_of(above, is_between)) covers.push_back((low + " < ").append(high));
    }
  }
  std::ranges::sort(covers);
  return covers;
}

template <class Range>
std::string written(Range range, Format format) {
  std::string text;
  range.write(format, [&](std::string_view piece) { text += piece; });
  return text;
}

inline Rows sorted_lines(const std::string& text) {
  Rows lines;
  for (std::size_t at = 0; at < text.size(); at += lines.back().size() + 1)
    lines.push_back(text.substr(at, text.find('\n', at) - at));
  std::ranges::sort(lines);
  return lines;
}

struct Shaped {
  Rows rows;
  std::size_t min_support;
};

/// Tables with small lattices that take each path of the searches: tall ones, wide ones of two to
/// five words, and sparse ones.
inline std::vector<Shaped> shaped_tables(std::mt19937& random) {
  std::vector<Shaped> tables;
  for (const std::size_t height : {70, 300}) {
    const Rows rows = random_rows(random, height, 7, 0.25 + 0.002 * (random() % 100));
    tables.push_back({rows, 0});
    tables.push_back({rows, 1 + random() % (height / 20)});
  }
  for (const std::size_t width : {64, 100, 150, 270}) {
    Rows rows = random_rows(random, 4, 6, 0.6);
    for (std::size_t column = 6; column < width; ++column) {
      const std::size_t source = random() % 6;
      for (std::string& row : rows) row += column % 16 == 0 ? row[source] : "01"[source % 2];
    }
    tables.push_back({rows, random() % 3});
  }
  tables.push_back({random_rows(random, 200, 80, 0.02), 1 + random() % 2});
  return tables;
}

}  // namespace polyclone::testing
