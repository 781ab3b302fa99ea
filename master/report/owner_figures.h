#pragma once

#include <set>

#include "case/case.h"
#include "economics/battery_history.h"
#include "economics/hydrogen_match.h"
#include "journal/records.h"
#include "report/metrics.h"

namespace hpp {

// An appraisal, and how far it rests on the luck of its days.
struct Valuation {
  Appraisal appraisal;
  Exceedance yearly_profit_eur;
  Exceedance net_present_value_eur;
};

// What some assets are worth: one policy's cash less that of another, which does without them.
struct AddedAssets {
  std::vector<std::string> names;
  std::string against;
  Valuation value;
};

// What one policy's days mean for the plant's owner. Each part is there if the case asks for it, and a day has
// finished.
struct OwnerFigures {
  int days = 0;           // on which the valuations rest
  int days_left_out = 0;  // because another policy lacks them
  std::optional<BatteryHealth> battery;
  MatchedShares hydrogen;
  std::optional<Valuation> plant;
  std::vector<AddedAssets> added;    // the fewest assets first
  bool renewal_unpaid = false;       // the battery wears out within the plant's life, and a new one has no price
  bool ageless_battery = false;      // the plant has a battery, but the case gives no ageing model
  bool unpriced_generation = false;  // it has wind or solar, and neither they nor the whole plant cost any capital

  double net_present_value_eur() const { return plant ? plant->appraisal.net_present_value_eur() : kMissing; }
};

// What an owner needs of one policy's finished days.
class OwnerBook {
 public:
  OwnerBook() = default;
  // Takes the settings that a journal stores.
  explicit OwnerBook(const Value& settings);

  // Days come in order.
  void add(const DayRecord& record);

  const Ownership& ownership() const { return ownership_; }
  const Plant& plant() const { return plant_; }
  const std::map<Day, Earnings>& earnings() const { return earnings_; }
  const LeftOut& left_out() const { return left_out_; }
  // These two value the plant on the given days, if it has them all. The second subtracts another policy's cash.
  OwnerFigures figures(const std::set<Day>& days) const;
  Valuation added_to(const OwnerBook& baseline, const std::set<Day>& days) const;

 private:
  struct DailyValues;

  std::optional<BatteryHealth> health() const;
  DailyValues values_on(const std::set<Day>& days) const;

  Ownership ownership_;
  int step_seconds_ = kHour;
  Plant plant_;
  bool has_generation_ = false;
  BatteryHistory history_;
  HydrogenMatch hydrogen_;
  std::map<Day, Earnings> earnings_;
  LeftOut left_out_;
  bool has_battery_ = false;
};

// The days that all of them have, but for those that have none.
std::set<Day> common_days(const std::vector<const OwnerBook*>& books);

struct OwnedPolicy {
  std::string name;
  bool has_hindsight = false;
  const OwnerBook* book = nullptr;
};

// The figures of some policies of one plant, all on the same days. Assets are valued against the policy that earns most
// without them, so that they get no credit for its poor bidding.
std::vector<OwnerFigures> owner_figures(const std::vector<OwnedPolicy>& policies, const std::set<Day>& days);

// The names of the assets that are left out, as the key `without` has them.
std::vector<std::string> asset_names(const LeftOut& left_out);

}  // namespace hpp
