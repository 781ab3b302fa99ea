#include "report/metrics.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>

#include "support/draws.h"

namespace hpp {
namespace {

double mean_over_deviation(const std::vector<double>& values) {
  const double spread = sample_deviation(values);
  return spread > kNoSpreadEur ? mean_of(values) / spread : kMissing;
}

constexpr int kResamples = 1999;
constexpr int kTail = 50;  // 2.5 % of the resamples and the sample itself

int block_length(size_t days) {
  size_t length = 1;
  while (length * length * length < days) ++length;
  return static_cast<int>(length);
}

// The mean of the block that starts on each day, less the overall mean. Blocks wrap round, so days weigh equally.
std::vector<double> centred_block_means(const std::vector<double>& days, int length, double mean) {
  std::vector<double> blocks(days.size());
  for (size_t first = 0; first < days.size(); ++first)
    for (int day = 0; day < length; ++day) blocks[first] += (days[(first + day) % days.size()] - mean) / length;
  return blocks;
}

// A figure of each resample of `count` blocks, from the mean of its blocks and that of their squares; sorted.
std::vector<double> resampled(const std::vector<double>& blocks, int count,
                              const std::function<double(double mean, double mean_square)>& figure) {
  Draws draws(1, Day{}, "bootstrap");
  std::vector<double> figures(kResamples);
  for (double& one : figures) {
    double sum = 0;
    double squares = 0;
    for (int drawn = 0; drawn < count; ++drawn) {
      const double block = blocks[draws.below(static_cast<int>(blocks.size()))];
      sum += block;
      squares += block * block;
    }
    one = figure(sum / count, squares / count);
  }
  std::ranges::sort(figures);
  return figures;
}

// The means of those resamples, each over its own standard error.
std::vector<double> studentised_means(const std::vector<double>& blocks, int count) {
  return resampled(blocks, count, [&](double mean, double mean_square) {
    const double variance = mean_square - mean * mean;
    return variance > 1e-12 * count * mean_square ? mean / std::sqrt(variance / count) : std::copysign(INFINITY, mean);
  });
}

int block_count(size_t days) { return static_cast<int>(std::lround(static_cast<double>(days) / block_length(days))); }

double finite_or_missing(double number) { return std::isfinite(number) ? number : kMissing; }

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

MeanInterval mean_interval(const std::vector<double>& days) {
  if (days.size() < kFewestDaysForInterval) return {};
  const double size = days.size();
  const double mean = mean_of(days);
  const int length = block_length(days.size());
  const std::vector<double> blocks = centred_block_means(days, length, mean);
  const double variance = std::inner_product(blocks.begin(), blocks.end(), blocks.begin(), 0.0) / size;
  const double error = std::sqrt(variance * length / size);
  if (error < kNoSpreadEur) return {mean, mean};
  const std::vector<double> ratios = studentised_means(blocks, block_count(days.size()));
  return {finite_or_missing(mean - error * ratios[kResamples - kTail]),
          finite_or_missing(mean - error * ratios[kTail - 1])};
}

Exceedance resampled_mean(const std::vector<double>& days) {
  if (days.size() < kFewestDaysForInterval) return {};
  const double mean = mean_of(days);
  const std::vector<double> means =
      resampled(centred_block_means(days, block_length(days.size()), mean), block_count(days.size()),
                [&](double shift, double /*mean_square*/) { return mean + shift; });
  return {means[kResamples / 2], means[kResamples / 10]};
}

Lead lead_over(const DailyProfits& profits, const DailyProfits& benchmark) {
  const std::vector<double> leads = daily_leads(profits, benchmark);
  if (leads.empty()) return {};
  const MeanInterval daily = mean_interval(leads);
  return {leads.size(), std::accumulate(leads.begin(), leads.end(), 0.0), daily.low * leads.size(),
          daily.high * leads.size()};
}

Value to_value(const Lead& lead) {
  return Value::Table{{"days", lead.days},
                      {"eur", rounded(lead.eur, 2)},
                      {"low_eur", rounded(lead.low_eur, 2)},
                      {"high_eur", rounded(lead.high_eur, 2)}};
}

}  // namespace hpp
