#include "support/version.h"

namespace hpp {

std::string_view version() { return HPPSOLVE_VERSION; }

}  // namespace hpp
