#include "policies/portfolio/given_bids.h"

#include <fmt/format.h>

#include <set>

#include "markets/blocks.h"
#include "plant/plant_settings.h"
#include "series/files/formats/text.h"

namespace hpp::portfolio {
namespace {

bool is_chosen(const GivenBid& row, const Strategy& strategy) {
  return strategy.bids_of.empty() || row.policy == strategy.bids_of;
}

void check_policies(std::span<const GivenBid> rows, const Strategy& strategy) {
  std::set<std::string> policies;
  for (const GivenBid& row : rows) policies.insert(row.policy);
  if (strategy.bids_of.empty() ? policies.size() == 1 : policies.contains(strategy.bids_of)) return;
  if (policies == std::set<std::string>{""})
    throw InputError(strategy.bid_file + ": names no policies; leave out the key `bids_of`");
  throw InputError(fmt::format("{}: holds the bids of {}; choose one of them with the key `bids_of`", strategy.bid_file,
                               files::quoted_list({policies.begin(), policies.end()})));
}

// Goes through a file's bids by time, market and price.
class BidChecker {
 public:
  BidChecker(const Strategy& strategy, const Calendar& calendar, const Grid& grid)
      : strategy_(strategy), calendar_(calendar), grid_(grid) {}

  void check(const GivenBid& row) {
    line_ = row.line;
    const PricedBid& bid = row.bid;
    if (std::abs(bid.price) > kMaxPrice) fail(fmt::format("the price is beyond {:g}", kMaxPrice));
    if (bid.market == BidMarket::intraday)
      fail("the method `given` makes its own intraday trades; leave these rows out");
    if (bid.market == BidMarket::day_ahead) {
      check_point(bid);
    } else {
      check_capacity(bid, static_cast<Product>(bid.market));
    }
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const {
    throw InputError(fmt::format("{}:{}: {}", strategy_.bid_file, line_, cause));
  }

  void check_lots(double mw, double lot_mw) const {
    if (!is_on_lots(mw, lot_mw)) fail(fmt::format("{:g} MW is no multiple of the market's lot, {:g} MW", mw, lot_mw));
  }

  void check_capacity(const PricedBid& bid, Product product) {
    const std::optional<CapacityRules>& rules = strategy_.rules.reserves.of(product);
    if (!rules) fail(fmt::format("the policy takes no part in the market of {}", to_string(bid.market)));
    if (!rules->has_block(calendar_, bid.span))
      fail(fmt::format("`time` and `end` are not those of one of the market's blocks of {:g} hours",
                       1.0 * rules->block_seconds / kHour));
    if (bid.mw < 0 || bid.price < 0) fail("neither the price nor the MW of a capacity bid may be negative");
    check_lots(bid.mw, rules->lot_mw);
    if (std::exchange(block_start_[product], bid.span.start) != bid.span.start) offered_mw_[product] = 0;
    offered_mw_[product] += bid.mw;
    const double most_mw = std::min(rules->max_mw, grid_.export_mw + grid_.import_mw);
    if (offered_mw_[product] > most_mw + tolerance::kViolationMw)
      fail(fmt::format("the block's bids add up to {:g} MW, and the market's max_mw and the grid allow {:g}",
                       offered_mw_[product], most_mw));
  }

  void check_point(const PricedBid& bid) {
    const DayAheadRules& rules = strategy_.rules.day_ahead;
    const Steps steps = calendar_.steps(calendar_.day_of(bid.span.start));
    if (steps_in(steps, bid.span).span(steps) != bid.span || bid.span.end > steps.span().end)
      fail(fmt::format("`time` and `end` should span whole steps of {} minutes within one day",
                       steps.seconds / kMinute));
    if (bid.price < rules.price_floor || bid.price > rules.price_cap)
      fail(fmt::format("the price {:g} lies outside the market's limits, {:g} to {:g}", bid.price, rules.price_floor,
                       rules.price_cap));
    check_lots(bid.mw, rules.lot_mw);
    if (bid.mw > grid_.export_mw + tolerance::kViolationMw || bid.mw < -grid_.import_mw - tolerance::kViolationMw)
      fail(fmt::format("{:g} MW lies beyond the grid connection, {:g} to {:g} MW", bid.mw, 0.0 - grid_.import_mw,
                       grid_.export_mw));
    const std::optional<PricedBid> before = std::exchange(last_point_, bid);
    if (!before || before->span.end <= bid.span.start) return;
    if (before->span != bid.span) fail("its interval overlaps that of another day-ahead bid");
    if (!rules.takes_curves) fail(R"(the interval has a second point, and market.day_ahead.bids is "quantities")");
    if (before->price == bid.price) fail("the interval's curve has two points at this price");
    if (before->mw > bid.mw) fail("the curve's volume falls as the price rises");
  }

  const Strategy& strategy_;
  const Calendar& calendar_;
  const Grid& grid_;
  int line_ = 0;
  ByProduct<Time> block_start_;
  ByProduct<double> offered_mw_;  // in that block
  std::optional<PricedBid> last_point_;
};

}  // namespace

std::vector<PricedBid> given_bids(const MarketData& data, const Strategy& strategy, const Calendar& calendar, Day day) {
  const std::vector<GivenBid>& rows = data.given_bids.at(strategy.bid_file);
  const auto from = [&](Time time) {
    return std::ranges::lower_bound(rows, time, {}, [](const GivenBid& row) { return row.bid.span.start; });
  };
  std::vector<PricedBid> bids;
  for (const GivenBid& row : std::span(from(calendar.start(day)), from(calendar.start(day + 1)))) {
    if (is_chosen(row, strategy)) bids.push_back({row.bid.market, row.bid.span, row.bid.price, row.bid.mw});
  }
  return bids;
}

void check_given_bids(const MarketData& data, const Strategy& strategy, const Calendar& calendar, const Grid& grid) {
  const std::vector<GivenBid>& rows = data.given_bids.at(strategy.bid_file);
  if (rows.empty()) throw InputError(strategy.bid_file + ": holds no bids");
  check_policies(rows, strategy);
  BidChecker checker(strategy, calendar, grid);
  for (const GivenBid& row : rows) {
    if (is_chosen(row, strategy)) checker.check(row);
  }
}

}  // namespace hpp::portfolio
