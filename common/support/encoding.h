#pragma once

#include <string>
#include <string_view>

namespace hpp {

// UTF-8 without a byte-order mark, from UTF-8, UTF-16, UTF-32 or, failing those, Windows-1252.
std::string to_utf8(std::string_view bytes);
// The CRC-32 of the bytes, as eight hexadecimal digits.
std::string crc32_text(std::string_view bytes);

}  // namespace hpp
