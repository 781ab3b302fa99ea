#include "report/metrics.h"

#include <numeric>

namespace hpp {
namespace {

constexpr double kNoSpreadEur = 1e-6;

double mean(const std::vector<double>& values) {
  return values.empty() ? kMissing : std::accumulate(values.begin(), values.end(), 0.0) / values.size();
}

double deviation(const std::vector<double>& values) {
  if (values.size() < 2) return kMissing;
  const double centre = mean(values);
  double squares = 0;
  for (const double value : values) squares += (value - centre) * (value - centre);
  return std::sqrt(squares / (values.size() - 1));
}

double mean_over_deviation(const std::vector<double>& values) {
  const double spread = deviation(values);
  return spread > kNoSpreadEur ? mean(values) / spread : kMissing;
}

}  // namespace

Metrics measure(const DailyProfits& profits, const DailyProfits& benchmark) {
  if (profits.empty()) return {};
  std::vector<double> days;
  std::vector<double> leads;
  for (const auto& [day, profit] : profits) {
    days.push_back(profit);
    if (const auto other = benchmark.find(day); other != benchmark.end()) leads.push_back(profit - other->second);
  }
  const auto without_loss = std::ranges::count_if(days, [](double profit) { return profit >= 0; });
  return {.mean_daily_eur = mean(days),
          .volatility_eur = deviation(days),
          .sharpe = mean_over_deviation(days),
          .information_ratio = mean_over_deviation(leads),
          .worst_day_eur = std::ranges::min(days),
          .profitable_share = static_cast<double>(without_loss) / days.size()};
}

}  // namespace hpp
