#include "series/files/formats/entsoe_codes.h"

#include <fmt/format.h>

#include <initializer_list>
#include <utility>

namespace hpp::files {
namespace {

// Returns the code's name, or the code itself if the table lacks it.
std::string_view named(std::string_view code,
                       std::initializer_list<std::pair<std::string_view, std::string_view>> names) {
  for (const auto& [known, name] : names) {
    if (code == known) return name;
  }
  return code;
}

std::string_view reserve_type(const EntsoeCodes& codes) {
  const std::string_view type =
      named(codes.business, {{"A95", "FCR"}, {"A96", "aFRR"}, {"A97", "mFRR"}, {"A98", "RR"}});
  if (type != codes.business) return type;
  return named(codes.process, {{"A52", "FCR"}, {"A51", "aFRR"}, {"A47", "mFRR"}, {"A46", "RR"}});
}

std::string power_heading(const EntsoeCodes& codes) {
  const std::string_view source =
      named(codes.production, {{"B16", "Solar"}, {"B18", "Wind Offshore"}, {"B19", "Wind Onshore"}});
  const std::string_view stage =
      named(codes.process, {{"A01", "Day-ahead"}, {"A40", "Intraday"}, {"A18", "Current"}, {"A16", "Actual"}});
  if (codes.document == "A65") return fmt::format("{} Total Load{} [MW]", stage, stage == "Actual" ? "" : " Forecast");
  if (codes.consumption) return fmt::format("{} - {} Consumption [MW]", source, stage);
  if (codes.document == "A69") return fmt::format("Generation - {} [MW] {}", source, stage);
  if (codes.document == "A71" && stage == "Day-ahead") return "Scheduled Generation [MW]";
  if (codes.document == "A74" || codes.document == "A75") return fmt::format("{} - Actual Aggregated [MW]", source);
  return fmt::format("Quantity {} {}", codes.document, codes.business);
}

}  // namespace

EntsoeQuantity entsoe_quantity(const EntsoeCodes& codes) {
  const std::string_view currency = codes.currency.empty() ? "EUR" : codes.currency;
  if (codes.document == "A44") {
    return {"price.amount",
            fmt::format("{} Price [{}/MWh]", codes.contract == "A07" ? "Intraday" : "Day-ahead", currency)};
  }
  if (codes.document == "A85") {
    const std::string_view sign = named(codes.category, {{"A04", "+ "}, {"A05", "- "}});
    return {"imbalance_Price.amount", fmt::format("{}Imbalance Price [{}/MWh]", sign, currency)};
  }
  if (codes.document == "A84") {
    return {"activation_Price.amount", fmt::format("{} Price [{}/MWh]", reserve_type(codes), currency)};
  }
  if (codes.document == "A81" || codes.document == "A89") {
    const std::string_view contract =
        named(codes.contract,
              {{"A01", "Daily"}, {"A02", "Weekly"}, {"A03", "Monthly"}, {"A04", "Yearly"}, {"A13", "Hourly"}});
    return {"procurement_Price.amount",
            fmt::format("{} {} Price [{}/MW/ISP]", contract, reserve_type(codes), currency)};
  }
  return {"quantity", power_heading(codes)};
}

std::string_view entsoe_direction(std::string_view code) {
  return named(code, {{"A01", "Up"}, {"A02", "Down"}, {"A03", "Symmetric"}});
}

}  // namespace hpp::files
