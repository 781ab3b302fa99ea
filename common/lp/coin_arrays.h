#pragma once

#include <span>
#include <vector>

#include "lp/model.h"

class ClpSimplex;

// Models as COIN-OR takes them. For this folder only.
namespace hpp::lp {

// COIN-OR's spelling of an infinite bound. Throws on NaN, which would abort the process further in.
double coin_bound(double bound);

void append_columns(ClpSimplex& clp, std::span<const Column> columns);
void append_rows(ClpSimplex& clp, std::span<const Row> rows);

}  // namespace hpp::lp
