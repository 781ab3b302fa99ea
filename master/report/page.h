#pragma once

#include "settings/value.h"
#include "support/error.h"
#include "support/files.h"

// A page is one HTML file that needs nothing else. Results and users' text enter it only as JSON, which the scripts in
// page/ turn into text nodes and charts.
namespace hpp {

inline constexpr std::string_view kPageName = "report.html";

// `body` names the file with the page's sections.
std::string page_start(std::string_view body);
// JSON that the browser does not parse until a script asks for it.
std::string page_data(std::string_view id, const Value& data);
// `own_scripts` run after the shared ones.
std::string page_end(const std::vector<std::string_view>& own_scripts);

}  // namespace hpp
