#pragma once

#include "simulation/scheme.h"

// Day-ahead energy where imbalance has one price, after Larsen and Hansen and after Drašković et al.
namespace hpp {

std::unique_ptr<Scheme> make_single_price_scheme(const Setup& setup, const Setting& market);
std::vector<ExampleFile> single_price_example();

}  // namespace hpp
