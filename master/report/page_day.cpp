#include "report/page_day.h"

#include <algorithm>
#include <cmath>

#include "markets/blocks.h"
#include "report/metrics.h"

namespace hpp {
namespace {

// Three decimals keep the page small, but must not turn the cause of a violation into 0.
double page_figure(double number) { return rounded(number, std::abs(number) < 1e-3 ? 6 : 3); }

// Stores a constant day as a single number.
Value compact(std::vector<double> steps) {
  for (double& step : steps) step = page_figure(step);
  if (std::ranges::all_of(steps, [](double step) { return is_missing(step); })) return {};
  if (std::ranges::count(steps, steps.front()) == std::ssize(steps)) return steps.front();
  return steps;
}

// What a curve cleared at is among the steps, so only a capacity bid that won has a third number: what it was paid.
Value bid_point(const PricedBid& bid) {
  Value::List point{rounded(bid.price, 2), page_figure(bid.mw)};
  if (bid.market != BidMarket::day_ahead && bid.accepted_mw > 0) point.emplace_back(rounded(bid.paid_price, 2));
  return point;
}

// For each market, its blocks or intervals as [first step, end step, points].
Value bids_by_market(const std::vector<PricedBid>& bids, const Steps& steps) {
  std::map<BidMarket, std::map<std::pair<int, int>, Value::List>> points;
  for (const PricedBid& bid : bids) {
    const StepRun block = steps_in(steps, bid.span);
    points[bid.market][{block.first, block.end}].push_back(bid_point(bid));
  }
  Value markets = Value::Table();
  for (const auto& [market, blocks] : points) {
    Value::List listed;
    for (const auto& [block, own] : blocks) listed.emplace_back(Value::List{block.first, block.second, own});
    markets[to_string(market)] = std::move(listed);
  }
  return markets;
}

Value clock_times(const Steps& steps, const Calendar& calendar) {
  Value::List clock;
  for (int step = 0; step < steps.count; ++step) clock.emplace_back(calendar.iso_text(steps[step].start).substr(11, 5));
  return clock;
}

}  // namespace

Value page_day(const DayRecord& record, const Calendar& calendar) {
  Value::Table columns;
  for (const auto& [name, values] : record.result.steps) columns.push_back({name, compact(values)});
  const Steps steps = calendar.steps(record.heading.day);
  Value table = Value::Table{{"count", steps.count}, {"columns", std::move(columns)}};
  if (steps.span().seconds() != kClockDay) table["clock"] = clock_times(steps, calendar);
  if (!record.result.bids.empty()) table["bids"] = bids_by_market(record.result.bids, steps);
  return table;
}

}  // namespace hpp
