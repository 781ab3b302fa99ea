#pragma once

#include <string_view>

namespace hpp {

std::string_view version();

}  // namespace hpp
