#pragma once

#include <filesystem>

#include "library/hppsolve/hppsolve.h"

namespace hpp {

// A two-stage problem as vectors and sparse matrices in JSON. The first stage's columns and rows come first. Throws
// InputError with the key.
hppsolve::Problem load_array_file(const std::filesystem::path& path);

}  // namespace hpp
