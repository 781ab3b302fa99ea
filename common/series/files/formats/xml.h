#pragma once

#include <pugixml.hpp>
#include <string>
#include <string_view>
#include <vector>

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

}  // namespace hpp::files::xml
