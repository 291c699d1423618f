#include "formats/read/weights/graphml_weights.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/words.hpp"
#include "formats/read/weights/weight_list.hpp"

namespace polyclone {
namespace {

std::string_view title_of_key(pugi::xml_node key) {
  return key.attribute("attr.name").as_string(key.attribute("id").value());
}

bool is_numeric_key(pugi::xml_node key) {
  const std::string_view type = key.attribute("attr.type").value();
  return type == "int" || type == "long" || type == "float" || type == "double";
}

/// One attribute has several keys where its values differ in type, as networkx writes them.
std::vector<pugi::xml_node> weight_keys(std::span<const pugi::xml_node> keys,
                                        const Reading& reading) {
  std::vector<pugi::xml_node> named, numeric;
  for (const pugi::xml_node key : keys) {
    const std::string_view owner = key.attribute("for").as_string("all");
    if (owner != "node" && owner != "all") continue;
    if (lower_case(title_of_key(key)) == "weight") named.push_back(key);
    if (is_numeric_key(key)) numeric.push_back(key);
  }
  if (!named.empty() || numeric.empty() || !reading.options.weights) return named;
  const std::string_view title = title_of_key(numeric[0]);
  for (const pugi::xml_node other : numeric) {
    if (title_of_key(other) == title) continue;
    throw InputError(fmt::format("the nodes' weights could be {} or {}", excerpt(title),
                                 excerpt(title_of_key(other))),
                     "name one of them weight, or give a file of weights");
  }
  reading.notes.push_back("the weights are the nodes' attribute " + excerpt(title));
  return numeric;
}

}  // namespace

void read_graphml_weights(const XmlFile& file, const GraphmlNodes& graph,
                          std::span<const std::string> columns, const Reading& reading) {
  const std::vector<pugi::xml_node> keys = weight_keys(graph.keys, reading);
  reading.input.has_weights = !keys.empty();
  if (keys.empty() || !reading.options.weights) return;
  WeightList list;
  const auto add = [&](std::string_view name, pugi::xml_node value) {
    if (!value || list.has(std::string(name))) return;
    try {
      list.add(name, value.child_value(), 0);
    } catch (const InputError& error) {
      file.fail(value, error.cause(), error.remedy());
    }
  };
  const auto is_default = [](pugi::xml_node child) {
    return std::string_view(child.name()).ends_with("default");
  };
  Lines pace(reading);
  for (std::size_t at = 0; at < graph.nodes.size(); ++at) {
    for (const pugi::xml_node key : keys)
      add(graph.names[at],
          graph.nodes[at].find_child_by_attribute("key", key.attribute("id").value()));
    for (const pugi::xml_node key : keys) add(graph.names[at], key.find_child(is_default));
    pace.spend(32);
  }
  reading.input.weights = list.of(columns, "give its node one, or give the key a <default>");
}

}  // namespace polyclone
