#include "support/encoding.h"

#include <fmt/format.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <boost/crc.hpp>
#include <cerrno>
#include <optional>

#include "support/error.h"

namespace hpp {
namespace {

using namespace std::string_view_literals;

bool take(std::string_view& bytes, std::string_view mark) {
  if (!bytes.starts_with(mark)) return false;
  bytes.remove_prefix(mark.size());
  return true;
}

// With `lenient`, what has no meaning in the encoding becomes '?'; without, there is no result.
std::optional<std::string> convert(std::string_view bytes, const char* encoding, size_t unit_bytes, bool lenient) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) throw Error(std::string("this system cannot read ") + encoding);
  std::optional<std::string> text = "";
  char* in = const_cast<char*>(bytes.data());
  size_t in_left = bytes.size();
  std::array<char, 16384> buffer{};
  while (in_left > 0 && text) {
    char* out = buffer.data();
    size_t out_left = buffer.size();
    const bool stuck = iconv(converter, &in, &in_left, &out, &out_left) == static_cast<size_t>(-1) && errno != E2BIG;
    text->append(buffer.data(), out);
    if (stuck && !lenient) text.reset();
    if (stuck && lenient) {
      const size_t skipped = std::min(unit_bytes, in_left);
      in += skipped;
      in_left -= skipped;
      *text += '?';
    }
  }
  iconv_close(converter);
  return text;
}

}  // namespace

std::string to_utf8(std::string_view bytes) {
  if (take(bytes, "\xFF\xFE\0\0"sv)) return *convert(bytes, "UTF-32LE", 4, true);
  if (take(bytes, "\0\0\xFE\xFF"sv)) return *convert(bytes, "UTF-32BE", 4, true);
  const auto zeros_from = [&](size_t i) { return bytes.size() >= 4 && bytes[i] == 0 && bytes[i + 2] == 0; };
  if (take(bytes, "\xFF\xFE") || zeros_from(1)) return *convert(bytes, "UTF-16LE", 2, true);
  if (take(bytes, "\xFE\xFF") || zeros_from(0)) return *convert(bytes, "UTF-16BE", 2, true);
  take(bytes, "\xEF\xBB\xBF");
  if (std::ranges::all_of(bytes, [](unsigned char c) { return c < 0x80; })) return std::string(bytes);
  std::optional<std::string> text = convert(bytes, "UTF-8", 1, false);
  return text ? std::move(*text) : *convert(bytes, "CP1252", 1, true);
}

std::string crc32_text(std::string_view bytes) {
  boost::crc_32_type crc;
  crc.process_bytes(bytes.data(), bytes.size());
  return fmt::format("{:08x}", crc.checksum());
}

}  // namespace hpp
