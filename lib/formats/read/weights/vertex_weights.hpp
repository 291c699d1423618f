#pragma once

#include "formats/read/weights/weight_list.hpp"

namespace polyclone {

/// The weights within a graph's file. Unless the options ask for them, only their presence is kept,
/// and none can be at fault.
class VertexWeights {
 public:
  explicit VertexWeights(const Reading& reading) : reading_(reading) {}

  /// By the vertex's number in the file.
  void add(std::size_t vertex, std::string_view number, const Lines& lines);
  /// A DIMACS line, after its n.
  void add_node_line(std::string_view rest, std::size_t vertices, const Lines& lines);

  /// Gives the input those of these vertices, which count from 0. One that has none weighs 1, as in
  /// DIMACS.
  void give(std::span<const Column> vertices);
  /// The same for the columns that are named by their numbers.
  void give(std::span<const std::string> names);

 private:
  const Reading& reading_;
  WeightList list_;
};

}  // namespace polyclone
