#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "support/stopwatch.h"

namespace hpp {

// On standard error: a bar on a terminal, and elsewhere a line now and then.
class Progress {
 public:
  Progress(const std::vector<double>& expected_costs, int teams);
  ~Progress();

  void add(double expected_cost);
  void finished(double expected_cost, double seconds);
  // A line that stays.
  void note(const std::string& line);
  // Tasks of one expected cost are taken to be alike. Nothing before the first has finished.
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
  bool on_terminal_;
  Stopwatch running_;
  Stopwatch since_shown_;
};

}  // namespace hpp
