#pragma once

#include "series/files/file_options.h"
#include "settings/setting.h"

namespace hpp::files {

// The keys of a table in data.files, but for `path`. Those that are given take the place of what `options` has.
FileOptions read_file_options(const Setting& table, FileOptions options);
// The same for the keys that [data] may set for all files.
FileOptions read_shared_options(const Setting& table, FileOptions options);

}  // namespace hpp::files
