#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace hpp {

std::string join(const std::vector<std::string>& words, std::string_view separator = ", ");

// The end of a message about a wrong name: `did you mean "b"?` when one is near, or else `choose from a, b, c`.
std::string suggest(std::string_view wrong, const std::vector<std::string>& names);

}  // namespace hpp
