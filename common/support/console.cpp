#include "support/console.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <filesystem>

#include "support/error.h"

namespace hpp {
namespace {

// The escapes are JSON's, so that printed JSON keeps its meaning.
std::string printable(std::string_view text) {
  std::string shown;
  for (size_t i = 0; i < text.size(); ++i) {
    const bool is_c1 = text[i] == '\xC2' && i + 1 < text.size() && (text[i + 1] & 0xE0) == 0x80;
    const unsigned char code = text[is_c1 ? ++i : i];
    if (is_c1 || code == 0x7F || (code < ' ' && code != '\n' && code != '\t')) {
      shown += fmt::format("\\u{:04x}", code);
    } else {
      shown += text[i];
    }
  }
  return shown;
}

// mpirun gives its ranks a pipe and copies that to its own standard error, which is then the one to ask.
bool on_terminal() {
  const char* kind = std::getenv("TERM");
  if (kind && std::string_view(kind) == "dumb") return false;
  if (isatty(STDERR_FILENO) != 0) return true;
  if (!std::getenv("OMPI_COMM_WORLD_SIZE")) return false;
  std::error_code unreadable;
  const std::string target = std::filesystem::read_symlink(fmt::format("/proc/{}/fd/2", getppid()), unreadable);
  return std::filesystem::is_fifo("/proc/self/fd/2", unreadable) &&
         (target.starts_with("/dev/pts/") || target.starts_with("/dev/tty"));
}

}  // namespace

// /dev/null is opened read-only, so that writing a result to a closed stream still fails.
void guard_standard_streams() {
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (fcntl(stream, F_GETFD) < 0 && open("/dev/null", O_RDONLY) != stream)
      throw Error("a standard stream is closed, and /dev/null cannot take its place");
  }
}

void print_result(std::string_view text) {
  const std::string shown = printable(text);
  // A network file system may report a failure only when a descriptor is closed.
  if (fwrite(shown.data(), 1, shown.size(), stdout) != shown.size() || fflush(stdout) != 0 ||
      close(dup(STDOUT_FILENO)) != 0)
    throw Error(std::string("cannot write to standard output: ") + strerror(errno));
}

void print_note(std::string_view line) {
  const std::string whole = printable(line) + '\n';  // one write, so that ranks do not mix their lines
  fwrite(whole.data(), 1, whole.size(), stderr);
}

Logger console_logger() {
  if (!on_terminal()) return {print_note};
  return {print_note, [](std::string_view bar) { fputs(fmt::format("\r{}\x1b[K", bar).c_str(), stderr); }};
}

}  // namespace hpp
