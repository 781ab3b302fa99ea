#include "report/metrics.h"

#include <numeric>

namespace hpp {
namespace {

double mean_over_deviation(const std::vector<double>& values) {
  const double spread = sample_deviation(values);
  return spread > kNoSpreadEur ? mean_of(values) / spread : kMissing;
}

}  // namespace

double mean_of(const std::vector<double>& values) {
  return values.empty() ? kMissing : std::accumulate(values.begin(), values.end(), 0.0) / values.size();
}

double sample_deviation(const std::vector<double>& values) {
  if (values.size() < 2) return kMissing;
  const double centre = mean_of(values);
  double squares = 0;
  for (const double value : values) squares += (value - centre) * (value - centre);
  return std::sqrt(squares / (values.size() - 1));
}

double rounded(double number, int decimals) {
  const double scale = std::pow(10.0, decimals);
  return std::round(number * scale) / scale;
}

std::vector<double> daily_leads(const DailyProfits& profits, const DailyProfits& benchmark) {
  std::vector<double> leads;
  for (const auto& [day, profit] : profits)
    if (const auto other = benchmark.find(day); other != benchmark.end()) leads.push_back(profit - other->second);
  return leads;
}

Metrics measure(const DailyProfits& profits, const DailyProfits& benchmark) {
  if (profits.empty()) return {};
  std::vector<double> days;
  for (const auto& [day, profit] : profits) days.push_back(profit);
  const auto without_loss = std::ranges::count_if(days, [](double profit) { return profit >= 0; });
  return {.mean_daily_eur = mean_of(days),
          .volatility_eur = sample_deviation(days),
          .sharpe = mean_over_deviation(days),
          .information_ratio = mean_over_deviation(daily_leads(profits, benchmark)),
          .worst_day_eur = std::ranges::min(days),
          .profitable_share = static_cast<double>(without_loss) / days.size()};
}

}  // namespace hpp
