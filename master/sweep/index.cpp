#include "sweep/index.h"

#include "settings/formats.h"
#include "support/files.h"
#include "sweep/grid.h"

namespace hpp {
namespace {

constexpr int kIndexFormat = 1;

Value to_value(const SweepCell& cell) {
  Value::List runs;
  for (const SweepRun& run : cell.runs) runs.emplace_back(Value::Table{{"folder", run.folder}, {"policy", run.policy}});
  return Value::Table{{"place", cell.place}, {"policy", cell.policy}, {"method", cell.method}, {"runs", runs}};
}

SweepAxis read_axis(const Setting& table, const Value& stored) {
  SweepAxis axis;
  for (const Setting& key : table["keys"].items(1, kMaxValues)) axis.keys.push_back(key.text());
  for (const Setting& place : table["values"].items(1, kMostGridPoints))
    place.items(axis.keys.size(), axis.keys.size());
  for (const Value& place : stored.at("values").list()) axis.values.push_back(place.list());
  return axis;
}

SweepCell read_cell(const Setting& table, const std::vector<SweepAxis>& axes) {
  SweepCell cell{.policy = table["policy"].text(), .method = table["method"].text()};
  for (const Setting& at : table["place"].items(axes.size(), axes.size()))
    cell.place.push_back(at.integer(0, static_cast<int>(axes[cell.place.size()].values.size()) - 1));
  for (const Setting& run : table["runs"].items(1, kMostGridPoints))
    cell.runs.push_back({run["folder"].text(), run["policy"].text()});
  return cell;
}

}  // namespace

Value to_value(const std::vector<SweepAxis>& axes) {
  Value::List list;
  for (const SweepAxis& axis : axes) list.emplace_back(Value::Table{{"keys", axis.keys}, {"values", axis.values}});
  return list;
}

void save_index(const SweepIndex& index, const std::filesystem::path& folder) {
  Value::List cells;
  for (const SweepCell& cell : index.cells) cells.push_back(to_value(cell));
  Value table = Value::Table{{"format", kIndexFormat},       {"from", to_string(index.from)},
                             {"to", to_string(index.to)},    {"skipped", to_value(index.skipped)},
                             {"benchmark", index.benchmark}, {"axes", to_value(index.axes)},
                             {"cells", std::move(cells)},    {"settings", index.settings}};
  if (index.choose_until) table["choose_until"] = to_string(*index.choose_until);
  replace_file(folder / kSweepIndexName, to_json(table));
}

SweepIndex load_index(const std::filesystem::path& folder) {
  const Value stored = load_json(folder / kSweepIndexName);
  const Setting root(stored, (folder / kSweepIndexName).string());
  if (root["format"].number() != kIndexFormat) root["format"].fail("is that of a newer hppsolve");
  if (!root["settings"].is_table()) root["settings"].fail("should be a table");
  SweepIndex index{.benchmark = root["benchmark"].text(),
                   .from = root["from"].day(),
                   .to = root["to"].day(),
                   .settings = stored.at("settings")};
  for (const Setting& day : root["skipped"].items(0, kMaxValues))
    index.skipped.push_back({day["day"].day(), day["reason"].text()});
  if (root["choose_until"].given()) index.choose_until = root["choose_until"].day();
  for (const Setting& axis : root["axes"].items(0, kMaxValues))
    index.axes.push_back(read_axis(axis, stored.at("axes").list()[index.axes.size()]));
  for (const Setting& cell : root["cells"].items(1, kMaxValues)) index.cells.push_back(read_cell(cell, index.axes));
  return index;
}

}  // namespace hpp
