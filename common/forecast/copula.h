#pragma once

#include <vector>

#include "support/draws.h"

namespace hpp {

// New rows like the observed ones, from a Gaussian copula: each column takes its observed values with equal chance, and
// the columns' normal scores keep their correlations. Needs at least one observed row.
std::vector<std::vector<double>> copula_draws(const std::vector<std::vector<double>>& observed, int count, Draws draws);

}  // namespace hpp
