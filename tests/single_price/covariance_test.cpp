#include <fmt/format.h>

#include <sstream>

#include "single_price/small_days.h"
#include "single_price/worst_shift.h"
#include "support/process.h"

namespace hpp::single_price {
namespace {

using lp::Expression;

// A semidefinite program for CSDP, which shares no code with the product.
class Sdp {
 public:
  lp::Variable variable() { return {count_++}; }
  // The upper triangle of a positive semidefinite matrix, row by row.
  void require(int size, std::vector<Expression> entries) { blocks_.emplace_back(size, std::move(entries)); }
  void at_least_zero(const Expression& value) { require(1, {value}); }

  double least(const Expression& cost) const {
    const test::TempFolder folder;
    const test::Finished run = test::Process({kCsdp, folder.write("in", text(cost)), folder / "out"}).wait();
    constexpr int kNearlyOptimal = 3;
    EXPECT_TRUE(run.status == 0 || run.status == kNearlyOptimal) << run.out;
    std::istringstream solution(folder.read("out"));
    std::vector<double> point(count_);
    for (double& value : point) solution >> value;
    return cost.at(point);
  }

  static constexpr const char* kCsdp = "/usr/bin/csdp";

 private:
  std::string text(const Expression& cost) const {
    std::string lines = fmt::format("{}\n{}\n", count_, blocks_.size());
    for (const auto& block : blocks_) lines += fmt::format("{} ", block.first);
    std::vector<double> costs(count_);
    for (const lp::Term& term : cost.terms) costs[term.column] += term.coefficient;
    lines += '\n';
    for (const double value : costs) lines += fmt::format("{} ", value);
    for (size_t b = 0; b < blocks_.size(); ++b) {
      auto entry = blocks_[b].second.begin();
      for (int i = 1; i <= blocks_[b].first; ++i) {
        for (int j = i; j <= blocks_[b].first; ++j) {
          const lp::Row row = *entry++ >= 0;
          if (row.lower != 0) lines += fmt::format("\n0 {} {} {} {}", b + 1, i, j, row.lower);
          for (const lp::Term& term : row.terms)
            lines += fmt::format("\n{} {} {} {} {}", term.column + 1, b + 1, i, j, term.coefficient);
        }
      }
    }
    return lines + '\n';
  }

