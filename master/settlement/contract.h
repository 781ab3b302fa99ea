#pragma once

#include "settings/setting.h"

namespace hpp {

// What a support scheme or a buyer pays for metered generation, on top of what the markets pay. The default pays
// nothing.
struct Contract {
  double share = 0;  // of the generation
  double eur_per_mwh = 0;
  bool is_fixed_price = false;  // the plant gets that price less the day-ahead price, and otherwise it is a premium
  bool pays_at_negative_prices = true;

  // For each MWh that the plant generates. It is negative where the plant pays back.
  double payment_eur_per_mwh(double day_ahead_price) const {
    if (day_ahead_price < 0 && !pays_at_negative_prices) return 0;
    return share * (is_fixed_price ? eur_per_mwh - day_ahead_price : eur_per_mwh);
  }
};

// The [contract] table, which may be absent.
Contract read_contract(const Setting& table);

}  // namespace hpp
