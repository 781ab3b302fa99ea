#pragma once

#include <functional>
#include <string>
#include <vector>

#include "case/case.h"
#include "markets/market.h"
#include "services.h"

namespace hpp::test {

// A case on one synthetic day, with 30 days before it and one after. Tests vary it with `overrides` as --set would, and
// leave out the assets in `without`.
class SchemeDay {
 public:
  explicit SchemeDay(const std::string& toml, const std::vector<std::string>& overrides = {},
                     const char* date = "2024-03-20", const std::vector<std::string>& without = {});

  const Calendar& calendar() const { return source.setup.calendar; }
  const DayRunner& policy(const std::string& name) const { return *source.policy(name).runner; }
  DayResult run(const std::string& name, const Past& past = kNoPast);
  Bid bid(const std::string& name, const Desk& desk = {});

  // Replaces each value in the window.
  void change(Series series, Span window, const std::function<double(double)>& changed);
  // Changes every value that is not yet known at `now`, by rules that are written out apart from KnownData.
  void disturb_from(Time now);

  Case source;
  Day day;
  MarketData data;

 private:
  LocalTeam team_{make_service};
};

// A few steps whose prices, portfolio and dispatch a test writes out, to be settled.
class HandMadeDay {
 public:
  HandMadeDay(double step_hours, const std::vector<ActualStep>& actual);

  void put(Series series, const std::vector<double>& values);
  // In the day-ahead and imbalance markets, and in `other` if there is one.
  DayResult settle(const DayStart& start, const std::vector<Dispatch>& dispatch, const Market* other = nullptr) const;

 private:
  Calendar calendar_{"UTC", 60};

 public:
  MarketData data;
  RealDay real;
  Portfolio portfolio;
};

// A very different value of the series.
double disturbed(Series series, double value);

}  // namespace hpp::test
