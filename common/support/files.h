#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>

namespace hpp {

inline constexpr size_t kMebibyte = size_t{1} << 20;

// A user's file, whole. Throws InputError when it cannot be read or is longer than `limit_bytes`.
std::string read_file(const std::filesystem::path& path, size_t limit_bytes);

// An open file. Every failure is an Error that names the file and the system's reason.
class File {
 public:
  File(std::filesystem::path path, int open_flags);
  File(const File&) = delete;
  File& operator=(const File&) = delete;
  ~File();

  int descriptor() const { return descriptor_; }
  const std::filesystem::path& path() const { return path_; }
  void write_at(size_t offset, std::string_view bytes) const;
  std::string read_at(size_t offset, size_t count) const;  // shorter at the end of the file
  void truncate(size_t size) const;
  void sync() const;

 private:
  void check(bool done, std::string_view action) const;

  std::filesystem::path path_;
  int descriptor_;
};

// Makes the creation and renaming of a folder's files durable, where the file system can.
void sync_folder(const std::filesystem::path& folder);

// Replaces a file whole or not at all: the text goes to NAME.part, which commit() renames. A device, a pipe or a link
// is written in place, as renaming would destroy it.
class ReplacedFile {
 public:
  // A writer that holds no lock on the folder needs a suffix of its own.
  explicit ReplacedFile(const std::filesystem::path& path, const std::string& part_suffix = ".part");
  ~ReplacedFile();

  void write(std::string_view text);
  // Puts all text on the disk. Staging several files before committing any keeps them in step when the disk is full.
  void stage();
  void commit();

 private:
  void flush();

  std::filesystem::path path_;
  File part_;
  std::string buffer_;
  size_t size_ = 0;
  bool staged_ = false;
};

void replace_file(const std::filesystem::path& path, std::string_view text);

}  // namespace hpp
