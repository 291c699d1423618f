#pragma once

#include "boolean/normal_form/generators.hpp"
#include "targets/assignment.hpp"

namespace polyclone {

/// The cubes that a question of membership is about.
class CubePool {
 public:
  /// For one question.
  CubePool(const Cubes& cubes, std::span<const Index> chosen)
      : cubes_(cubes), entered_(chosen.begin(), chosen.end()) {}

  /// For many. It starts empty, and lists for each column the cubes that allow the rarer value.
  explicit CubePool(const Cubes& cubes)
      : cubes_(cubes),
        removed_(empty_row(cubes.size())),
        holders_(cubes.width()),
        rare_(cubes.allowed.total_size() + cubes.required.total_size() <=
              cubes.size() * cubes.width()) {}

  /// These two need the second constructor.
  void add(Index cube) {
    if (test(removed_, cube)) return reset(removed_, cube);
    entered_.push_back(cube);
    cubes_.allowing(cube, rare_).for_each([&](Index column) { holders_[column].push_back(cube); });
  }
  void remove(Index cube) { set(removed_, cube); }

  bool has_lists(bool value) const { return !holders_.empty() && value == rare_; }

  /// To look through, all cubes, or at least those that allow a literal. They include removed ones.
  std::span<const Index> all() const { return entered_; }
  std::span<const Index> near(Literal literal) const {
    return has_lists(literal.value()) ? holders_[literal.variable()] : entered_;
  }

  /// The first of them that is still there and that `accept` takes, or `no_index`.
  template <class Accept>
  Index find(std::span<const Index> among, Accept accept) const {
    for (const Index cube : among) {
      if ((removed_.empty() || !test(removed_, cube)) && accept(cube)) return cube;
    }
    return no_index;
  }

  std::vector<Index> to_list() const {
    std::vector<Index> list;
    find(all(), [&](Index cube) { return list.push_back(cube), false; });
    return list;
  }

 private:
  const Cubes& cubes_;
  std::vector<Index> entered_;
  BitRow removed_;
  std::vector<std::vector<Index>> holders_;
  bool rare_ = true;
};

}  // namespace polyclone
