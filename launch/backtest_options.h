#pragma once

#include "backtest/run.h"
#include "shared_options.h"

// The options of the commands that run backtests.
namespace hpp {

// CASE and --set, then `own`, those of a backtest and the solver's.
std::vector<Option> backtest_options(std::vector<Option> own = {});

std::vector<std::string> chosen_policies(const Arguments& arguments, const Case& source);  // none without --policy
RunOptions run_options(const Arguments& arguments);

}  // namespace hpp
