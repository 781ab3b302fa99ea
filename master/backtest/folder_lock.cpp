#include "backtest/folder_lock.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <condition_variable>
#include <fstream>
#include <optional>
#include <set>
#include <sstream>
#include <vector>

#include "support/background.h"
#include "support/encoding.h"
#include "support/error.h"
#include "support/files.h"
#include "support/stopwatch.h"

namespace hpp {
namespace {

namespace fs = std::filesystem;
using std::chrono::milliseconds;

constexpr std::string_view kPrefix = ".lock_";
constexpr milliseconds kBeat{500};
constexpr milliseconds kBeatPerLock{4};  // spares a file server the locks of a large sweep
constexpr milliseconds kPollInterval{100};
constexpr double kPatienceSeconds = 2;  // ranks outlive a killed mpirun by a second

// A lock's owner is stored in the file's name, which appears atomically and needs no room on the disk.
struct Owner {
  std::string machine;  // identifies the system within which process ids are unique
  std::string process;
  std::string start_time;  // tells a process from a later one with its id
  std::string host;

  std::string file_name() const { return fmt::format("{}{}_{}_{}_{}", kPrefix, machine, process, start_time, host); }
};

std::string first_line(const fs::path& path) {
  std::string line;
  std::getline(std::ifstream(path), line);
  return line;
}

// Empty for a process that has ended. The fields are those of proc(5): 3 is the state and 22 the start time.
std::string start_time_of(const std::string& process) {
  const std::string status = first_line(fs::path("/proc") / process / "stat");
  std::istringstream fields(status.substr(status.rfind(')') + 1));
  std::string state;
  std::string field;
  fields >> state;
  for (int number = 4; number <= 22; ++number) fields >> field;
  return state == "Z" ? "" : field;
}

Owner this_process() {
  std::array<char, 65> host{};
  gethostname(host.data(), host.size() - 1);
  std::error_code absent;
  // The user is part of it, because /proc may hide the processes of others.
  const std::string machine = fmt::format("{} {} {} {}", host.data(), first_line("/proc/sys/kernel/random/boot_id"),
                                          fs::read_symlink("/proc/self/ns/pid", absent).string(), getuid());
  const std::string process = std::to_string(getpid());
  return {crc32_text(machine), process, start_time_of(process), host.data()};
}

Owner owner_of(const fs::path& file) {
  std::istringstream name(file.filename().string().substr(kPrefix.size()));
  Owner owner;
  for (std::string* part : {&owner.machine, &owner.process, &owner.start_time}) std::getline(name, *part, '_');
  std::getline(name, owner.host);
  return owner;
}

// Opening the file makes a network file system ask its server.
std::optional<std::pair<time_t, long>> last_touch(const fs::path& file) {
  const int descriptor = open(file.c_str(), O_RDONLY | O_CLOEXEC);
  struct stat status {};
  const bool found = (descriptor >= 0 ? fstat(descriptor, &status) : stat(file.c_str(), &status)) == 0;
  if (descriptor >= 0) close(descriptor);
  if (!found) return std::nullopt;
  return std::pair(status.st_mtim.tv_sec, status.st_mtim.tv_nsec);
}

bool is_alive(const fs::path& file, const Owner& self, double silence_s, const Logger& log) {
  const Owner owner = owner_of(file);
  if (owner.machine == self.machine && !self.start_time.empty())
    return start_time_of(owner.process) == owner.start_time;
  // A dead sweep leaves a lock in each of its folders, and one wait is enough for all.
  static std::set<std::string> silent;
  if (silent.contains(owner.file_name())) return false;
  log.note(fmt::format("{} was locked on {}; watching for up to {:g} s whether that run is alive",
                       file.parent_path().string(), owner.host, silence_s));
  const auto first = last_touch(file);
  for (const Stopwatch watched; first && watched.seconds() < silence_s; std::this_thread::sleep_for(kPollInterval))
    if (const auto latest = last_touch(file); latest != first) return latest.has_value();
  if (first) silent.insert(owner.file_name());
  return false;
}

// Removes the files of dead runs on the way.
std::optional<Owner> find_rival(const fs::path& folder, const Owner& self, double silence_s, const Logger& log) {
  for (const fs::path& file : std::vector<fs::path>(fs::directory_iterator(folder), {})) {
    const std::string name = file.filename();
    if (!name.starts_with(kPrefix) || name == self.file_name()) continue;
    if (is_alive(file, self, silence_s, log)) return owner_of(file);
    fs::remove(file);
  }
  return std::nullopt;
}

// One thread touches all locks of this process, and keeps none open.
class Heartbeat {
 public:
  void add(const fs::path& file) {
    const std::lock_guard lock(mutex_);
    files_.insert(file);
  }
  void remove(const fs::path& file) {
    const std::lock_guard lock(mutex_);
    files_.erase(file);
  }

 private:
  void keep_touching(const std::stop_token& stop) {
    std::unique_lock lock(mutex_);
    while (!sleeper_.wait_for(lock, stop, kBeat + kBeatPerLock * files_.size(), [&] { return stop.stop_requested(); }))
      for (const fs::path& file : files_) utimensat(AT_FDCWD, file.c_str(), nullptr, 0);
  }

  std::mutex mutex_;
  std::condition_variable_any sleeper_;
  std::set<fs::path> files_;
  std::jthread thread_ = start_background([this](const std::stop_token& stop) { keep_touching(stop); });
};

Heartbeat& heartbeat() {
  static Heartbeat only;
  return only;
}

}  // namespace

FolderLock::FolderLock(const fs::path& folder, const Logger& log, double silence_s) {
  const Owner self = this_process();
  path_ = folder / self.file_name();
  // Each run looks for others after making its own file. Two that start together may both give way, and try again.
  for (const Stopwatch waited;;) {
    const File created(path_, O_WRONLY | O_CREAT | O_EXCL);
    heartbeat().add(path_);
    const std::optional<Owner> rival = find_rival(folder, self, silence_s, log);
    if (!rival) return;
    release();
    if (waited.seconds() > kPatienceSeconds)
      throw InputError(
          fmt::format("{}: is in use by another run, process {} on {}; wait for it, or choose another --out",
                      folder.string(), rival->process, rival->host));
    std::this_thread::sleep_for(self.file_name() < rival->file_name() ? kPollInterval / 10 : kPollInterval);
  }
}

FolderLock::~FolderLock() { release(); }

void FolderLock::release() {
  heartbeat().remove(path_);
  unlink(path_.c_str());
}

void FolderLock::check() const {
  if (access(path_.c_str(), F_OK) != 0)
    throw Error(
        fmt::format("{}: the folder was removed, or another run has taken it over", path_.parent_path().string()));
}

}  // namespace hpp
