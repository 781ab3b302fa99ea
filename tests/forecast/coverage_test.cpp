#include <fmt/format.h>
#include <gtest/gtest.h>

#include <numbers>

#include "forecast/generation.h"
#include "forecast/output_intervals.h"
#include "policies/intraday/generation_outlook.h"
#include "series/files/case_data.h"
#include "support/draws.h"
#include "support/folders.h"

// Every band claims to miss 10 % of the steps on each side, and a low bound 10 % below.
namespace hpp::test {
namespace {

constexpr double kTail = 0.1;
constexpr double kTailDeviations = 1.2816;

struct Band {
  double low = 0;
  double high = 1;
};

Band band_of(const GenerationPaths& paths, int step) {
  std::map<double, double> probabilities;
  for (const Scenario& path : paths.paths()) probabilities[path.outcome.available_mw[step]] += path.probability;
  Band band;
  double below = 0;
  for (const auto& [mw, probability] : probabilities) {
    if (below < kTail) band.low = mw;
    if (below < 1 - kTail) band.high = mw;
    below += probability;
  }
  return band;
}

// Forecasts days of a year for a plant of 1 MW, each from what was known, and counts the misses.
class Coverage {
 public:
  Coverage(const MarketData& data, const Calendar& calendar, bool solar, int history_days)
      : data_(data), calendar_(calendar), sources_(sources_of(!solar, solar)), history_days_(history_days) {}

  void add(Day day, int season) {
    day_ = day;
    season_ = season;
    steps_ = calendar_.steps(day);
    forecast_ = data_[sources_[0].forecast].means(steps_);
    actual_ = data_[sources_[0].actual].means(steps_);
    const GenerationForecast fitted(known_at(calendar_.gate_closure(day)), sources_, day, history_days_);
    add_paths(fitted);
    add_bounds(fitted);
    add_outlook();
    add_intervals();
  }

  // A day's steps miss together, so a season or a part of the day is a sample of only some dozens.
  void expect_as_claimed() const {
    for (const auto& [key, misses] : misses_) {
      const auto& [kind, group] = key;
      const double below = misses.below / misses.steps;
      const double above = misses.above / misses.steps;
      SCOPED_TRACE(fmt::format("{}, {}: {:.3f} below and {:.3f} above", kind, group, below, above));
      const bool whole = group == "all";
      if (whole) testing::Test::RecordProperty(kind, fmt::format("{:.1f} / {:.1f}", 100 * below, 100 * above));
      if (kind == "narrowed hull") {
        EXPECT_LE(below, whole ? 0.02 : 0.04);  // It claims 1 % at most.
        continue;
      }
      const double missed = kind == "low bound" ? below : (below + above) / 2;
      EXPECT_LE(std::max(below, above), whole ? 0.18 : 0.3);
      EXPECT_LE(missed, whole ? 0.14 : 0.22);
      EXPECT_GE(missed, whole ? 0.045 : 0.02);
    }
    EXPECT_GE(misses_.size(), 8 * 8);
  }

 private:
  struct Misses {
    double steps = 0;
    double below = 0;
    double above = 0;
  };

  KnownData known_at(Time now) const { return {data_, calendar_, now}; }
  int per_hour() const { return kHour / steps_.seconds; }

  void note(const std::string& kind, int step, Band band) {
    if (step >= steps_.count || (is_solar(sources_[0]) && forecast_[step] < kDarkShare)) return;
    const int hour = step / per_hour();
    const char* part = hour < 10 ? "before 10" : hour < 13 ? "10 to 13" : hour < 16 ? "13 to 16" : "after 16";
    for (const std::string& group : {std::string("all"), fmt::format("season {}", season_), std::string(part)}) {
      Misses& misses = misses_[{kind, group}];
      misses.steps += 1;
      misses.below += actual_[step] < band.low;
      misses.above += actual_[step] > band.high;
    }
  }

  void add_paths(const GenerationForecast& fitted) {
    GenerationPaths paths(fitted, 20, 1, day_);
    for (int step = 0; step < steps_.count; ++step) note("paths", step, band_of(paths, step));
    for (int step = 0; step + per_hour() < steps_.count; step += per_hour()) {
      paths.restart(step, {actual_[step]});
      for (const int hours : {1, 4}) {
        const int later = step + hours * per_hour();
        if (later < steps_.count) note(fmt::format("paths {} h after a restart", hours), later, band_of(paths, later));
      }
    }
  }

