#pragma once

#include <cstdint>
#include <vector>

#include "forecast/source_model.h"
#include "plant/scenario.h"

// The plant's available power over one day, summed over its sources.
namespace hpp {

// One step's output of each source, as a share of its capacity.
using SourceShares = std::vector<double>;

double total_mw(const std::vector<PowerSource>& sources, const SourceShares& shares);

// The models of the plant's sources as fitted at gate closure, and the power that they expect.
struct GenerationForecast {
  GenerationForecast(const KnownData& known, const std::vector<PowerSource>& plant_sources, Day day, int history_days);

  int steps() const { return static_cast<int>(expected_mw.size()); }

  std::vector<PowerSource> sources;
  std::vector<SourceModel> models;  // by source
  std::vector<double> expected_mw;
};

// A few weighted paths that stand for kDrawnPaths. The sources' errors are independent. Refers to the forecast.
class GenerationPaths {
 public:
  static constexpr int kDrawnPaths = 1000;

  GenerationPaths(const GenerationForecast& forecast, int count, std::uint64_t seed, Day day);

  const std::vector<Scenario>& paths() const { return paths_; }
  // Each path goes on from the error just seen, with the draws that it had.
  void restart(int step, const SourceShares& seen);

 private:
  void simulate(int first_step);

  const GenerationForecast& forecast_;
  std::vector<Scenario> paths_;
  std::vector<std::vector<double>> normals_;  // each path's draws, by source and then by step
  std::vector<SeenError> last_errors_;        // by source
};

// The least power that a robust plan allows for. Refers to the forecast.
class LowBound {
 public:
  LowBound(const GenerationForecast& forecast, const LowBoundRule& rule);

  const std::vector<double>& low_mw() const { return low_mw_; }
  // Raises the later steps' bound to what the history's largest falls could reach from the error just seen.
  void narrow(int step, const SourceShares& seen);

 private:
  const GenerationForecast& forecast_;
  std::vector<std::vector<double>> planned_;  // shares by source, then step
  std::vector<double> low_mw_;
};

}  // namespace hpp
