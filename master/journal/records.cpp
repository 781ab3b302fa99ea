#include "journal/records.h"

#include <algorithm>
#include <array>

#include "case/handover.h"
#include "settings/formats.h"
#include "settlement/day_book.h"
#include "support/error.h"

namespace hpp {
namespace {

constexpr std::array<std::string_view, 3> kStates{"started", "failed", "finished"};

int integer(const Value& value) { return static_cast<int>(value.number()); }
double number(const Value& value) { return value.is_null() ? kMissing : value.number(); }

Day day(const Value& value) {
  const std::optional<Day> parsed = parse_day(value.text());
  if (!parsed) throw Error("expected a date");
  return *parsed;
}

std::vector<std::string> texts(const Value& list) {
  std::vector<std::string> result;
  for (const Value& item : list.list()) result.push_back(item.text());
  return result;
}

template <class Entry>
Value to_table(const std::map<std::string, Entry>& entries) {
  Value::Table table;
  for (const auto& [name, entry] : entries) table.push_back({name, entry});
  return table;
}

Value to_value(const std::vector<Column>& columns) {
  Value::List list;
  for (const Column& column : columns) {
    list.emplace_back(Value::Table{{"name", column.name}, {"decimals", column.decimals}});
    if (!column.labels.empty()) list.back()["labels"] = column.labels;
  }
  return list;
}

std::vector<Column> read_columns(const Value& list) {
  std::vector<Column> columns;
  for (const Value& entry : list.list()) {
    columns.push_back({entry.at("name").text(), integer(entry.at("decimals"))});
    if (const Value* labels = entry.find("labels")) columns.back().labels = texts(*labels);
  }
  return columns;
}

Value to_value(const std::vector<PricedBid>& bids) {
  Value::List rows;
  for (const PricedBid& bid : bids) {
    rows.emplace_back(Value::List{to_string(bid.market), bid.span.start, bid.span.end, bid.price, bid.mw,
                                  bid.accepted_mw, bid.paid_price});
  }
  return rows;
}

PricedBid read_bid(const Value& row) {
  const Value::List& cells = row.list();
  const auto* market = std::ranges::find(kBidMarketNames, cells.at(0).text());
  if (market == kBidMarketNames.end()) throw Error("expected a market");
  const auto time = [&](size_t cell) { return static_cast<Time>(cells.at(cell).number()); };
  return {static_cast<BidMarket>(market - kBidMarketNames.begin()),
          {time(1), time(2)},
          number(cells.at(3)),
          number(cells.at(4)),
          number(cells.at(5)),
          number(cells.at(6))};
}

auto find_state(const Value& record) { return std::ranges::find(kStates, record.at("type").text()); }

// Adds the columns that complete_old_day() fills to a run that an earlier release recorded without them.
void complete_old_run(RunRecord& run) {
  if (std::ranges::count(run.columns.steps, "generation_mw", &Column::name) == 0 ||
      std::ranges::count(run.columns.days, "level_cost_eur", &Column::name) > 0)
    return;
  add_closing_columns(run.columns.days);
  run.assumptions.emplace_back(
      "An earlier version wrote this list, and the other result files, which charge nothing for refills. "
      "The same command brings them up to date.");
}

}  // namespace

Calendar RunRecord::calendar() const { return {settings.at("timezone").text(), integer(settings.at("step_minutes"))}; }

std::vector<Day> RunRecord::days() const {
  std::vector<Day> result;
  for (Day next = from; next <= to; ++next)
    if (!std::ranges::binary_search(skipped, next, {}, &SkippedDay::day)) result.push_back(next);
  return result;
}

Value to_value(const std::vector<SkippedDay>& skipped) {
  Value::List list;
  for (const SkippedDay& entry : skipped)
    list.emplace_back(Value::Table{{"day", to_string(entry.day)}, {"reason", entry.reason}});
  return list;
}

Value to_value(const std::vector<DayHeading>& days) {
  Value::List list;
  for (const DayHeading& day : days)
    list.emplace_back(Value::Table{{"day", to_string(day.day)}, {"policy", day.policy}, {"reason", day.reason}});
  return list;
}

std::string to_record(const RunRecord& record) {
  Value table = Value::Table{{"type", "run"},
                             {"run", record.run},
                             {"version", record.version},
                             {"settings", record.settings},
                             {"policies", record.policies},
                             {"from", to_string(record.from)},
                             {"to", to_string(record.to)},
                             {"skipped", to_value(record.skipped)},
                             {"step_columns", to_value(record.columns.steps)},
                             {"day_columns", to_value(record.columns.days)},
                             {"assumptions", record.assumptions},
                             {"data", record.data}};
  if (record.columns.has_bids) table["has_bids"] = true;
  return to_json_line(table);
}

std::string to_record(const DayRecord& record) {
  const DayHeading& heading = record.heading;
  Value table = Value::Table{{"type", kStates[static_cast<int>(heading.state)]},
                             {"run", heading.run},
                             {"policy", heading.policy},
                             {"day", to_string(heading.day)}};
  if (!heading.reason.empty()) table["reason"] = heading.reason;
  if (heading.state == DayState::finished) {
    table["fingerprint"] = to_table(record.fingerprint);
    table["totals"] = to_table(record.result.totals);
    table["steps"] = to_table(record.result.steps);
    if (!record.result.bids.empty()) table["bids"] = to_value(record.result.bids);
  }
  if (!heading.follows.empty()) {
    table["follows"] = heading.follows;
    table["mark"] = heading.mark;
    table["handover"] = record.handover;
  }
  return to_json_line(table);
}

bool is_run_record(const Value& record) { return record.at("type").text() == "run"; }

bool is_day_record(const Value& record) { return find_state(record) != kStates.end(); }

RunRecord read_run_record(const Value& record) {
  RunRecord run{.run = integer(record.at("run")),
                .version = record.at("version").text(),
                .settings = record.at("settings"),
                .policies = texts(record.at("policies")),
                .from = day(record.at("from")),
                .to = day(record.at("to")),
                .columns = {read_columns(record.at("step_columns")), read_columns(record.at("day_columns"))},
                .assumptions = texts(record.at("assumptions")),
                .data = record.at("data")};
  for (const Value& entry : record.at("skipped").list())
    run.skipped.push_back({day(entry.at("day")), entry.at("reason").text()});
  run.columns.has_bids = record.find("has_bids") != nullptr;
  complete_old_run(run);
  return run;
}

DayHeading read_day_heading(const Value& record) {
  const auto text = [&](std::string_view key) { return record.find(key) ? record.at(key).text() : ""; };
  return {static_cast<DayState>(find_state(record) - kStates.begin()),
          integer(record.at("run")),
          record.at("policy").text(),
          day(record.at("day")),
          text("reason"),
          text("follows"),
          text("mark")};
}

DayRecord read_day_record(const Value& record) {
  DayRecord result{read_day_heading(record)};
  if (result.heading.state != DayState::finished) return result;
  for (const auto& [series, hash] : record.at("fingerprint").table()) result.fingerprint[series] = hash.text();
  for (const auto& [name, total] : record.at("totals").table()) result.result.totals[name] = number(total);
  for (const auto& [name, list] : record.at("steps").table())
    std::ranges::transform(list.list(), std::back_inserter(result.result.steps[name]), number);
  if (const Value* bids = record.find("bids"))
    std::ranges::transform(bids->list(), std::back_inserter(result.result.bids), read_bid);
  if (const Value* handover = record.find("handover")) result.handover = *handover;
  return result;
}

void complete_old_day(const Value& settings, std::optional<Setup>& parsed, DayRecord& record) {
  std::map<std::string, double>& totals = record.result.totals;
  if (!record.result.steps.contains("generation_mw") || totals.contains("level_cost_eur")) return;
  if (!parsed) parsed = stored_setup(settings);
  const Setup& setup = *parsed;
  const Value* carry_over = settings.at("backtest").find("carry_over");
  DayStart start{.plant = setup.plant, .carries_over = carry_over != nullptr && carry_over->flag()};
  if (totals.contains(kBatteryCapacity)) start.plant.battery.energy_mwh = totals.at(kBatteryCapacity);
  if (totals.contains(kGenerationOnly)) start.plant = {};
  add_closing_totals(start, setup.calendar.steps(record.heading.day).hours(), record.result);
  if (settings.at("policy").at(record.heading.policy).at("method").text() == "price_rule") totals.erase("wide_gap");
}

}  // namespace hpp
