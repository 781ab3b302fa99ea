#pragma once

#include <pugixml.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "series/files/formats/table.h"

// For the XML readers alone. Elements and attributes go by their names without a namespace prefix.
namespace hpp::files::xml {

// Throws InputError. Nothing is fetched and no declared entity is expanded; parsing does not recurse.
pugi::xml_document parse(std::string_view utf8, const std::string& name);

std::string_view name_of(pugi::xml_node node);
pugi::xml_node child(pugi::xml_node parent, std::string_view name);
std::vector<pugi::xml_node> children(pugi::xml_node parent, std::string_view name);
// The trimmed text of a child. Empty if there is none.
std::string_view text(pugi::xml_node parent, std::string_view name);
std::string_view attribute(pugi::xml_node node, std::string_view name);

// Finds the lines of a document's nodes, quickly if they are asked for in order.
class Lines {
 public:
  explicit Lines(std::string_view text) : text_(text) {}

  size_t of(pugi::xml_node node);

 private:
  std::string_view text_;
  size_t counted_ = 0;  // how far lines have been counted
  size_t line_ = 1;
};

}  // namespace hpp::files::xml

namespace hpp::files {

// One of ENTSO-E's market documents: a table for each quantity, headed as in its CSV files.
std::vector<Table> read_market_document(pugi::xml_node root, std::string_view text, const std::string& name,
                                        Allowance& allowance);

}  // namespace hpp::files
