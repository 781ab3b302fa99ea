#include "command.h"

namespace hpp {

// Each is defined in the file of its name.
Command backtest_command();
Command bid_command();
Command check_command();
Command convert_command();
Command init_command();
Command report_command();
Command solve_command();
Command sweep_command();

std::vector<Command> commands() {
  return {
      init_command(),  convert_command(), check_command(), backtest_command(),
      sweep_command(), report_command(),  bid_command(),   solve_command(),
  };
}

}  // namespace hpp
