#include "policies/portfolio/ladders.h"

namespace hpp::portfolio {
namespace {

constexpr std::array kMultiples{-0.3, 0.5, 1.0, 1.4, 2.2};
constexpr size_t kPlanned = 2;
// Headroom that is kept for a later auction earns more than its expected payment, as that auction's bids can still
// choose. This factor and the multiples were chosen on a German battery in the first half of 2024.
constexpr double kWorthOfWaiting = 1.4;

using Points = std::array<std::vector<double>, kMultiples.size()>;

// The first stage at another multiple of the market's payments, between two plans that sell less and more.
std::vector<lp::Column> columns_between(const GateModel& model, MarketKind market, double multiple,
                                        const std::vector<double>& less, const std::vector<double>& more) {
  std::vector<lp::Column> columns = model.first_stage().columns;
  for (const Product product : kProducts) {
    if (market_of(product) != market) continue;
    for (const lp::Variable lots : model.reserve(product).lots) {
      lp::Column& column = columns[lots.column];
      const auto whole = [&](double value) { return column.integer ? std::round(value) : value; };
      column.cost *= multiple;
      if (!less.empty()) column.lower = whole(less[lots.column]);
      if (!more.empty()) column.upper = std::max(column.lower, whole(more[lots.column]));
    }
  }
  return columns;
}

Points points_by_multiple(MarketKind market, const GateModel& model, const std::vector<double>& plan,
                          GateSolver& solver) {
  Points points;
  points.fill(plan);
  const auto take = [&](size_t level, std::vector<double> point) {
    if (!point.empty()) points[level] = std::move(point);
  };
  const size_t top = points.size() - 1;
  const std::vector<lp::Column> dearest = columns_between(model, market, kMultiples[top], plan, {});
  if (const std::vector<double> relaxed = solver.relaxed_point(dearest); !relaxed.empty())
    take(top, solver.whole_point(dearest, relaxed));
  for (size_t level = kPlanned + 1; level < top; ++level) {
    points[level] = points[level - 1];
    take(level,
         solver.relaxed_point(columns_between(model, market, kMultiples[level], points[level - 1], points[top])));
  }
  for (size_t level = kPlanned; level-- > 0;) {
    points[level] = points[level + 1];
    take(level, solver.relaxed_point(columns_between(model, market, kMultiples[level], {}, points[level + 1])));
  }
  return points;
}

}  // namespace

double reserve_mw(const GateModel& model, Product product, size_t block, std::span<const double> point) {
  const double lots = point[model.reserve(product).lots[block].column];
  const double lot_mw = model.day().strategy.rules.reserves.of(product)->lot_mw;
  // Rounding down leaves the later gates some room within the solvers' tolerances.
  constexpr double kFinestMw = 1e-4;
  return lot_mw > 0 ? lots_mw(std::round(lots), lot_mw)
                    : lots_mw(std::max(0.0, std::floor(lots / kFinestMw + 1e-4)), kFinestMw);
}

std::vector<PricedBid> capacity_ladders(MarketKind market, const GateModel& model, const std::vector<double>& plan,
                                        const CapacityForecasts& forecasts, GateSolver& solver) {
  const Points points = points_by_multiple(market, model, plan, solver);
  const double worth = market == MarketKind::fcr && model.day().strategy.rules.reserves.afrr ? kWorthOfWaiting : 1;
  std::vector<PricedBid> bids;
  for (const Product product : kProducts) {
    const std::vector<CapacityBlock>& blocks = model.day().blocks[product];
    for (size_t b = 0; market_of(product) == market && b < blocks.size(); ++b) {
      double offered_mw = 0;
      for (size_t level = 0; level < points.size(); ++level) {
        const double more_mw = lots_mw(reserve_mw(model, product, b, points[level]) - offered_mw, 1);
        if (more_mw <= 0) continue;
        const double cost =
            worth * blocks[b].price * std::midpoint(kMultiples[level > 0 ? level - 1 : 0], kMultiples[level]);
        const double price = forecasts[product]->bid_price(blocks[b].steps, cost);
        if (offered_mw == 0 || bids.back().price != price)
          bids.push_back({bid_market_of(product), blocks[b].steps.span(model.day().steps), price});
        bids.back().mw = lots_mw(bids.back().mw + more_mw, 1);
        offered_mw += more_mw;
      }
    }
  }
  return bids;
}

}  // namespace hpp::portfolio
