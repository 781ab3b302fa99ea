#pragma once

#include <string>

#include "series/files/case_data.h"

namespace hpp {

// Describes what each file's columns were read as, then each series' span, steps, range and gaps.
std::string data_report_text(const LoadedData& loaded, const Calendar& calendar);

}  // namespace hpp
