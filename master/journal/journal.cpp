#include "journal/journal.h"

#include <fcntl.h>
#include <fmt/format.h>

#include <algorithm>
#include <condition_variable>
#include <fstream>

#include "settings/formats.h"
#include "support/background.h"
#include "support/encoding.h"
#include "support/error.h"

namespace hpp {
namespace {

constexpr std::string_view kTitle = "hppsolve journal, format ";
constexpr size_t kChecksumSize = 9;  // with its space
constexpr size_t kMostWaitingJournals = 16;
constexpr std::string_view kCrlf =
    "is damaged: its lines end in CRLF, as after a Windows editor or a transfer as text, which dos2unix undoes";

std::string first_line() { return fmt::format("{}{}\n", kTitle, kJournalFormat); }

std::string checksum(std::string_view json) { return crc32_text(json) + ' '; }

[[noreturn]] void refuse_journal(const std::filesystem::path& path, std::string_view cause) {
  throw InputError(fmt::format("{}: {}; choose another --out, or start over with --fresh", path.string(), cause));
}

// False when the file ends within that line.
bool has_first_line(const std::filesystem::path& path) {
  const std::string start = File(path, O_RDONLY).read_at(0, 2 * first_line().size());
  if (start.starts_with(first_line())) return true;
  if (first_line().starts_with(start)) return false;
  const std::string line = start.substr(0, start.find('\n'));
  if (line.find(kTitle) == std::string::npos) refuse_journal(path, "is not a journal of hppsolve");
  if (line.ends_with('\r')) refuse_journal(path, kCrlf);
  const long format = line.starts_with(kTitle) ? std::strtol(&line[kTitle.size()], nullptr, 10) : 0;
  if (format > kJournalFormat && line == fmt::format("{}{}", kTitle, format))
    refuse_journal(path, "was written by a newer hppsolve, in a format that this one cannot read");
  refuse_journal(path, fmt::format("is damaged: its first line should be \"{}{}\"", kTitle, kJournalFormat));
}

// A thread that flushes the journals of this process in turn, and then closes them.
class Syncer {
 public:
  void add(const std::shared_ptr<File>& file) {
    std::unique_lock lock(mutex_);
    if (std::ranges::count(waiting_, file) > 0) return;
    if (waiting_.size() == kMostWaitingJournals) {
      lock.unlock();
      return file->sync();
    }
    waiting_.push_back(file);
    added_.notify_one();
  }

  void check() {
    const std::lock_guard lock(mutex_);
    if (failure_) std::rethrow_exception(failure_);
  }

 private:
  std::shared_ptr<File> next(const std::stop_token& stop) {
    std::unique_lock lock(mutex_);
    if (!added_.wait(lock, stop, [&] { return !waiting_.empty(); })) return nullptr;
    std::shared_ptr<File> file = std::move(waiting_.front());
    waiting_.erase(waiting_.begin());
    return file;
  }

  void keep_syncing(const std::stop_token& stop) {
    while (std::shared_ptr<File> file = next(stop)) {
      try {
        file->sync();
      } catch (const Error&) {
        const std::lock_guard lock(mutex_);
        failure_ = std::current_exception();
      }
      const std::lock_guard busy(fork_gate());
      file.reset();
    }
  }

  std::mutex mutex_;
  std::condition_variable_any added_;
  std::vector<std::shared_ptr<File>> waiting_;
  std::exception_ptr failure_;
  std::jthread thread_ = start_background([this](const std::stop_token& stop) { keep_syncing(stop); });
};

Syncer& syncer() {
  static Syncer only;
  return only;
}

}  // namespace

JournalScan scan_journal(const std::filesystem::path& path,
                         const std::function<void(const Value&, JournalPlace)>& visit) {
  if (!std::filesystem::exists(path) || !has_first_line(path)) return {};
  JournalScan scan{.end = first_line().size()};
  std::ifstream file(path, std::ios::binary);
  file.seekg(static_cast<std::streamoff>(scan.end));
  std::string line;
  for (size_t offset = scan.end; std::getline(file, line) && !file.eof(); offset += line.size() + 1) {
    const std::string_view json = std::string_view(line).substr(std::min(kChecksumSize, line.size()));
    if (!line.starts_with(checksum(json))) {
      if (json.ends_with('\r') && line.starts_with(checksum(json.substr(0, json.size() - 1))))
        refuse_journal(path, kCrlf);
      ++scan.damaged;
      continue;
    }
    visit(parse_json(json, path.string()), {offset + kChecksumSize, json.size()});
    scan.end = offset + line.size() + 1;
  }
  if (!file.eof()) throw Error(fmt::format("{}: cannot be read to its end", path.string()));
  return scan;
}

Value read_record(const File& journal, JournalPlace place) {
  return parse_json(journal.read_at(place.offset, place.size), journal.path().string());
}

JournalWriter::JournalWriter(const std::filesystem::path& path, size_t end) : path_(path), end_(end) {
  const File file(path, O_WRONLY | O_CREAT);
  file.truncate(end_);
  if (end_ > 0) return;
  file.write_at(0, first_line());
  end_ = first_line().size();
  file.sync();
  sync_folder(path.parent_path());
}

std::shared_ptr<File> JournalWriter::open_file() {
  std::shared_ptr<File> file = file_.lock();
  if (!file) file_ = file = std::make_shared<File>(path_, O_WRONLY);
  return file;
}

JournalPlace JournalWriter::append(std::string_view json) {
  syncer().check();
  const std::string line = fmt::format("{}{}\n", checksum(json), json);
  const std::shared_ptr<File> file = open_file();
  file->write_at(end_, line);
  const JournalPlace place{end_ + kChecksumSize, json.size()};
  end_ += line.size();
  syncer().add(file);
  return place;
}

void JournalWriter::sync() {
  open_file()->sync();
  syncer().check();
}

}  // namespace hpp
