#include <algorithm>

#include "series/files/formats/formats.h"
#include "series/files/formats/records.h"
#include "series/files/formats/text.h"
#include "series/files/formats/xml.h"
#include "support/error.h"

namespace hpp::files {
namespace {

constexpr int kDeepestRecord = 4;

bool is_element(pugi::xml_node node) { return node.type() == pugi::node_element; }

// An element of two or more plain values.
bool is_record(pugi::xml_node node) {
  int fields = 0;
  for (const pugi::xml_node field : node.children()) {
    if (!field.find_child(is_element).empty()) return false;
    fields += is_element(field) ? 1 : 0;
  }
  return fields >= 2;
}

void find_records(pugi::xml_node parent, int depth, std::vector<pugi::xml_node>& records) {
  for (const pugi::xml_node node : parent.children()) {
    if (is_record(node)) {
      records.push_back(node);
    } else if (depth < kDeepestRecord) {
      find_records(node, depth + 1, records);
    }
  }
}

}  // namespace

std::vector<Table> read_xml(std::string_view text, const std::string& name, Allowance& allowance) {
  const pugi::xml_document document = xml::parse(text, name);
  const pugi::xml_node root = document.document_element();
  if (xml::name_of(root).ends_with("MarketDocument")) return read_market_document(root, text, name, allowance);
  std::vector<pugi::xml_node> records;
  find_records(root, 1, records);
  if (records.empty()) {
    throw InputError(name +
                     ": this XML is not one of ENTSO-E's market documents, nor a list of records; download the "
                     "data as CSV");
  }
  xml::Lines lines(text);
  const auto record_at = [&](size_t place) {
    Record record{lines.of(records[place])};
    for (const pugi::xml_node field : records[place].children()) {
      if (is_element(field)) record.fields.push_back({std::string(xml::name_of(field)), field.text().get()});
    }
    // TenneT leaves out the price of a direction that was not activated, perhaps in the whole file.
    if (!xml::child(records[place], "REGULATION_STATE").empty())
      record.fields.insert(record.fields.end(), {{"UPWARD_DISPATCH"}, {"DOWNWARD_DISPATCH"}});
    return record;
  };
  return {table_of_records(name, {}, records.size(), record_at, allowance)};
}

}  // namespace hpp::files
