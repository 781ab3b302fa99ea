#pragma once

#include "simulation/scheme.h"

// Day-ahead bids, intraday trades and real-time dispatch, after de Eusebio, Optimal revenue strategies for hybrid power
// plants in the Dutch wholesale energy market.
namespace hpp {

std::unique_ptr<Scheme> make_intraday_scheme(const Setup& setup, const Setting& market);
std::vector<ExampleFile> intraday_example();

}  // namespace hpp
