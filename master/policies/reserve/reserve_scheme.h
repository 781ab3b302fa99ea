#pragma once

#include "simulation/scheme.h"

// Day-ahead energy and aFRR capacity, after de Jager, Optimizing Portfolio Management of Hybrid Power Plants under
// Uncertainty.
namespace hpp {

std::unique_ptr<Scheme> make_reserve_scheme(const Setup& setup, const Setting& market);
std::vector<ExampleFile> reserve_example();

}  // namespace hpp
