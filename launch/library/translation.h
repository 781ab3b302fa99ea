#pragma once

#include "library/hppsolve/hppsolve.h"
#include "problem/two_stage.h"

namespace hpp {

// A library user's problem in the engine's terms. Everything here throws InputError for what the engine cannot take.
class Translation {
 public:
  explicit Translation(const hppsolve::Problem& problem);

  StochasticProblem stochastic();
  RobustProblem robust();
  std::vector<double> plan_of(const std::vector<double>& point) const;

 private:
  void add_columns(hppsolve::Stage stage);
  void add_row(const hppsolve::Row& row, const std::string& place);
  Change change_of(const hppsolve::Change& given, const std::string& place);
  Changes changes_of(const std::vector<hppsolve::Change>& given, const std::string& place);

  const hppsolve::Problem& problem_;
  Stages stages_;
  std::vector<int> columns_;  // by the user's index: the place in the recourse model
  std::vector<int> rows_;     // the same, or -1 in the first stage
};

}  // namespace hpp
