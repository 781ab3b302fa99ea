#pragma once

#include <string>
#include <vector>

#include "series/known_data.h"

namespace hpp {

// What a day lacks, in words, such as "no wind_forecast on 2023-11-14". Empty when it lacks nothing.
using MissingData = std::vector<std::string>;

// Notes the steps at which `values` are missing, if any.
void note_missing(const std::string& what, const std::vector<double>& values, const Steps& steps,
                  const Calendar& calendar, MissingData& missing);

// The series by step, noting where it is not known.
std::vector<double> require(const KnownData& known, Series series, const Steps& steps, MissingData& missing);

}  // namespace hpp
