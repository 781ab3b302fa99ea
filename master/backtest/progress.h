#pragma once

#include <map>
#include <optional>

#include "support/logger.h"
#include "support/stopwatch.h"

namespace hpp {

// Reports the days done and the time left: as a bar if the logger draws one, and otherwise as a line now and then.
class Progress {
 public:
  Progress(const std::vector<double>& expected_costs, int teams, Logger log = {});
  ~Progress();

  void add(double expected_cost);
  void finished(double expected_cost, double seconds);
  // Logs a line above the bar.
  void note(const std::string& line);
  // Assumes that tasks of equal expected cost take equally long. Empty until one has finished.
  std::optional<double> seconds_left() const;

 private:
  struct Kind {
    size_t left = 0;
    size_t done = 0;
    double seconds = 0;
  };

  void show();
  void clear_bar() const;

  std::map<double, Kind> kinds_;
  size_t total_;
  size_t done_ = 0;
  int teams_;
  Logger log_;
  Stopwatch running_;
  Stopwatch since_shown_;
};

}  // namespace hpp
