#include "command.h"

namespace hpp {

// Each is defined in the file of its name.
Command backtest_command();
Command solve_command();

std::vector<Command> commands() {
  return {
      backtest_command(),
      solve_command(),
  };
}

}  // namespace hpp
