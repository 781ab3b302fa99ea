#include <gtest/gtest.h>

#include <numeric>

#include "portfolio/csv_rows.h"
#include "support/process.h"

// An audit of the result files against the raw data and the market's rules. It uses none of the product's code.
namespace hpp::test {
namespace {

struct AuditedCase {
  std::string name;
  std::string day;
  std::string day_before;
  std::vector<std::string> files;
  double efficiency = 0.94868;
  double start_mwh = 10;
  double wind_mw = 0;
  bool afrr_pays_as_bid = true;
  std::string trade_price = "intraday_price";
};

class Audit {
 public:
  Audit(const AuditedCase& audited, const TempFolder& results) : case_(audited) {
    for (const std::string& file : audited.files) {
      for (const CsvRow& row : csv_rows(shared_path("data/" + file), {audited.day, audited.day_before})) {
        for (const auto& [name, cell] : row.cells) {
          if (name != "time" && name != "end") raw_[name][row.time("time")] = row[name];
        }
      }
    }
    bids_ = csv_rows(results / "out/bids.csv");
    const std::vector<CsvRow> steps = csv_rows(results / "out/steps.csv");
    for (const CsvRow& step : steps) audit_step(step);
    const double mean_price = price_sum_ / static_cast<double>(steps.size());
    eur_["level_cost_eur"] = std::max(0.0, audited.start_mwh - level_mwh_) * (mean_price + 30) / audited.efficiency;
    const CsvRow day = csv_rows(results / "out/days.csv").front();
    double profit_eur = 0;
    for (const auto& [column, eur] : eur_) {
      EXPECT_NEAR(day[column], eur, 0.02) << column;
      profit_eur += column.ends_with("cost_eur") ? -eur : eur;
    }
    EXPECT_NEAR(day["profit_eur"], profit_eur, 0.05);
    EXPECT_GT(eur_["reserve_eur"], 0);
    EXPECT_NE(eur_["activation_eur"], 0);
  }

 private:
  double raw(const std::string& name) const {
    return raw_.contains(name) ? std::prev(raw_.at(name).upper_bound(now_))->second : 0;
  }
  bool is_now(const CsvRow& bid, const std::string& market) const {
    return bid.text("market") == market && bid.time("time") <= now_ && now_ < bid.time("end");
  }

  // The MW that were won, and their mean payment.
  std::pair<double, double> won(const std::string& market, const std::string& marginal, bool pays_as_bid) const {
    double mw = 0, eur = 0;
    for (const CsvRow& bid : bids_) {
      if (!is_now(bid, market)) continue;
      EXPECT_EQ(bid["accepted_mw"], bid["price"] <= raw(marginal) ? bid["mw"] : 0);
      mw += bid["accepted_mw"];
      eur += bid["accepted_mw"] * (pays_as_bid ? bid["price"] : raw(marginal));
    }
    return {mw, mw > 0 ? eur / mw : 0};
  }

  double cleared_mw(double price) const {
    const CsvRow* below = nullptr;
    for (const CsvRow& point : bids_) {
      if (!is_now(point, "day_ahead")) continue;
      if (point["price"] > price)
        return std::lerp((*below)["mw"], point["mw"],
                         (price - (*below)["price"]) / (point["price"] - (*below)["price"]));
      below = &point;
    }
    return NAN;
  }

  void audit_step(const CsvRow& step) {
    SCOPED_TRACE(step.text("time"));
    now_ = step.time("time");
    const double price = raw("day_ahead_price");
    price_sum_ += price;
    EXPECT_NEAR(step["day_ahead_mw"], cleared_mw(price), 1e-6);
    eur_["day_ahead_eur"] += step["day_ahead_mw"] * price / 4;
    eur_["intraday_eur"] += (step["intraday_mw"] * raw(case_.trade_price) - 3 * std::abs(step["intraday_mw"])) / 4;
    const double delivered_mw = audit_reserves(step, price);
    const double exchange_mw = step["generation_mw"] + step["battery_mw"] - step["electrolyzer_mw"];
    EXPECT_NEAR(step["imbalance_mw"], exchange_mw - step["day_ahead_mw"] - step["intraday_mw"] - delivered_mw, 1e-5);
    eur_["imbalance_eur"] += step["imbalance_mw"] * raw("imbalance_price") / 4;
    EXPECT_NEAR(step["generation_mw"] + step["curtailed_mw"], case_.wind_mw * raw("wind_actual"), 1e-5);
    const double output_mw = step["battery_mw"];
    EXPECT_NEAR(step["battery_mwh"],
                level_mwh_ - (output_mw > 0 ? output_mw / case_.efficiency : output_mw * case_.efficiency) / 4, 1e-5);
    level_mwh_ = step["battery_mwh"];
    eur_["wear_cost_eur"] += std::abs(output_mw);
    const double load_mw = step["electrolyzer_mw"];
    const double kg_per_h =
        std::min({27.9 + (load_mw - 1.5) * 50.1 / 2.5, 78 + (load_mw - 4) * 52 / 3, 130 + (load_mw - 7) * 45.5 / 3});
    eur_["hydrogen_eur"] += step.text("electrolyzer_state") == "on" ? 3 * kg_per_h / 4 : 0;
    const bool is_off = step.text("electrolyzer_state") == "off";
    eur_["start_cost_eur"] += std::exchange(was_off_, is_off) && !is_off ? 500 : 0;
  }

