#include "series/files/formats/xml.h"

#include <fmt/format.h>

#include <algorithm>

#include "series/files/formats/text.h"
#include "support/error.h"

namespace hpp::files::xml {
namespace {

std::string_view local(std::string_view name) { return name.substr(name.rfind(':') + 1); }

}  // namespace

pugi::xml_document parse(std::string_view utf8, const std::string& name) {
  pugi::xml_document document;
  const auto result = document.load_buffer(utf8.data(), utf8.size(), pugi::parse_default, pugi::encoding_utf8);
  if (!result) {
    throw InputError(fmt::format("{}:{}: the XML is damaged or cut off: {}", name,
                                 1 + std::ranges::count(utf8.substr(0, result.offset), '\n'), result.description()));
  }
  return document;
}

std::string_view name_of(pugi::xml_node node) { return local(node.name()); }

pugi::xml_node child(pugi::xml_node parent, std::string_view name) {
  return parent.find_child([&](pugi::xml_node node) { return name_of(node) == name; });
}

std::vector<pugi::xml_node> children(pugi::xml_node parent, std::string_view name) {
  std::vector<pugi::xml_node> found;
  for (const pugi::xml_node node : parent.children()) {
    if (name_of(node) == name) found.push_back(node);
  }
  return found;
}

std::string_view text(pugi::xml_node parent, std::string_view name) { return trim(child(parent, name).text().get()); }

std::string_view attribute(pugi::xml_node node, std::string_view name) {
  return node.find_attribute([&](pugi::xml_attribute one) { return local(one.name()) == name; }).value();
}

size_t Lines::of(pugi::xml_node node) {
  const size_t offset = std::min<size_t>(node.offset_debug(), text_.size());
  if (offset < counted_) {
    counted_ = 0;
    line_ = 1;
  }
  line_ += std::ranges::count(text_.substr(counted_, offset - counted_), '\n');
  counted_ = offset;
  return line_;
}

}  // namespace hpp::files::xml
