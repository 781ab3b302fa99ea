#pragma once

#include <unordered_map>
#include <unordered_set>

#include "lp/model.h"
#include "problem/smps/cards.h"

namespace hpp::smps {

struct Names {
  std::vector<std::string> list;
  std::unordered_map<std::string, int> index;

  bool has(const std::string& name) const { return index.contains(name); }
  bool add(const std::string& name);  // false if it is there already
  // The index of the name in a field of the present line. `kind` is "row" or "column".
  int find(const Cards& cards, size_t field, std::string_view kind) const;
};

struct CoreRow {
  char type = 'E';  // E, L or G
  double right_side = 0;
};

struct Core {
  lp::Model model;  // with costs negated if the file maximises
  bool maximise = false;
  Names columns;
  Names rows;
  std::vector<CoreRow> row_forms;
  std::string objective;
  std::unordered_map<std::string, int> free_rows;  // the objective too; each with the number of rows before it
  std::string right_side_name;
  std::string range_name;
  bool fixed_columns = false;  // names hold spaces
};

Core read_core_file(const std::filesystem::path& file, std::vector<std::string>& warnings);

}  // namespace hpp::smps
