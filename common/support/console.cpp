#include "support/console.h"

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <string>

#include "support/error.h"

namespace hpp {

void print_result(std::string_view text) {
  if (fwrite(text.data(), 1, text.size(), stdout) != text.size() || fflush(stdout) != 0)
    throw Error(std::string("cannot write to standard output: ") + strerror(errno));
}

void print_note(std::string_view line) {
  const std::string whole = std::string(line) + '\n';  // one write, so that ranks do not mix their lines
  fwrite(whole.data(), 1, whole.size(), stderr);
}

}  // namespace hpp
