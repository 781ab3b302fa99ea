#pragma once

#include "report/metrics.h"
#include "simulation/scheme.h"

// Figures by which plants of different sizes, and backtests of different lengths, can be compared.
namespace hpp {

// The power that a plant's income is divided by.
struct Rating {
  double mw = 0;
  std::string of;  // such as "the grid connection"
};

Rating rating_of(const Setup& setup);

// A column of days.csv that is a part of the profit.
struct ProfitSource {
  std::string column;
  double sign = 1;  // -1 for a cost
};

std::vector<ProfitSource> profit_sources(const std::vector<Column>& columns);

// In EUR per rated MW and year, by the name of a money column without its `_eur`. Costs are negative, and the last
// entry is the profit. `sums` are the totals of `days` days.
std::vector<std::pair<std::string, double>> yearly_yields(const std::vector<Column>& columns,
                                                          const std::map<std::string, double>& sums, size_t days,
                                                          const Rating& rating);

// Of the policies with hindsight, the one that earns most a day. It refers to their profits.
class Yardstick {
 public:
  void offer(const std::string& name, const DailyProfits& profits);

  const std::optional<std::string>& name() const { return name_; }
  // On the days that both have. kMissing unless the yardstick made a profit on them.
  double share(const DailyProfits& profits) const;

 private:
  std::optional<std::string> name_;
  const DailyProfits* profits_ = nullptr;
};

}  // namespace hpp
