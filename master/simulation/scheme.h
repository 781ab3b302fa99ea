#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "engine/core/options.h"
#include "messaging/team.h"
#include "plant/plant.h"
#include "series/known_data.h"
#include "settings/setting.h"
#include "settlement/contract.h"
#include "settlement/day_result.h"
#include "simulation/desk.h"
#include "simulation/past.h"

// What the commands need of a trading scheme. Every rank builds its own Scheme from the same settings, so building one
// reads no file. What it returns for a day depends on the settings, the data, the day and its Past, never on the days
// that the same rank happened to run before.
namespace hpp {

// The part of a case that all schemes share.
struct Setup {
  Calendar calendar;
  int seed = 1;
  int history_days = 365;
  Plant plant;
  double wind_mw = 0;  // installed
  double solar_mw = 0;
  Contract contract;
  bool corrects_bias = true;  // of the generation forecasts
};

struct DayTask {
  const MarketData& data;
  Day day;
  SolveOptions options;  // after a failure, the method is the plain one
  Team& team;
  const Past& past = kNoPast;
  Desk desk;  // for a bid
};

struct Bid {
  SolveSummary summary;
  Value plan;               // a table of lists with one entry per step; null without a plan
  Value worst_outcome;      // likewise, of a robust plan
  Value problem;            // the day file
  Value basis;              // like `plan`: the forecasts that it rests on
  bool worst_case = false;  // the objective is, and not the expected profit
  std::vector<std::string> assumptions;
  std::string objective_name;                    // if it is neither of those
  std::optional<std::vector<PricedBid>> priced;  // in a scheme whose bids have prices
  std::vector<std::string> warnings;
};

// A hash for each series, by name, of all the data that a day's result depends on. Journals store it, so it must stay
// the same across machines and releases, and when later data are added.
using Fingerprint = std::map<std::string, std::string>;

// What the backtest and `bid` need of one [policy.NAME] table. The Simulator is one.
class DayRunner {
 public:
  virtual ~DayRunner() = default;
  // Throws InputError when the data lack a series altogether.
  virtual void require_series(const MarketData& data) const = 0;
  // Why the day cannot be backtested, if it cannot. This and the next run for every day before any solving.
  virtual std::optional<std::string> lacks(const MarketData& data, Day day) const = 0;
  virtual Fingerprint fingerprint(const MarketData& data, Day day) const = 0;
  // A rough guess at a day's time, as a multiple of a deterministic plan's. Slow policies are started first.
  virtual double relative_cost() const = 0;
  // The share of a day's time that more ranks cannot shorten.
  virtual double serial_share() const { return 1; }
  // False if every seed gives the same results, so that a sweep runs the policy once.
  virtual bool uses_seed() const { return true; }
  // True if its days depend on the memory that earlier days left.
  virtual bool remembers() const { return false; }
  // The file of bids that it replays, as the case names it; or empty.
  virtual std::string bid_file() const { return {}; }
  // Plans, replays and settles.
  virtual DayResult run_day(const DayTask& task) const = 0;
  // Plans only. Throws InputError that lists the inputs still needed.
  virtual Bid bid(const DayTask& task) const = 0;
};

// It outlives its policies.
class Scheme {
 public:
  virtual ~Scheme() = default;
  virtual std::vector<std::string> methods() const = 0;
  // `method` is one of methods(). The table's keys `method` and `solver` have been read.
  virtual std::unique_ptr<DayRunner> read_policy(const std::string& method, const Setting& table) const = 0;
  virtual Columns columns() const = 0;
  virtual Timetable timetable() const { return {}; }
  // Whatever flatters the results, such as prices taken as known: a sentence each.
  virtual std::vector<std::string> assumptions(const MarketData& data) const = 0;
};

struct ExampleFile {
  std::string name;
  std::string text;
};

struct SchemeEntry {
  std::string name;  // market.scheme
  // Reads its own keys of the [market] table, and keeps a copy of `setup`.
  std::unique_ptr<Scheme> (*make)(const Setup& setup, const Setting& market);
  // What `init` writes: case.toml and its synthetic data.
  std::function<std::vector<ExampleFile>()> example;
};

// Every scheme; the first is the default. A program may add its own before it reads a case.
std::vector<SchemeEntry>& schemes();
std::vector<std::string> scheme_names();

}  // namespace hpp
