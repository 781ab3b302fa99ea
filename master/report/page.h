#pragma once

#include <fmt/format.h>

#include "embedded/embedded.h"
#include "settings/formats.h"
#include "settings/value.h"
#include "support/error.h"
#include "support/files.h"

// A page is one HTML file that needs nothing else. Results and users' text enter it only as JSON, which the scripts in
// page/ turn into text nodes and charts.
namespace hpp {

inline constexpr std::string_view kPageName = "report.html";

// `body` names the file with the page's sections.
inline std::string page_start(std::string_view body) {
  return fmt::format("{}<style>\n{}</style>\n{}", embedded_file("head.html"), embedded_file("page.css"),
                     embedded_file(body));
}

// JSON that the browser does not parse until a script asks for it.
inline std::string page_data(std::string_view id, const Value& data) {
  std::string element = fmt::format(R"(<script type="application/json" id="{}">)", id);
  for (const char letter : to_json_line(data)) {
    if (letter == '<') {
      element += "\\u003c";  // or a name could end the element
    } else {
      element += letter;
    }
  }
  return element + "</script>\n";
}

// `own_scripts` run after the shared ones.
inline std::string page_end(const std::vector<std::string_view>& own_scripts) {
  std::vector<std::string_view> scripts{"chart.min.js", "elements.js", "words.js", "tables.js", "looks.js",
                                        "axes.js",      "charts.js",   "print.js", "trust.js"};
  scripts.insert(scripts.end(), own_scripts.begin(), own_scripts.end());
  std::string text;
  for (const std::string_view name : scripts) text += fmt::format("<script>\n{}</script>\n", embedded_file(name));
  return text + "</html>\n";
}

}  // namespace hpp
