#pragma once

#include "formats/read/xml_file.hpp"

namespace polyclone {

/// The parts of a GraphML file that tell its weights. Each node has its name beside it.
struct GraphmlNodes {
  std::span<const pugi::xml_node> keys, nodes;
  std::span<const std::string_view> names;
};

/// Gives the input the weights of these columns, if the options ask for them. They are the nodes'
/// attribute "weight", or else their only numeric one.
void read_graphml_weights(const XmlFile& file, const GraphmlNodes& graph,
                          std::span<const std::string> columns, const Reading& reading);

}  // namespace polyclone
