#include "backtest/journal.h"

#include <fcntl.h>
#include <fmt/format.h>

#include <boost/crc.hpp>
#include <fstream>

#include "settings/formats.h"
#include "support/background.h"
#include "support/error.h"

namespace hpp {
namespace {

constexpr std::string_view kTitle = "hppsolve journal, format ";
constexpr size_t kChecksumSize = 9;  // with its space

std::string first_line() { return fmt::format("{}{}\n", kTitle, kJournalFormat); }

std::string checksum(std::string_view json) {
  boost::crc_32_type crc;
  crc.process_bytes(json.data(), json.size());
  return fmt::format("{:08x} ", crc.checksum());
}

// False when the file ends within that line.
bool has_first_line(const std::filesystem::path& path) {
  const std::string start = File(path, O_RDONLY).read_at(0, first_line().size());
  if (start == first_line()) return true;
  if (first_line().starts_with(start)) return false;
  throw InputError(fmt::format("{}: {}; choose another --out, or start over with --fresh", path.string(),
                               start.starts_with(kTitle)
                                   ? "was written by a newer hppsolve, in a format that this one cannot read"
                                   : "is not a journal of hppsolve"));
}

}  // namespace

JournalScan scan_journal(const std::filesystem::path& path,
                         const std::function<void(const Value&, JournalPlace)>& visit) {
  if (!std::filesystem::exists(path) || !has_first_line(path)) return {};
  JournalScan scan{.end = first_line().size()};
  std::ifstream file(path, std::ios::binary);
  file.seekg(static_cast<std::streamoff>(scan.end));
  int unsound = 0;
  std::string line;
  for (size_t offset = scan.end; std::getline(file, line) && !file.eof(); offset += line.size() + 1) {
    const std::string_view json = std::string_view(line).substr(std::min(kChecksumSize, line.size()));
    if (!line.starts_with(checksum(json))) {
      ++unsound;
      continue;
    }
    visit(parse_json(json, path.string()), {offset + kChecksumSize, json.size()});
    scan = {offset + line.size() + 1, unsound};
  }
  if (!file.eof()) throw Error(fmt::format("{}: cannot be read to its end", path.string()));
  return scan;
}

Value read_record(const File& journal, JournalPlace place) {
  return parse_json(journal.read_at(place.offset, place.size), journal.path().string());
}

JournalWriter::JournalWriter(const std::filesystem::path& path, size_t end)
    : file_(path, O_WRONLY | O_CREAT), end_(end) {
  file_.truncate(end_);
  if (end_ == 0) {
    file_.write_at(0, first_line());
    end_ = first_line().size();
    file_.sync();
    sync_folder(path.parent_path());
  }
  syncer_ = start_background([this](const std::stop_token& stop) { keep_syncing(stop); });
}

JournalPlace JournalWriter::append(std::string_view json) {
  const std::lock_guard lock(mutex_);
  if (failure_) std::rethrow_exception(failure_);
  const std::string line = fmt::format("{}{}\n", checksum(json), json);
  file_.write_at(end_, line);
  const JournalPlace place{end_ + kChecksumSize, json.size()};
  end_ += line.size();
  dirty_ = true;
  appended_.notify_one();
  return place;
}

void JournalWriter::sync() {
  file_.sync();
  const std::lock_guard lock(mutex_);
  if (failure_) std::rethrow_exception(failure_);
}

void JournalWriter::keep_syncing(const std::stop_token& stop) {
  std::unique_lock lock(mutex_);
  while (appended_.wait(lock, stop, [&] { return dirty_; })) {
    dirty_ = false;
    lock.unlock();
    try {
      file_.sync();
    } catch (const Error&) {
      lock.lock();
      failure_ = std::current_exception();
      return;
    }
    lock.lock();
  }
}

}  // namespace hpp
