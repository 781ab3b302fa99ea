#pragma once

#include <functional>
#include <string>
#include <vector>

#include "series/files/formats/table.h"

// For the readers of JSON and XML, whose rows name their own cells.
namespace hpp::files {

struct Field {
  std::string name;
  std::string text;
  CellKind kind = CellKind::text;
};

struct Record {
  size_t line = 1;
  std::vector<Field> fields;
};

// The notes, one to a row; a header of every name that occurs; and the records. It asks for each record twice.
Table table_of_records(const std::string& name, const std::vector<std::string>& notes, size_t count,
                       const std::function<Record(size_t)>& record_at, Allowance& allowance);

}  // namespace hpp::files
