#pragma once

#include "simulation/simulator.h"

namespace hpp {

// A scheme: the markets and simulator settings that it chooses, and the methods that serve them.
class Preset : public Scheme {
 public:
  // The day-ahead and imbalance markets always take part, and `other` may be null.
  Preset(Forecaster forecaster, const SimulationRules& rules, std::unique_ptr<Market> other);
  explicit Preset(MarketDesign whole) : design(std::move(whole)) {}

  std::vector<std::string> methods() const override { return method_names; }
  std::unique_ptr<DayRunner> read_policy(const std::string& method, const Setting& table) const override {
    return std::make_unique<Simulator>(design, read_method(method, table));
  }
  Columns columns() const override;
  Timetable timetable() const override { return design.forecaster.timetable(); }
  std::vector<std::string> assumptions(const MarketData& data) const override;

  MarketDesign design;
  std::vector<std::string> method_names;
  std::function<Method(const std::string& name, const Setting& table)> read_method;
  Columns own_columns;  // beside those of the markets
  // The names, between spaces, of the columns that go first, because users' scripts know their places.
  std::string leading_step_columns;
  std::string leading_day_columns;
  // Adds what flatters a backtest, beside what the forecasts and the markets list.
  std::function<void(const MarketData& data, std::vector<std::string>& notes)> add_assumptions;
};

// An assumption of the schemes whose dispatch follows the latest imbalance price.
inline constexpr const char* kPromptImbalancePrices =
    "The plant learnt each imbalance price the moment its period ended. Prices are published later, and the gain from "
    "answering them can then turn into a loss.";

// Each reads its own keys of the [market] table, and is defined in the file of its name.
std::unique_ptr<Scheme> reserve_preset(const Setup& setup, const Setting& market);
std::unique_ptr<Scheme> single_price_preset(const Setup& setup, const Setting& market);
std::unique_ptr<Scheme> intraday_preset(const Setup& setup, const Setting& market);
std::unique_ptr<Scheme> regulating_preset(const Setup& setup, const Setting& market);
std::unique_ptr<Scheme> portfolio_preset(const Setup& setup, const Setting& market);

}  // namespace hpp
