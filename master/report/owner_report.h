#pragma once

#include "case/case.h"
#include "economics/battery_history.h"
#include "journal/records.h"

namespace hpp {

// What one policy's days mean for the plant's owner. Each part is there if the case asks for it, and a day has
// finished.
struct OwnerFigures {
  int days = 0;
  std::optional<BatteryHealth> battery;
  std::optional<Appraisal> appraisal;
  bool renewal_unpaid = false;   // the battery wears out within the plant's life, and a new one has no price
  bool ageless_battery = false;  // the plant has a battery, but the case gives no ageing model
};

// Accumulates those figures from one policy's finished days, in order.
class OwnerBook {
 public:
  explicit OwnerBook(Ownership ownership) : ownership_(std::move(ownership)) {}

  void add(const DayRecord& record);
  OwnerFigures figures() const;

 private:
  Ownership ownership_;
  BatteryHistory history_;
  int days_ = 0;
  double profit_eur_ = 0;
  double wear_eur_ = 0;
  LeftOut left_out_;
  bool has_battery_ = false;
};

// Adds the keys `ageing` and `economics` to a policy's table in summary.json.
void put_owner_figures(const OwnerFigures& figures, Value& table);

// What a reader of the net present values must know, a sentence each. The closing tables and the pages show them.
std::vector<std::string> economics_warnings(const std::vector<OwnerFigures>& owners);

// The closing tables, from each policy's name and figures. Empty if there is nothing to show.
std::string owner_text(const std::vector<std::pair<std::string, OwnerFigures>>& policies);

}  // namespace hpp