  void add_bounds(const GenerationForecast& fitted) {
    const LowBound quantile(fitted, {kTail, false});
    LowBound hull(fitted, {});
    for (int step = 0; step < steps_.count; ++step) {
      note("low bound", step, {quantile.low_mw()[step]});
      note("narrowed hull", step, {hull.low_mw()[step]});
      hull.narrow(step, {actual_[step]});
    }
  }

  void add_outlook() {
    intraday::GenerationOutlook outlook(known_at(steps_.start - kHour), sources_, day_, history_days_);
    for (int step = 0; step + per_hour() < steps_.count; outlook.meter({actual_[step++]})) {
      if (step % per_hour() != 0) continue;
      std::vector<intraday::StepOutlook> ahead(steps_.count - step);
      outlook.fill(known_at(steps_[step].start), ahead);
      for (const int lead : {0, per_hour()}) {
        const double reach_mw = kTailDeviations * ahead[lead].deviation_mw;
        note(lead == 0 ? "outlook" : "outlook in 1 h", step + lead,
             {ahead[lead].available_mw - reach_mw, ahead[lead].available_mw + reach_mw});
      }
    }
  }

  void add_intervals() {
    const std::vector<OutputInterval> intervals =
        output_intervals(known_at(steps_.start - Time{2} * kHour), sources_, day_, history_days_, 1 - 2 * kTail, 1);
    for (int step = 0; step < steps_.count; ++step)
      note("intervals", step, {intervals[step].low_mw, intervals[step].high_mw});
  }

  const MarketData& data_;
  const Calendar& calendar_;
  std::vector<PowerSource> sources_;
  int history_days_;
  Day day_;
  int season_ = 0;
  Steps steps_;
  std::vector<double> forecast_;
  std::vector<double> actual_;
  std::map<std::pair<std::string, std::string>, Misses> misses_;  // by kind and group of steps
};

// Seasons count from the winter, and each is a quarter of a year.
void expect_coverage(const MarketData& data, const Calendar& calendar, bool solar, int year, int stride_days) {
  Coverage coverage(data, calendar, solar, 90);
  for (int k = 14; k < 365; k += stride_days) coverage.add(*make_day(year, 1, 1) + k, (k + 31) % 365 * 4 / 365);
  coverage.expect_as_claimed();
}

struct RealOutput {
  const char* name;
  const char* file;
  bool solar;
  int step_minutes;
  int year;
};

void PrintTo(const RealOutput& output, std::ostream* out) { *out << output.name; }

class RealCoverage : public testing::TestWithParam<RealOutput> {};

TEST_P(RealCoverage, IsAsClaimedByHourAndSeason) {
  SKIP_WITHOUT_SHARED();
  const RealOutput& output = GetParam();
  const Calendar calendar("Europe/Amsterdam", output.step_minutes);
  const LoadedData loaded = load_market_data({.files = {{shared_path("data") / output.file}}}, calendar);
  expect_coverage(loaded.data, calendar, output.solar, output.year, 4);
}

INSTANTIATE_TEST_SUITE_P(Generation, RealCoverage,
                         testing::Values(RealOutput{"DutchSolarInHours", "nl/generation.csv", true, 60, 2021},
                                         RealOutput{"DutchWindInHours", "nl/generation.csv", false, 60, 2021},
                                         RealOutput{"GermanSolarInQuarters", "de/generation.csv", true, 15, 2024},
                                         RealOutput{"GermanWindInQuarters", "de/generation.csv", false, 15, 2024},
                                         RealOutput{"DanishFarmInQuarters", "dk1/wind_2021.csv", false, 15, 2021}),
                         testing::PrintToStringParamName());

// The forecast runs an hour ahead of the sun, as real ones can, and misses three times as much in summer as in winter.
TEST(SyntheticCoverage, IsAsClaimedThoughErrorsDependOnHourAndSeason) {
  const Calendar calendar("UTC", 60);
  const Day first = *make_day(2022, 10, 1);
  const Steps steps = calendar.steps(first, first + 460);
  const auto sun = [](double hour) { return 0.5 * std::max(0.0, std::cos((hour - 13) / 16 * std::numbers::pi)); };
  Draws draws(1, first, "clouds");
  MarketData data;
  double error = 0;
  for (int t = 0; t < steps.count; ++t) {
    error = 0.8 * error + 0.6 * draws.normal();
    const double deviation = 0.2 - 0.1 * std::cos((t / 24.0 - 92) / 365 * 2 * std::numbers::pi);
    data[Series::solar_forecast].append(steps[t], sun(t % 24 + 0.9));
    data[Series::solar_actual].append(steps[t], sun(t % 24) * std::max(0.0, 1 + deviation * error));
  }
  expect_coverage(data, calendar, true, 2023, 5);
}

}  // namespace
}  // namespace hpp::test
