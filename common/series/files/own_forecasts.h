#pragma once

#include "series/files/case_data.h"

namespace hpp {

// Joins the files' quantiles, members and dated issues into `loaded.data`. Throws InputError.
void join_own_forecasts(const DataSettings& settings, LoadedData& loaded);

}  // namespace hpp
