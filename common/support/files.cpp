#include "support/files.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <memory>

#include "support/error.h"

namespace hpp {
namespace {

constexpr size_t kChunkBytes = size_t{1} << 16;

bool is_replaceable(const std::filesystem::path& path) {
  std::error_code absent;
  const std::filesystem::file_status status = std::filesystem::symlink_status(path, absent);
  return absent || is_regular_file(status);
}

}  // namespace

std::string read_file(const std::filesystem::path& path, size_t limit_bytes) {
  const auto refusal = [&] { return InputError(fmt::format("{}: cannot read: {}", path.string(), strerror(errno))); };
  const std::unique_ptr<FILE, int (*)(FILE*)> file(fopen(path.c_str(), "rb"), fclose);
  if (!file) throw refusal();
  const auto check_size = [&](size_t bytes) {
    if (bytes > limit_bytes)
      throw InputError(fmt::format("{}: is larger than the limit of {} MiB", path.string(), limit_bytes / kMebibyte));
  };
  std::error_code no_size;  // as for a pipe
  if (const size_t bytes = std::filesystem::file_size(path, no_size); !no_size) check_size(bytes);
  std::string text;
  std::string chunk(kChunkBytes, '\0');
  while (const size_t count = fread(chunk.data(), 1, chunk.size(), file.get())) {
    text.append(chunk, 0, count);
    check_size(text.size());
  }
  if (ferror(file.get())) throw refusal();
  return text;
}

File::File(std::filesystem::path path, int open_flags)
    : path_(std::move(path)), descriptor_(open(path_.c_str(), open_flags | O_CLOEXEC, 0666)) {
  check(descriptor_ >= 0, "open");
}

File::~File() { close(descriptor_); }

void File::check(bool done, std::string_view action) const {
  if (!done) throw Error(fmt::format("{}: cannot {}: {}", path_.string(), action, strerror(errno)));
}

void File::write_at(size_t offset, std::string_view bytes) const {
  while (!bytes.empty()) {
    ssize_t count = pwrite(descriptor_, bytes.data(), bytes.size(), static_cast<off_t>(offset));
    if (count < 0 && errno == ESPIPE) count = write(descriptor_, bytes.data(), bytes.size());
    if (count < 0 && errno == EINTR) continue;
    check(count > 0, "write");
    bytes.remove_prefix(count);
    offset += count;
  }
}

std::string File::read_at(size_t offset, size_t count) const {
  std::string bytes(count, '\0');
  size_t filled = 0;
  while (filled < count) {
    const ssize_t got = pread(descriptor_, &bytes[filled], count - filled, static_cast<off_t>(offset + filled));
    if (got < 0 && errno == EINTR) continue;
    check(got >= 0, "read");
    if (got == 0) break;
    filled += got;
  }
  bytes.resize(filled);
  return bytes;
}

void File::truncate(size_t size) const { check(ftruncate(descriptor_, static_cast<off_t>(size)) == 0, "shorten"); }

// Devices, pipes and the folders of some file systems have nothing to flush.
void File::sync() const { check(fdatasync(descriptor_) == 0 || errno == EINVAL || errno == EROFS, "write"); }

void sync_folder(const std::filesystem::path& folder) {
  const std::filesystem::path named = folder.empty() ? "." : folder;
  if (access(named.c_str(), R_OK) == 0) File(named, O_RDONLY | O_DIRECTORY).sync();
}

ReplacedFile::ReplacedFile(const std::filesystem::path& path, const std::string& part_suffix)
    : path_(path),
      part_(is_replaceable(path) ? path.string() + part_suffix : path.string(), O_WRONLY | O_CREAT | O_TRUNC) {}

ReplacedFile::~ReplacedFile() {
  if (part_.path() != path_) unlink(part_.path().c_str());
}

void ReplacedFile::write(std::string_view text) {
  buffer_ += text;
  staged_ = false;
  if (buffer_.size() >= kChunkBytes) flush();
}

void ReplacedFile::flush() {
  part_.write_at(size_, buffer_);
  size_ += buffer_.size();
  buffer_.clear();
}

void ReplacedFile::stage() {
  if (staged_) return;
  flush();
  part_.sync();
  staged_ = true;
}

void ReplacedFile::commit() {
  stage();
  if (part_.path() == path_) return;
  if (rename(part_.path().c_str(), path_.c_str()) != 0)
    throw Error(fmt::format("{}: cannot replace: {}", path_.string(), strerror(errno)));
  sync_folder(path_.parent_path());
}

void replace_file(const std::filesystem::path& path, std::string_view text) {
  ReplacedFile file(path);
  file.write(text);
  file.commit();
}

}  // namespace hpp
