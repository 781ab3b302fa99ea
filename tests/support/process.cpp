#include "support/process.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <chrono>
#include <csignal>
#include <fstream>
#include <iterator>
#include <thread>

#include "support/error.h"

namespace hpp::test {
namespace {

constexpr std::chrono::minutes kHang{5};

}  // namespace

Process::Process(const Words& command) {
  std::vector<char*> arguments;
  for (const std::string& word : command) arguments.push_back(const_cast<char*>(word.c_str()));
  arguments.push_back(nullptr);
  posix_spawn_file_actions_t files;
  posix_spawn_file_actions_init(&files);
  posix_spawn_file_actions_addopen(&files, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&files, STDOUT_FILENO, (output_ / "out").c_str(), O_WRONLY | O_CREAT, 0600);
  posix_spawn_file_actions_addopen(&files, STDERR_FILENO, (output_ / "err").c_str(), O_WRONLY | O_CREAT, 0600);
  const int failure = posix_spawnp(&id_, arguments[0], &files, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&files);
  if (failure != 0) throw Error("cannot start " + command[0]);
}

Process::~Process() {
  if (!running()) return;
  for (const pid_t child : children()) kill(child, SIGKILL);
  kill(id_, SIGKILL);
  waitpid(id_, nullptr, 0);
}

std::vector<pid_t> Process::children() const {
  std::ifstream list(fmt::format("/proc/{0}/task/{0}/children", id_));
  return {std::istream_iterator<pid_t>(list), {}};
}

bool Process::running() {
  int raw = 0;
  if (!status_ && waitpid(id_, &raw, WNOHANG) == id_) status_ = WIFEXITED(raw) ? WEXITSTATUS(raw) : 128 + WTERMSIG(raw);
  return !status_;
}

Finished Process::wait() {
  const auto deadline = std::chrono::steady_clock::now() + kHang;
  while (running()) {
    if (std::chrono::steady_clock::now() > deadline) throw Error("the command hangs:\n" + output_.read("err"));
    std::this_thread::sleep_for(std::chrono::milliseconds(2));
  }
  return {*status_, output_.read("out"), output_.read("err")};
}

Words command(const std::string& program, const Words& arguments, int ranks) {
  Words words;
  if (ranks > 0) {
    // One machine needs no ssh and no search for networks, and no second of grace between SIGTERM and SIGKILL.
    // Open MPI leaks by design.
    words = {
        "env", "LSAN_OPTIONS=detect_leaks=0", "mpirun", "--allow-run-as-root", "--oversubscribe", "--bind-to", "none",
        "-np", std::to_string(ranks)};
    for (const auto& [key, value] :
         {std::pair{"plm", "isolated"}, {"pml", "ob1"}, {"btl", "self,vader"}, {"odls_base_sigkill_timeout", "0"}})
      words.insert(words.end(), {"--mca", key, value});
  }
  words.push_back(std::filesystem::read_symlink("/proc/self/exe").parent_path() / program);
  words.insert(words.end(), arguments.begin(), arguments.end());
  return words;
}

Finished run_hppsolve(const Words& arguments, int ranks) {
  return Process(command("hppsolve", arguments, ranks)).wait();
}

}  // namespace hpp::test
