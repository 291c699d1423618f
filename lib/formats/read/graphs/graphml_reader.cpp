// Reads the nodes and edges of a GraphML file, and of its data the names and the weights.
#include <fmt/format.h>

#include <utility>

#include "core/words.hpp"
#include "formats/read/building/items.hpp"
#include "formats/read/graphs/graph_table.hpp"
#include "formats/read/readers.hpp"
#include "formats/read/weights/graphml_weights.hpp"
#include "formats/read/xml_file.hpp"

namespace polyclone {
namespace {

std::string_view local_name(pugi::xml_node element) {
  const std::string_view name = element.name();
  return name.substr(name.find(':') + 1);
}

/// As far as the element itself or the root declares it.
std::string_view namespace_of(pugi::xml_node element, pugi::xml_node root) {
  const std::string_view name = element.name();
  const std::size_t colon = name.find(':');
  const std::string declaration =
      colon == std::string_view::npos ? "xmlns" : "xmlns:" + std::string(name.substr(0, colon));
  const pugi::xml_attribute own = element.attribute(declaration.c_str());
  return (own ? own : root.attribute(declaration.c_str())).value();
}

/// GraphML's own elements, under any prefix. Data may hold any others, even of the same names.
struct GraphElements {
  GraphElements(const XmlFile& file, Lines& pace) {
    const pugi::xml_node root = file.document().document_element();
    const std::string_view ours = namespace_of(root, root);
    bool enter = true;
    for (pugi::xml_node at = root.first_child(); at; at = next_node(at, root, enter)) {
      pace.spend(32);
      const std::string_view name = local_name(at), space = namespace_of(at, root);
      const bool foreign =
          !space.empty() && space != ours && !space.ends_with("graphdrawing.org/xmlns");
      enter = !foreign && name != "data" && name != "key";
      if (foreign) continue;
      if (name == "hyperedge")
        file.fail(at, "a graph cannot have a <hyperedge>", "write each edge as a line of sets");
      if (name == "graph" && at.parent() == root && std::exchange(has_graph, true))
        file.fail(at, "the file holds several graphs", "keep one of them");
      if (name == "key") keys.push_back(at);
      if (name == "node") nodes.push_back(at);
      if (name == "edge") edges.push_back(at);
    }
    if (!has_graph) file.fail(root, "there is no <graph>", "give a GraphML file");
  }

  std::vector<pugi::xml_node> keys, nodes, edges;
  bool has_graph = false;
};

/// igraph numbers its nodes n0, n1 and so on, and keeps their names as data.
std::vector<std::string_view> names_of(const GraphElements& graph) {
  std::string key;
  for (const pugi::xml_node each : graph.keys) {
    if (each.attribute("attr.name").value() == std::string_view("name") &&
        each.attribute("for").value() == std::string_view("node")) {
      key = each.attribute("id").value();
    }
  }
  std::vector<std::string_view> ids, names;
  for (const pugi::xml_node node : graph.nodes) {
    const std::string_view name = node.find_child_by_attribute("key", key.c_str()).child_value();
    ids.emplace_back(node.attribute("id").value());
    if (!name.empty() && ids.back() == fmt::format("n{}", names.size())) names.push_back(name);
  }
  return names.size() == ids.size() && are_distinct(names) ? names : ids;
}

}  // namespace

Fit fits_graphml(const Clues& clues) {
  const auto has = [&](const char* part) { return clues.opening.find(part) != std::string::npos; };
  return when(clues.opening.starts_with('<') && (has("<graphml") || has(":graphml")),
              Fit::announced);
}

Table read_graphml(const Reading& reading) {
  const XmlFile file(reading.text, reading.budget, "give a GraphML file");
  Lines pace(reading);
  const GraphElements graph(file, pace);
  Items items(reading);
  Dictionary ids;
  std::vector<Column> vertices;  // by id
  const std::vector<std::string_view> names = names_of(graph);
  for (const std::string_view name : names) {
    const pugi::xml_node node = graph.nodes[vertices.size()];
    if (name.empty() || ids.add(node.attribute("id").value(), reading.budget) != vertices.size())
      file.fail(node, "this node has no id of its own");
    vertices.push_back(items.of_name(name, pace));
    pace.spend(32);
  }
  std::vector<GraphEdge> edges;
  for (const pugi::xml_node edge : graph.edges) {
    const auto end = [&](const char* side) {
      const auto node = ids.find(edge.attribute(side).value());
      if (!node) file.fail(edge, "no node has the id " + excerpt(edge.attribute(side).value()));
      return vertices[*node];
    };
    make_room(edges, 1, reading.budget);
    edges.push_back({end("source"), end("target")});
    pace.spend(32);
  }
  Table table = graph_of_items(items, edges, reading);
  read_graphml_weights(file, {graph.keys, graph.nodes, names}, table.names(), reading);
  return table;
}

}  // namespace polyclone
