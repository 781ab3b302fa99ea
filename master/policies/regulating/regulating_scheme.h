#pragma once

#include "simulation/scheme.h"

namespace hpp {

// Day-ahead energy, and voluntary offers of regulating power.
std::unique_ptr<Scheme> make_regulating_scheme(const Setup& setup, const Setting& market);

std::vector<ExampleFile> regulating_example();

}  // namespace hpp
