#include "policies/regulating/regulating_scheme.h"

#include "policies/regulating/offer_book.h"
#include "policies/regulating/offer_policy.h"
#include "policies/regulating/perfect_offers.h"

namespace hpp {
namespace {

class RegulatingScheme : public Scheme {
 public:
  RegulatingScheme(const Setup& setup, const Setting& market)
      : forecaster_(setup, read_price_method(market)), rules_(read_regulating_rules(market, setup.plant)) {}

  std::vector<std::string> methods() const override { return {"robust", "all_activated", "perfect"}; }
  std::unique_ptr<DayRunner> read_policy(const std::string& method, const Setting& table) const override {
    if (method == "perfect") return std::make_unique<PerfectOffers>(forecaster_, rules_);
    return std::make_unique<OfferPolicy>(forecaster_, rules_, read_offer_strategy(method, table));
  }
  Columns columns() const override { return regulating_columns(forecaster_.setup().plant); }

  std::vector<std::string> assumptions(const MarketData& data) const override {
    std::vector<std::string> notes = forecaster_.backtest_assumptions(data);
    notes.emplace_back(
        "An offer was called in full whenever its direction was regulated, and did not move the regulating price.");
    notes.emplace_back(
        "Imbalance was settled at two prices, the regulating prices. Denmark did so until October 2021, and has had "
        "one price since.");
    return notes;
  }

 private:
  Forecaster forecaster_;
  RegulatingRules rules_;
};

}  // namespace

std::unique_ptr<Scheme> make_regulating_scheme(const Setup& setup, const Setting& market) {
  return std::make_unique<RegulatingScheme>(setup, market);
}

}  // namespace hpp