  int count_ = 0;
  std::vector<std::pair<int, std::vector<Expression>>> blocks_;
};

#define SKIP_WITHOUT_CSDP() \
  if (!std::filesystem::exists(Sdp::kCsdp)) GTEST_SKIP() << "coinor-csdp is not installed"

// The paper's C.4.22 for the loss -(ahead, imbalance) . prices, which are measured from their mean.
Expression worst_expected_loss(const StepSamples& samples, double radius, double trust, const Expression& ahead,
                               const Expression& imbalance, Sdp& sdp) {
  const double share = 1 / static_cast<double>(samples.size());
  double mean_x = 0;
  double mean_y = 0;
  for (const StepSample& sample : samples)
    mean_x += share * sample.day_ahead_price, mean_y += share * sample.imbalance_price;
  const lp::Variable psi = sdp.variable(), xx = sdp.variable(), xy = sdp.variable(), yy = sdp.variable();
  Expression loss = radius * psi + kVarianceFloor * (xx + yy) - mean_x * ahead - mean_y * imbalance;
  for (const StepSample& sample : samples) {
    const double x = sample.day_ahead_price - mean_x;
    const double y = sample.imbalance_price - mean_y;
    const lp::Variable sigma = sdp.variable(), alpha_x = sdp.variable(), alpha_y = sdp.variable();
    loss += share * (sigma + trust * (x * x * xx + 2 * x * y * xy + y * y * yy));
    sdp.require(3, {xx, xy, (ahead + alpha_x) / 2, yy, (imbalance + alpha_y) / 2, sigma - x * alpha_x - y * alpha_y});
    for (const double sign : {-1, 1}) {
      sdp.at_least_zero(psi + alpha_x + sign * alpha_y);
      sdp.at_least_zero(psi - alpha_x + sign * alpha_y);
    }
  }
  return loss;
}

TEST(Covariance, AStepsWorstLossEqualsCsdps) {
  SKIP_WITHOUT_CSDP();
  for (int seed = 0; seed < 12; ++seed) {
    SmallDays made(seed);
    const StepSamples samples = made.samples(1, 3 + seed)[0];
    const MarketPair mw{made.between(-1, 1), seed % 3 == 0 ? 0 : made.between(-1, 1)};
    const double radius = made.between(2, 40);
    const double trust = seed % 2 == 0 ? 1 : made.between(1, 2);
    std::vector<MarketPair> prices;
    double income = 0;
    for (const StepSample& sample : samples) {
      prices.push_back({sample.day_ahead_price, sample.imbalance_price});
      income += (mw.day_ahead * sample.day_ahead_price + mw.imbalance * sample.imbalance_price) / std::ssize(samples);
    }
    Sdp sdp;
    const double loss =
        income + sdp.least(worst_expected_loss(samples, radius, trust, mw.day_ahead, mw.imbalance, sdp));
    const WorstShift worst = worst_shift(prices, radius, trust, mw);
    EXPECT_NEAR(worst.most_loss, loss, 1e-3) << seed;
    EXPECT_NEAR(-mw.day_ahead * worst.shift.day_ahead - mw.imbalance * worst.shift.imbalance, loss, 1e-3) << seed;
  }
}

// C.4.23 for a plant of 10 MW with an electrolyzer of 1 to 5 MW, whose states are the bits of `on`.
double best_profit_with_states(const std::vector<StepSamples>& samples, const AmbiguitySet& ambiguity, int on) {
  Sdp sdp;
  Expression cost;
  Expression hydrogen_kg;
  for (size_t t = 0; t < samples.size(); ++t) {
    const lp::Variable wind = sdp.variable(), bid = sdp.variable(), bought = sdp.variable(), short_of = sdp.variable();
    Expression load;
    if ((on >> t & 1) != 0) {
      load = sdp.variable();
      sdp.at_least_zero(load - 1);
      sdp.at_least_zero(5 - load);
      hydrogen_kg += 20 * load;
    }
    const Expression imbalance = wind - load - bid;
    for (const Expression& room :
         std::vector<Expression>{wind, dependable_mw(samples[t], ambiguity, 10) - wind, 10 - bid, bid + wind,
                                 bid + load, bought, bought + bid, short_of, short_of + imbalance})
      sdp.at_least_zero(room);
    cost += 5 * (bought + short_of) +
            worst_expected_loss(samples[t], ambiguity.radius, *ambiguity.trust, bid, imbalance, sdp);
  }
  sdp.at_least_zero(hydrogen_kg - 70);
  return -sdp.least(cost - 2 * hydrogen_kg);
}

TEST(Covariance, TheCutsEqualCsdpOnEveryListedState) {
  SKIP_WITHOUT_CSDP();
  TradingDay day{.start = {{.grid = {20, 20}}}, .capacity_mw = 10, .purchase_tariff_eur_per_mwh = 5};
  day.start.plant.electrolyzer = Electrolyzer{{{1, 20}, {5, 100}}, 0, 0, 2};
  day.start.plant.electrolyzer->daily_minimum_kg = 70;
  for (int seed = 0; seed < 5; ++seed) {
    SmallDays made(seed);
    const std::vector<StepSamples> samples = made.samples(2, 5);
    const AmbiguitySet ambiguity{0.9, made.between(10, 30), 0, made.between(1, 1.6)};
    double best = -lp::kInfinity;
    for (int on = 1; on < 4; ++on) best = std::max(best, best_profit_with_states(samples, ambiguity, on));
    const SolveSummary summary = plan_one_stage(day, samples, ambiguity, kExactly, made.team).summary;
    EXPECT_NEAR(*summary.objective, best, 0.01) << seed;
    EXPECT_NEAR(*summary.bound, best, 0.01) << seed;
    EXPECT_TRUE(summary.statistics.cuts_by_family.contains("covariance")) << seed;
    const AmbiguitySet plain{ambiguity.shortfall_risk, ambiguity.radius};
    EXPECT_GT(best, *plan_one_stage(day, samples, plain, kExactly, made.team).summary.bound + 1) << seed;
  }
}

TEST(Covariance, SamplesOnALineOrAtAPointStillGiveTightBounds) {
  const std::vector<std::vector<MarketPair>> degenerate{
      {{5, 5}}, {{1, 1}, {9, 9}, {-4, -4}}, {{0, 30}, {0, -10}, {0, 2}}, {{3, 4}, {3, 4}}};
  for (const std::vector<MarketPair>& samples : degenerate) {
    for (const double radius : {0.001, 25.0, 5000.0}) {
      const WorstShift worst = worst_shift(samples, radius, 1.5, {1, -0.5});
      const double reached = -worst.shift.day_ahead + 0.5 * worst.shift.imbalance;
      EXPECT_LE(reached, worst.most_loss + 1e-12);
      EXPECT_NEAR(reached, worst.most_loss, 2e-3);
    }
  }
}

}  // namespace
}  // namespace hpp::single_price
