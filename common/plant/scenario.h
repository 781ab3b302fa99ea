#pragma once

#include <tuple>
#include <vector>

namespace hpp {

// One way in which some steps may turn out: a path for each series. A path that a problem does not vary is empty.
struct Outcome {
  std::vector<double> available_mw;
  std::vector<double> activation;    // the share of the reserve that is called: 1 up, -1 down, 0 none
  std::vector<double> market_price;  // what a position is paid, in EUR/MWh like the next two
  std::vector<double> surplus_price;
  std::vector<double> shortage_price;

  int steps() const { return static_cast<int>(available_mw.size()); }
  auto fields() { return std::tie(available_mw, activation, market_price, surplus_price, shortage_price); }
};

struct Scenario {
  double probability = 1;
  Outcome outcome;

  auto fields() { return std::tie(probability, outcome); }
};

}  // namespace hpp
