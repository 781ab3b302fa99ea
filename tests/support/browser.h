#pragma once

#include "settings/value.h"

namespace hpp::test {

// Opens a copy of the page in headless Chromium, in a narrow window and without a network, and runs `script`, the body
// of a function, once the page's own scripts are done. Returns what that returns. Throws if any script fails or the
// page tries to load anything. The script may call the functions of browser.js. `query` ends the page's address.
Value ask_page(const std::string& page_path, const std::string& script, const std::string& query = "");

enum class Paper { portrait, landscape };

// The text that is within the margins when the page is printed on A4, laid out as it is there.
std::string printed_text(const std::string& page_path, Paper paper);

bool has_browser();

#define SKIP_WITHOUT_BROWSER() \
  if (!::hpp::test::has_browser()) GTEST_SKIP() << "chromium or pdftotext is not installed"

}  // namespace hpp::test
