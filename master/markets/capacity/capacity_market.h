#pragma once

#include "markets/blocks.h"
#include "markets/capacity/capacity_rules.h"

namespace hpp {

// An auction's result for one block, in EUR per MW and hour.
struct BlockPrices {
  double average = 0;
  double marginal = 0;  // the average, where the data have none
};

BlockPrices block_prices(const RealDay& real, Product product, StepRun block);

// FCR and aFRR, each with an auction of its own in which a bid can lose. They are one market here because they share
// the plant's headroom. Without either it still fills its columns, with zeros.
class CapacityMarket : public Market {
 public:
  explicit CapacityMarket(const ReserveMarkets& rules) : rules_(rules) {}

  SeriesNeeds series() const override;
  void note_absent(const MarketData& data, std::vector<std::string>& names) const override;
  void check_day(const RealDay& real, MissingData& missing) const override;
  Columns columns() const override;
  std::vector<std::string> assumptions(const MarketData& data) const override;
  std::vector<Gate> gates(const Calendar& calendar, Day day) const override;
  void clear(const Gate& gate, const RealDay& real, const Portfolio& bids, Portfolio& held) const override;
  bool sells_block(const Gate& gate, const RealDay& real, Span span) const override;
  void respond(const RealDay& real, const DayStart& before, Delivery& delivery, Portfolio& held) const override;
  void settle(const RealDay& real, Delivery& delivery, DayBook& book) const override;

 private:
  void clear_block(Product product, StepRun block, const RealDay& real, const Portfolio& bids, Portfolio& held) const;
  void settle_capacity(const RealDay& real, const Delivery& delivery, DayBook& book) const;
  void settle_energy(const RealDay& real, const Delivery& delivery, DayBook& book) const;

  ReserveMarkets rules_;
};

}  // namespace hpp
