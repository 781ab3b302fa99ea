#pragma once

#include <functional>
#include <memory>

#include "settings/value.h"
#include "support/files.h"

// The journal's file: a line with the format number, then one record a line, as a CRC-32 in hex, a space and JSON.
namespace hpp {

inline constexpr int kJournalFormat = 1;

struct JournalPlace {
  size_t offset = 0;  // of a record's JSON
  size_t size = 0;
};

struct JournalScan {
  size_t end = 0;   // of the last sound record
  int damaged = 0;  // whole lines that are not sound
};

// Visits each sound record. A file that is absent, or torn within its first line, has none. Throws InputError for a
// file of another kind or format.
JournalScan scan_journal(const std::filesystem::path& path,
                         const std::function<void(const Value&, JournalPlace)>& visit);
Value read_record(const File& journal, JournalPlace place);

// Appends seldom wait for the disk: one thread for all journals makes each durable as soon as it can, together with any
// that came meanwhile. The file is open only until then.
class JournalWriter {
 public:
  // Drops whatever follows `end`.
  JournalWriter(const std::filesystem::path& path, size_t end);

  // Both throw Error when this or an earlier record could not be stored.
  JournalPlace append(std::string_view json);
  void sync();

 private:
  std::shared_ptr<File> open_file();

  std::filesystem::path path_;
  std::weak_ptr<File> file_;
  size_t end_;
};

}  // namespace hpp
