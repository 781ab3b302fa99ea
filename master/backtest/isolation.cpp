#include "backtest/isolation.h"

#include <fmt/format.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstring>

#include "support/background.h"

namespace hpp {
namespace {

constexpr int kThrew = 99;             // the child's exit status; its output is then the message
constexpr int kProvedInfeasible = 98;  // the same, for an InfeasibleError
constexpr std::array kFaults{SIGABRT, SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP};

[[noreturn]] void be_child(const std::function<Bytes()>& work, int output, pid_t parent) {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() != parent) _exit(EXIT_FAILURE);
  for (const int fault : kFaults) std::signal(fault, SIG_DFL);  // MPI's handlers would report this as a rank's death
  int status = EXIT_SUCCESS;
  Bytes bytes;
  try {
    bytes = work();
  } catch (const InfeasibleError& error) {
    status = kProvedInfeasible;
    bytes = error.what();
  } catch (...) {
    status = kThrew;
    bytes = current_error_text();
  }
  for (std::string_view rest = bytes; !rest.empty();) {
    const ssize_t count = write(output, rest.data(), rest.size());
    if (count < 0 && errno != EINTR) _exit(EXIT_FAILURE);
    if (count > 0) rest.remove_prefix(count);
  }
  _exit(status);
}

Bytes read_all(int input) {
  Bytes bytes;
  std::array<char, 4096> chunk{};
  while (const ssize_t count = read(input, chunk.data(), chunk.size())) {
    if (count < 0 && errno != EINTR) break;
    if (count > 0) bytes.append(chunk.data(), count);
  }
  return bytes;
}

}  // namespace

Bytes run_isolated(const std::function<Bytes()>& work) {
  const auto cannot_start = [] { return KilledError(fmt::format("cannot start a process: {}", strerror(errno))); };
  std::array<int, 2> ends{};
  if (pipe(ends.data()) != 0) throw cannot_start();
  const pid_t parent = getpid();
  std::unique_lock quiet(fork_gate());
  const pid_t child = fork();
  quiet.unlock();
  if (child == 0) be_child(work, ends[1], parent);
  close(ends[1]);
  Bytes bytes = read_all(ends[0]);
  close(ends[0]);
  if (child < 0) throw cannot_start();

  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) continue;
  if (WIFSIGNALED(status)) {
    const std::string cause = fmt::format("signal {} ({})", WTERMSIG(status), strsignal(WTERMSIG(status)));
    for (const int fault : kFaults)
      if (fault == WTERMSIG(status)) throw CrashError("crashed with " + cause);
    throw KilledError("was ended by " + cause + ", as happens when memory runs out");
  }
  if (WEXITSTATUS(status) == kProvedInfeasible) throw InfeasibleError(bytes);
  if (WEXITSTATUS(status) == kThrew) throw Error(bytes);
  if (WEXITSTATUS(status) != EXIT_SUCCESS) throw CrashError(fmt::format("exited with status {}", WEXITSTATUS(status)));
  return bytes;
}

}  // namespace hpp
