#include "support/oracle.hpp"

#include <algorithm>
#include <set>
#include <unordered_set>

namespace polyclone::testing {
namespace {

using Arguments = const Point*;

Function at_least(unsigned needed, unsigned arity) {
  const auto apply = [=](Arguments a) {
    Point reached[8] = {~Point()};
    for (unsigned at = 0; at < arity; ++at) {
      for (unsigned count = needed; count > 0; --count)
        reached[count] |= reached[count - 1] & a[at];
    }
    return reached[needed];
  };
  return {arity, apply, true};
}

std::vector<NamedClone> make_clones() {
  const Function zero{1, [](Arguments) { return Point(); }},
      one{1, [](Arguments) { return ~Point(); }};
  const Function no{1, [](Arguments a) { return ~a[0]; }};
  const Function both = at_least(2, 2), either = at_least(1, 2), maj = at_least(2, 3);
  const Function sum{2, [](Arguments a) { return a[0] ^ a[1]; }, true};
  const Function same{2, [](Arguments a) { return ~(a[0] ^ a[1]); }, true};
  const Function sum3{3, [](Arguments a) { return a[0] ^ a[1] ^ a[2]; }, true};
  const Function odd3{3, [](Arguments a) { return ~(a[0] ^ a[1] ^ a[2]); }, true};
  const Function s1{2, [](Arguments a) { return a[0] & ~a[1]; }},
      s0{2, [](Arguments a) { return ~a[0] | a[1]; }};
  const Function s10{3, [](Arguments a) { return a[0] & (a[1] | a[2]); }};
  const Function s00{3, [](Arguments a) { return a[0] | (a[1] & a[2]); }};
  const Function s12{3, [](Arguments a) { return a[0] & (a[1] | ~a[2]); }};
  const Function s02{3, [](Arguments a) { return a[0] | (a[1] & ~a[2]); }};

  std::vector<NamedClone> clones{
      {"BF", {both, no}}, {"R0", {both, sum}}, {"R1", {either, same}}, {"R2", {either, both, sum3}},
      {"D", {maj, no}},   {"D1", {maj, sum3}}, {"D2", {maj}},          {"L", {sum, one}},
      {"L0", {sum}},      {"L1", {same}},      {"L2", {sum3}},         {"L3", {odd3}},
      {"N", {no, one}},   {"N2", {no}}};
  for (const NamedClone& core :
       {NamedClone{"M", {both, either}}, {"E", {both}}, {"V", {either}}, {"I", {}}}) {
    for (const auto& [suffix, constants] :
         {NamedClone{"", {zero, one}}, {"0", {zero}}, {"1", {one}}, {"2", {}}}) {
      NamedClone& clone = clones.emplace_back(NamedClone{core.name + suffix, core.base});
      clone.base.insert(clone.base.end(), constants.begin(), constants.end());
    }
  }
  for (const NamedClone& limit : {NamedClone{"S1", {s1}},
                                  {"S10", {s10}},
                                  {"S11", {s10, zero}},
                                  {"S12", {s12}},
                                  {"S0", {s0}},
                                  {"S00", {s00}},
                                  {"S01", {s00, one}},
                                  {"S02", {s02}}}) {
    clones.push_back(limit);
    for (unsigned degree = 2; degree <= 4; ++degree) {
      clones.push_back({limit.name + "^" + std::to_string(degree), limit.base});
      clones.back().base.push_back(at_least(limit.name[1] == '1' ? degree : 2, degree + 1));
    }
  }
  return clones;
}

class Saturation {
 public:
  explicit Saturation(std::size_t width)
      : width_(width), mask_(~Point() >> (Point().size() - width)) {}

  void add(const Point& point) {
    if (seen_.insert(point & mask_).second) points_.push_back(point & mask_);
  }

  void add_cube(std::string cube) {
    const std::size_t star = cube.find('*');
    if (star == std::string::npos) return add(Point(std::string(cube.rbegin(), cube.rend())));
    for (const char value : {'0', '1'}) {
      cube[star] = value;
      add_cube(cube);
    }
  }

