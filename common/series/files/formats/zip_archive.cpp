#include "series/files/formats/zip_archive.h"

#include <fmt/format.h>
#include <zip.h>

#include <algorithm>
#include <array>

#include "series/files/formats/text.h"
#include "support/error.h"

namespace hpp::files {

ZipArchive::ZipArchive(std::string_view bytes, std::string name, Allowance& allowance)
    : name_(std::move(name)), allowance_(allowance), archive_(nullptr, zip_discard) {
  zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
  if (source != nullptr) archive_.reset(zip_open_from_source(source, ZIP_RDONLY, nullptr));
  if (!archive_) {
    zip_source_free(source);
    throw InputError(name_ + ": the archive or workbook is damaged or cut off; download it again");
  }
  const auto count = static_cast<size_t>(zip_get_num_entries(archive_.get(), 0));
  if (count > allowance.members) {
    throw InputError(fmt::format("{}: more than {} files in the archive", name_, Allowance().members));
  }
  allowance.members -= count;
  for (size_t index = 0; index < count; ++index) {
    if (const char* member = zip_get_name(archive_.get(), index, 0)) members_.emplace_back(member);
  }
  std::ranges::sort(members_);
  if (const auto twice = std::ranges::adjacent_find(members_); twice != members_.end()) {
    throw InputError(fmt::format("{}: two files in the archive are named {}", name_, excerpt(*twice)));
  }
}

bool ZipArchive::has(const std::string& member) const { return std::ranges::binary_search(members_, member); }

// Counts the bytes as they come, since the size that an archive states may be false.
std::string ZipArchive::read(const std::string& member) const {
  const auto failure = [&](const char* cause) {
    return InputError(fmt::format("{}: cannot unpack {}: {}", name_, excerpt(member), cause));
  };
  const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(zip_fopen(archive_.get(), member.c_str(), 0),
                                                               zip_fclose);
  if (!file) throw failure(zip_strerror(archive_.get()));
  std::string bytes;
  std::array<char, 16384> buffer{};
  while (const zip_int64_t count = zip_fread(file.get(), buffer.data(), buffer.size())) {
    if (count < 0) throw failure(zip_file_strerror(file.get()));
    if (static_cast<size_t>(count) > allowance_.unpacked_bytes) {
      throw InputError(fmt::format("{}: more than {} MB when unpacked; split it", name_, kMostFileBytes >> 20));
    }
    allowance_.unpacked_bytes -= count;
    bytes.append(buffer.data(), count);
  }
  return bytes;
}

}  // namespace hpp::files
