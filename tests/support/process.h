#pragma once

#include <sys/types.h>

#include <optional>
#include <string>
#include <vector>

#include "support/folders.h"

namespace hpp::test {

using Words = std::vector<std::string>;

struct Finished {
  int status = 0;  // 128 plus the signal, if one ended it
  std::string out;
  std::string err;
};

// A command that runs beside the test, and is ended with it.
class Process {
 public:
  explicit Process(const Words& command);
  ~Process();

  pid_t id() const { return id_; }
  std::vector<pid_t> children() const;
  bool running();
  // Throws when the command hangs.
  Finished wait();

 private:
  TempFolder output_;
  pid_t id_ = 0;
  std::optional<int> status_;
};

// The command for a program of this build: plain when `ranks` is 0, or else under mpirun.
Words command(const std::string& program, const Words& arguments, int ranks = 0);

Finished run_hppsolve(const Words& arguments, int ranks = 0);

}  // namespace hpp::test
