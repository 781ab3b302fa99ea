#pragma once

#include "markets/market.h"
#include "settlement/contract.h"

namespace hpp {

// Settles the plant's contract. The energy itself is still sold in the other markets.
class ContractMarket : public Market {
 public:
  explicit ContractMarket(const Contract& contract) : contract_(contract) {}

  Columns columns() const override { return {.days = {{"contract_eur", kMoneyDecimals}}}; }

  std::vector<std::string> assumptions(const MarketData& /*data*/) const override {
    if (contract_.share == 0) return {};
    return {
        "The contract was settled step by step against the day-ahead price, and covered generation that the battery or "
        "the electrolyzer took."};
  }

  void settle(const RealDay& real, Delivery& delivery, DayBook& book) const override {
    const double generated_mwh = real.steps.hours() * delivery.dispatch.assets.generation_mw;
    book.earn("contract_eur",
              generated_mwh * contract_.payment_eur_per_mwh(real.actual[delivery.step].day_ahead_price));
  }

 private:
  Contract contract_;
};

}  // namespace hpp
