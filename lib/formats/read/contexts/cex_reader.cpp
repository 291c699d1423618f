// Reads a context as Concept Explorer saves it: attributes with identifiers, then objects whose
// intents refer to those.
#include <fmt/format.h>

#include "core/words.hpp"
#include "formats/read/building/dictionary.hpp"
#include "formats/read/building/selection.hpp"
#include "formats/read/building/table_builder.hpp"
#include "formats/read/readers.hpp"
#include "formats/read/xml_file.hpp"

#include "bits/bits.hpp"

namespace polyclone {

Fit fits_cex(const Clues& clues) {
  return when(clues.opening.starts_with('<') &&
                  clues.opening.find("<conceptualsystem") != std::string::npos,
              Fit::announced);
}

Table read_cex(const Reading& reading) {
  const XmlFile file(reading.text, reading.budget, "give a .cex file as ConExp saves it");
  const std::vector<pugi::xml_node> contexts = XmlFile::all_named(file.document(), "Context");
  if (contexts.empty()) file.fail(file.document().document_element(), "there is no <Context>");
  if (contexts.size() > 1) {
    file.fail(contexts[1], fmt::format("the file holds {} contexts", contexts.size()),
              "keep one of them");
  }
  const pugi::xml_node context = contexts[0];
  if (lower_case(context.attribute("Type").as_string("binary")) != "binary" ||
      !context.child("Attributes") || !context.child("Objects")) {
    file.fail(context, "this is no binary context of <Attributes> and <Objects>",
              "export it as .cxt or as CSV");
  }

  Lines pace(reading);
  Dictionary identifiers;
  std::vector<std::string> names;
  for (const pugi::xml_node attribute : context.child("Attributes").children("Attribute")) {
    if (identifiers.add(attribute.attribute("Identifier").value(), reading.budget) != names.size())
      file.fail(attribute, "two attributes have one identifier");
    names.emplace_back(attribute.child_value("Name"));
    pace.check_width(names.size());
  }
  make_distinct(names, reading);

  TableBuilder rows(reading.budget);
  for (const pugi::xml_node object : context.child("Objects").children("Object")) {
    for (const pugi::xml_node has : object.child("Intent").children("HasAttribute")) {
      const std::string_view identifier = has.attribute("AttributeIdentifier").value();
      const auto column = identifiers.find(identifier);
      if (!column) file.fail(has, "no attribute has the identifier " + excerpt(identifier));
      rows.add(*column);
      pace.spend(32);
    }
    rows.end_row(pace);
    rows.label_row(object.child_value("Name"));
  }
  rows.renumber(all_below(names.size()));
  return narrowed(rows.finish(std::move(names)), reading);
}

}  // namespace polyclone
