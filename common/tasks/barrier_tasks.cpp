#include "tasks/barrier_tasks.h"

#include <cstring>

namespace hpp {

std::string BarrierReply::to_bytes() const {
  std::vector<double> numbers{primal_infeasibility,
                              slack_ratio,
                              dual_ratio,
                              complementarity,
                              pair_count,
                              dual_times_slack_step,
                              dual_step_times_slack_step,
                              static_cast<double>(matrix.size()),
                              static_cast<double>(right_side.size())};
  numbers.insert(numbers.end(), matrix.begin(), matrix.end());
  numbers.insert(numbers.end(), right_side.begin(), right_side.end());
  return {reinterpret_cast<const char*>(numbers.data()), numbers.size() * sizeof(double)};
}

void BarrierReply::add_group(const std::string& bytes) {
  auto next = [place = bytes.data()]() mutable {
    double number = 0;
    std::memcpy(&number, place, sizeof(number));
    place += sizeof(number);
    return number;
  };
  for (double* largest : {&primal_infeasibility, &slack_ratio, &dual_ratio}) *largest = std::max(*largest, next());
  for (double* sum : {&complementarity, &pair_count, &dual_times_slack_step, &dual_step_times_slack_step})
    *sum += next();
  matrix.resize(static_cast<size_t>(next()));
  right_side.resize(static_cast<size_t>(next()));
  for (double& sum : matrix) sum += next();
  for (double& sum : right_side) sum += next();
}

}  // namespace hpp