  // Returns the called power that was delivered.
  double audit_reserves(const CsvRow& step, double price) {
    const std::string marginal = case_.afrr_pays_as_bid ? "_marginal_price" : "_price";
    const auto [fcr_mw, fcr_price] = won("fcr", "fcr_price", false);
    const auto [up_mw, up_price] = won("afrr_up", "reserve_up" + marginal, case_.afrr_pays_as_bid);
    const auto [down_mw, down_price] = won("afrr_down", "reserve_down" + marginal, case_.afrr_pays_as_bid);
    EXPECT_EQ(std::tuple(fcr_mw, up_mw, down_mw),
              std::tuple(step["fcr_mw"], step["reserve_up_mw"], step["reserve_down_mw"]));
    eur_["fcr_eur"] += fcr_mw * fcr_price / 4;
    eur_["reserve_eur"] += (up_mw * up_price + down_mw * down_price) / 4;
    const double fcr_called_mw = fcr_mw * (raw("fcr_share_up") - raw("fcr_share_down"));
    const double called_up_mw = raw("activation_up_price") >= price ? up_mw * raw("activated_share_up") : 0;
    const double called_down_mw =
        raw("activation_down_price") <= std::min(0.0, price) ? down_mw * raw("activated_share_down") : 0;
    EXPECT_NEAR(step["fcr_called_mw"], fcr_called_mw, 1e-6);
    EXPECT_NEAR(step["called_up_mw"], called_up_mw, 1e-6);
    EXPECT_NEAR(step["called_down_mw"], called_down_mw, 1e-6);
    const double called_mw = fcr_called_mw + called_up_mw - called_down_mw;
    const double missed_mw = step["undelivered_mw"];
    const double missed_afrr_mw = std::min(missed_mw, called_mw > 0 ? called_up_mw : called_down_mw);
    if (called_up_mw > 0)
      eur_["activation_eur"] += (called_up_mw - (called_mw > 0 ? missed_afrr_mw : 0)) * raw("activation_up_price") / 4;
    if (called_down_mw > 0)
      eur_["activation_eur"] -=
          (called_down_mw - (called_mw < 0 ? missed_afrr_mw : 0)) * raw("activation_down_price") / 4;
    const double imbalance_price = std::abs(raw("imbalance_price"));
    const double dearer_price =
        std::fmax(imbalance_price, std::abs(raw(called_mw > 0 ? "activation_up_price" : "activation_down_price")));
    double& penalty_eur = eur_["penalty_cost_eur"];
    penalty_eur += (missed_afrr_mw * dearer_price + (missed_mw - missed_afrr_mw) * imbalance_price) / 4;
    EXPECT_NEAR(step["shortfall_mw"], step["fcr_missing_mw"] + step["up_missing_mw"] + step["down_missing_mw"], 1e-5);
    penalty_eur +=
        2 *
        (step["fcr_missing_mw"] * fcr_price + step["up_missing_mw"] * up_price + step["down_missing_mw"] * down_price) /
        4;
    return called_mw - std::copysign(missed_mw, called_mw);
  }

  const AuditedCase& case_;
  std::map<std::string, std::map<time_t, double>> raw_;
  std::vector<CsvRow> bids_;
  time_t now_ = 0;
  double level_mwh_ = case_.start_mwh;
  double price_sum_ = 0;
  bool was_off_ = false;
  std::map<std::string, double> eur_;
};

void audit(const AuditedCase& audited, size_t steps, time_t bid_seconds) {
  const TempFolder folder;
  const Finished run = run_hppsolve({"backtest", shared_path("cases/" + audited.name + ".toml"), "--out",
                                     folder / "out", "--policy", "forecast", "--from", audited.day, "--to", audited.day,
                                     "--set", "market.price_forecast=naive", "--effort", "0.2"});
  ASSERT_EQ(run.status, 0) << run.err;
  EXPECT_EQ(csv_rows(folder / "out/steps.csv").size(), steps);
  const CsvRow last_bid = csv_rows(folder / "out/bids.csv").back();
  EXPECT_EQ(last_bid.time("end") - last_bid.time("time"), bid_seconds);
  const Audit books(audited, folder);
}

const std::vector<std::string> kGermanFiles{"de/day_ahead.csv", "de/generation.csv", "de/intraday.csv",
                                            "de/reserve.csv", "de/balancing_2024.csv"};

TEST(PortfolioBooks, AddUpForAHybridOnTheShortDay) {
  SKIP_WITHOUT_SHARED();
  audit({.name = "de-2024",
         .day = "2024-03-31",
         .day_before = "2024-03-30",
         .files = kGermanFiles,
         .efficiency = 0.94,
         .start_mwh = 5,
         .wind_mw = 22},
        92, 3600);
}

TEST(PortfolioBooks, AddUpForABatteryOnTheLongDay) {
  SKIP_WITHOUT_SHARED();
  audit({"de-battery-2024", "2024-10-27", "2024-10-26", kGermanFiles}, 100, 3600);
}

TEST(PortfolioBooks, AddUpAcrossTheMoveToQuarterHourPrices) {
  SKIP_WITHOUT_SHARED();
  AuditedCase danish{
      .name = "dk1-2025",
      .day = "2025-10-01",
      .day_before = "2025-09-30",
      .files = {"dk1/day_ahead_2024_2026.csv", "dk1/reserve_2024_2026.csv", "dk1/balancing_2025_2026.csv"},
      .afrr_pays_as_bid = false,
      .trade_price = "day_ahead_price"};
  audit(danish, 96, 3600);
  danish.day_before = std::exchange(danish.day, "2025-10-02");
  audit(danish, 96, 900);
}

}  // namespace
}  // namespace hpp::test
