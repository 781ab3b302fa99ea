#include "settlement/contract.h"

#include "plant/plant_settings.h"

namespace hpp {

Contract read_contract(const Setting& table) {
  if (!table.given()) return {};
  table.expect({"premium_eur_per_mwh", "fixed_price_eur_per_mwh", "share", "negative_prices"});
  const Setting premium = table["premium_eur_per_mwh"], fixed_price = table["fixed_price_eur_per_mwh"];
  if (premium.given() == fixed_price.given())
    table.fail("needs either premium_eur_per_mwh or fixed_price_eur_per_mwh, and not both");
  return {.share = table["share"].otherwise(1).number(kShare),
          .eur_per_mwh = (premium.given() ? premium : fixed_price).number({0, kMaxPrice}),
          .is_fixed_price = fixed_price.given(),
          .pays_at_negative_prices = table["negative_prices"].otherwise("paid").choice({"paid", "unpaid"}) == 0};
}

}  // namespace hpp
