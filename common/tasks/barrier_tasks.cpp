#include "tasks/barrier_tasks.h"

#include <algorithm>
#include <cstring>

namespace hpp {

std::string BarrierReply::to_bytes() const {
  std::vector<double> numbers{breach,
                              slack_fall,
                              dual_fall,
                              products,
                              product_count,
                              products_by_slack_step,
                              products_by_both_steps,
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
  for (double* largest : {&breach, &slack_fall, &dual_fall}) *largest = std::max(*largest, next());
  for (double* sum : {&products, &product_count, &products_by_slack_step, &products_by_both_steps}) *sum += next();
  matrix.resize(static_cast<size_t>(next()));
  right_side.resize(static_cast<size_t>(next()));
  for (double& sum : matrix) sum += next();
  for (double& sum : right_side) sum += next();
}

}  // namespace hpp
