#include "series/files/file_options.h"

#include <fmt/format.h>

#include <algorithm>

namespace hpp::files {

std::string how_to_set(std::string_view key, std::string_view example) {
  std::string flag(key);
  std::ranges::replace(flag, '_', '-');
  return fmt::format("set {} = {} for this file in data.files (convert: --{})", key, example, flag);
}

}  // namespace hpp::files
