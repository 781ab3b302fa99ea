#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace hpp {

// Whether the bytes start as a gzip file does, whatever the file's name.
bool is_gzip(std::string_view bytes);

// The contents of a gzip file. Several that were joined end to end give their contents joined. Throws InputError, which
// starts with `name`, if the file is damaged, is cut off, or unpacks to more than `limit_bytes`.
std::string gunzip(std::string_view bytes, const std::string& name, size_t limit_bytes);

}  // namespace hpp
