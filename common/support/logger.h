#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace hpp {

// Receives notes, warnings and progress. Calls may come from any thread, one at a time. By default it is silent.
struct Logger {
  std::function<void(std::string_view line)> note = [](std::string_view) {};
  // Redraws a progress bar in place; an empty one erases it. If it is not set, progress comes as occasional notes.
  std::function<void(std::string_view bar)> draw_bar;

  void warn(const std::vector<std::string>& warnings) const {
    for (const std::string& warning : warnings) note("warning: " + warning);
  }
};

}  // namespace hpp
