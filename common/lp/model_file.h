#pragma once

#include <filesystem>

#include "lp/model.h"

namespace hpp::lp {

// Free-format MPS, to be minimised. The objective's constant is the cost of a last column that is fixed at 1, because
// solvers disagree on the sign of MPS's own way to write it.
void write_mps(const Model& model, const std::filesystem::path& file);

// A file in CPLEX's LP format.
Model read_lp(const std::filesystem::path& file);

}  // namespace hpp::lp
