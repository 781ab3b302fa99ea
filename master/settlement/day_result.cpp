#include "settlement/day_result.h"

namespace hpp {
namespace {

constexpr std::array kAssetMarks{std::pair("lacks_wind", &LeftOut::wind), std::pair("lacks_solar", &LeftOut::solar),
                                 std::pair("lacks_battery", &LeftOut::battery),
                                 std::pair("lacks_electrolyzer", &LeftOut::electrolyzer)};

}  // namespace

void mark_left_out(const LeftOut& left_out, std::map<std::string, double>& totals) {
  if (left_out.battery && left_out.electrolyzer) totals[kGenerationOnly] = 1;
  const LeftOut marked = left_out_of(totals);
  for (const auto& [name, asset] : kAssetMarks) {
    if (left_out.*asset && !(marked.*asset)) totals[name] = 1;
  }
}

LeftOut left_out_of(const std::map<std::string, double>& totals) {
  LeftOut left_out;
  for (const auto& [name, asset] : kAssetMarks) left_out.*asset = totals.contains(name);
  if (totals.contains(kGenerationOnly)) left_out.battery = left_out.electrolyzer = true;
  return left_out;
}

}  // namespace hpp