  /// Each point in turn meets the points up to itself.
  Rows close(const std::vector<Function>& functions, const std::vector<unsigned>& up,
             const std::vector<unsigned>& down) {
    for (newest_ = 0; newest_ < points_.size(); ++newest_) {
      if (width_ < 20 && points_.size() == std::size_t{1} << width_) break;
      for (const unsigned column : up) add(Point(points_[newest_]).set(column));
      for (const unsigned column : down) add(Point(points_[newest_]).reset(column));
      for (const Function& function : functions) apply(function, 0, 0, false);
    }
    Rows rows;
    for (const Point& point : points_) {
      std::string& row = rows.emplace_back();
      for (std::size_t column = 0; column < width_; ++column) row += point[column] ? '1' : '0';
    }
    std::sort(rows.begin(), rows.end());
    return rows;
  }

 private:
  void apply(const Function& function, unsigned given, std::size_t from, bool has_newest) {
    if (given == function.arity) return add(function.apply(arguments_));
    if (given + 1 == function.arity && !has_newest) from = newest_;
    for (std::size_t index = from; index <= newest_; ++index) {
      arguments_[given] = points_[index];
      apply(function, given + 1, function.symmetric ? index : 0, has_newest || index == newest_);
    }
  }

  std::size_t width_, newest_ = 0;
  Point mask_, arguments_[8];
  std::vector<Point> points_;
  std::unordered_set<Point> seen_;
};

}  // namespace

const std::vector<NamedClone>& all_clones() {
  static const std::vector<NamedClone> clones = make_clones();
  return clones;
}

const NamedClone& clone_named(const std::string& name) {
  return all_clones().at(std::ranges::find(all_clones(), name, &NamedClone::name) -
                         all_clones().begin());
}

Function function_of(const std::string& table) {
  unsigned arity = 0;
  while (std::size_t{1} << arity < table.size()) ++arity;
  return {arity, [=](Arguments a) {
            Point result;
            for (std::size_t entry = 0; entry < table.size(); ++entry) {
              Point matches = table[entry] == '1' ? ~Point() : Point();
              for (unsigned at = 0; at < arity; ++at)
                matches &= (entry >> (arity - 1 - at) & 1) != 0 ? a[at] : ~a[at];
              result |= matches;
            }
            return result;
          }};
}

Rows saturate(const Rows& cubes, const std::vector<Function>& functions,
              const std::vector<unsigned>& up, const std::vector<unsigned>& down) {
  if (cubes.empty()) return {};
  Saturation saturation(cubes[0].size());
  for (const std::string& cube : cubes) saturation.add_cube(cube);
  return saturation.close(functions, up, down);
}

Rows intersections(const Rows& rows) {
  std::set<std::string> closed;
  for (const std::string& row : rows) {
    std::set<std::string> more{row};
    for (std::string other : closed) {
      for (std::size_t column = 0; column < row.size(); ++column) other[column] &= row[column];
      more.insert(other);
    }
    closed.merge(more);
  }
  return {closed.begin(), closed.end()};
}

Rows extremal(Rows rows, bool maximal, bool keep_zero, bool keep_one) {
  std::erase_if(rows, [&](const std::string& row) {
    return (!keep_zero && row.find('1') == std::string::npos) ||
           (!keep_one && row.find('0') == std::string::npos);
  });
  Rows kept;
  for (const std::string& row : rows) {
    const auto beats = [&](const std::string& other) {
      return other != row &&
             std::ranges::equal(maximal ? row : other, maximal ? other : row, std::less_equal());
    };
    if (std::ranges::none_of(rows, beats)) kept.push_back(row);
  }
  return kept;
}

Rows all_rows(std::size_t width) { return saturate({std::string(width, '*')}, {}); }

Rows random_rows(std::mt19937& random, std::size_t rows, std::size_t width, double ones,
                 double stars) {
  const auto chance = [&](double probability) { return random() % 10000 < probability * 10000; };
  Rows made(rows);
  for (std::string& row : made) {
    while (row.size() < width) row += chance(stars) ? '*' : chance(ones) ? '1' : '0';
  }
  return made;
}

}  // namespace polyclone::testing
