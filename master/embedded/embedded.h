#pragma once

#include <string_view>

namespace hpp {

// The text of a file that the build has made part of the program: a part of the report's pages, or an example case.
std::string_view embedded_file(std::string_view name);

}  // namespace hpp
