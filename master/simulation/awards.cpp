#include "simulation/awards.h"

#include <fmt/format.h>

#include <utility>

#include "markets/day_ahead/bid_curve.h"
#include "plant/plant_settings.h"
#include "series/files/formats/text.h"
#include "support/error.h"
#include "support/tolerances.h"

namespace hpp {
namespace {

MarketKind kind_of(BidMarket market) {
  using enum MarketKind;
  constexpr std::array kKinds{fcr, afrr, afrr, day_ahead, intraday};
  return kKinds[static_cast<int>(market)];
}

}  // namespace

Awards::Awards(std::string file, const std::vector<GivenBid>& rows, const std::string& policy, Span day)
    : file_(std::move(file)) {
  std::set<std::string> policies;
  for (const GivenBid& row : rows) policies.insert(row.policy);
  if (policies.size() > 1 && !policies.contains(policy)) {
    throw InputError(fmt::format("{}: holds the bids of {}, and none of the policy \"{}\"", file_,
                                 files::quoted_list({policies.begin(), policies.end()}), policy));
  }
  const auto is_of_day = [&](const GivenBid& row) {
    return row.bid.span.end > day.start && row.bid.span.start < day.end;
  };
  if (!rows.empty() && std::ranges::none_of(rows, is_of_day))
    throw InputError(file_ + ": has no row for that day; if nothing was awarded, give a file with the header alone");
  std::ranges::copy_if(rows, std::back_inserter(rows_), [&](const GivenBid& row) {
    return is_of_day(row) && (policies.size() == 1 || row.policy == policy);
  });
  says_what_won_ = std::ranges::any_of(rows_, [](const GivenBid& row) { return !is_missing(row.bid.accepted_mw); });
}

void Awards::fail(const GivenBid& row, const std::string& cause) const {
  throw InputError(fmt::format("{}:{}: {}", file_, row.line, cause));
}

bool Awards::settles(const Gate& gate) const {
  const auto is_trade = [](const GivenBid& row) { return row.bid.market == BidMarket::intraday; };
  return gate.market != MarketKind::intraday || std::ranges::any_of(rows_, is_trade);
}

double Awards::won_mw(const GivenBid& row) const {
  if (says_what_won_ && is_missing(row.bid.accepted_mw))
    fail(row, "`accepted_mw` is empty; write 0 for a bid that lost");
  const double mw = says_what_won_ ? row.bid.accepted_mw : row.bid.mw;
  if (std::abs(mw) > kPower.max) fail(row, fmt::format("the award is beyond {:g} MW", kPower.max));
  return mw;
}

void Awards::refuse_unserved(MarketKind gate, const std::set<MarketKind>& served) const {
  for (const GivenBid& row : rows_) {
    const MarketKind market = kind_of(row.bid.market);
    if (market < gate && !served.contains(market) && won_mw(row) != 0)
      fail(row, fmt::format("the policy takes no part in the market of {}", to_string(row.bid.market)));
  }
}

void Awards::enter(const Gate& gate, const RealDay& real, const Market& market, Portfolio& held) const {
  std::vector<GivenBid> own;
  std::ranges::copy_if(rows_, std::back_inserter(own),
                       [&](const GivenBid& row) { return kind_of(row.bid.market) == gate.market; });
  for (auto row = own.begin(); row != own.end();) {
    const Span span = row->bid.span;
    const StepRun steps = steps_in(real.steps, span);
    if (steps.first < 0 || steps.end > real.steps.count || steps.span(real.steps) != span)
      fail(*row, fmt::format("`time` and `end` should span whole steps of {} minutes within one day",
                             real.steps.seconds / kMinute));
    if (gate.market == MarketKind::day_ahead) {
      const auto end = std::find_if(row, own.end(), [&](const GivenBid& other) { return other.bid.span != span; });
      enter_day_ahead({std::exchange(row, end), end}, real, held);
      continue;
    }
    if (gate.market == MarketKind::intraday) {
      if (steps.first <= gate.first_step && gate.first_step < steps.end)
        held.intraday_mw[gate.first_step] += won_mw(*row);
    } else if (market.sells_block(gate, real, span)) {
      enter_capacity(*row, steps, held);
    } else {
      fail(*row, "`time` and `end` are not those of one of the market's blocks");
    }
    ++row;
  }
}

void Awards::enter_capacity(const GivenBid& row, StepRun block, Portfolio& held) const {
  const auto product = static_cast<Product>(row.bid.market);
  const double mw = won_mw(row), price = is_missing(row.bid.paid_price) ? row.bid.price : row.bid.paid_price;
  if (mw < 0 || price < 0 || price > kMaxPrice)
    fail(row, fmt::format("capacity needs MW that are not negative, and a price from 0 to {:g}", kMaxPrice));
  for (int t = block.first; mw > 0 && t < block.end; ++t) {
    HeldReserves& step = held.reserves[t];
    step.price[product] = (step.mw[product] * step.price[product] + mw * price) / (step.mw[product] + mw);
    step.mw[product] += mw;
  }
}

// A curve is cleared at the day's prices, unless the file says what was accepted.
void Awards::enter_day_ahead(std::span<const GivenBid> points, const RealDay& real, Portfolio& held) const {
  BidCurve curve;
  std::optional<double> accepted_mw;
  for (const GivenBid& point : points) {
    curve.push_back({point.bid.price, point.bid.mw});
    if (!is_missing(point.bid.accepted_mw)) accepted_mw = accepted_mw.value_or(0) + won_mw(point);
  }
  const StepRun interval = steps_in(real.steps, points.front().bid.span);
  std::vector<double> cleared_mw(real.steps.count);
  for (int t = interval.first; t < interval.end; ++t) cleared_mw[t] = volume_mw(curve, real.actual[t].day_ahead_price);
  // An hourly curve may have cleared at the prices of its quarter-hours, of which the file gives only the mean.
  const bool is_as_cleared =
      !accepted_mw || std::abs(*accepted_mw - interval.mean(cleared_mw)) < tolerance::kViolationMw;
  for (int t = interval.first; t < interval.end; ++t) {
    held.day_ahead_mw[t] += is_as_cleared ? cleared_mw[t] : *accepted_mw;
    if (std::abs(held.day_ahead_mw[t]) > kPower.max)
      fail(points.front(), fmt::format("the award is beyond {:g} MW", kPower.max));
  }
}

}  // namespace hpp
