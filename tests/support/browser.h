#pragma once

#include "settings/value.h"

namespace hpp::test {

// Opens a copy of the page in headless Chromium, without a network, and runs `script`, the body of a function, once the
// page's own scripts are done. Returns what that returns. Throws if any script fails or the page tries to load
// anything. The script may call texts(selector), rows(selector) and chart(start of the title).
Value ask_page(const std::string& page_path, const std::string& script);

bool has_browser();

#define SKIP_WITHOUT_BROWSER() \
  if (!::hpp::test::has_browser()) GTEST_SKIP() << "chromium is not installed"

}  // namespace hpp::test
