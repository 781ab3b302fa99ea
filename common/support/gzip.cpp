#include "support/gzip.h"

#include <fmt/format.h>
#include <zlib.h>

#include <algorithm>
#include <array>
#include <memory>

#include "support/error.h"
#include "support/files.h"

namespace hpp {
namespace {

constexpr int kGzipWindowBits = 16 + MAX_WBITS;  // asks zlib for gzip's header and checksum

// Appends one member's contents, and takes it off `bytes`. It counts the bytes as they come, since the size that a file
// states may be false.
void inflate_member(std::string_view& bytes, const std::string& name, size_t limit_bytes, std::string& text) {
  z_stream stream{};
  if (inflateInit2(&stream, kGzipWindowBits) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, int (*)(z_stream*)> ending(&stream, inflateEnd);
  std::array<char, 16384> buffer;
  for (int status = Z_OK; status != Z_STREAM_END;) {
    const size_t offered = std::min(bytes.size(), kMebibyte);
    stream.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(bytes.data()));
    stream.avail_in = static_cast<uInt>(offered);
    stream.next_out = reinterpret_cast<Bytef*>(buffer.data());
    stream.avail_out = buffer.size();
    status = inflate(&stream, Z_NO_FLUSH);
    if (status == Z_MEM_ERROR) throw std::bad_alloc();
    if (status == Z_BUF_ERROR) throw InputError(name + ": the gzip file is cut off; download it again");
    if (status != Z_OK && status != Z_STREAM_END) {
      throw InputError(fmt::format("{}: the gzip file is damaged ({}); download it again", name,
                                   stream.msg != nullptr ? stream.msg : zError(status)));
    }
    const size_t count = buffer.size() - stream.avail_out;
    if (count > limit_bytes - text.size())
      throw InputError(fmt::format("{}: unpacks to more than the limit of {} MiB", name, limit_bytes / kMebibyte));
    text.append(buffer.data(), count);
    bytes.remove_prefix(offered - stream.avail_in);
  }
}

}  // namespace

bool is_gzip(std::string_view bytes) { return bytes.starts_with("\x1F\x8B"); }

std::string gunzip(std::string_view bytes, const std::string& name, size_t limit_bytes) {
  std::string text;
  do {
    inflate_member(bytes, name, limit_bytes, text);
  } while (bytes.find_first_not_of('\0') != std::string_view::npos);  // tape tools pad a file with zeros
  return text;
}

}  // namespace hpp
