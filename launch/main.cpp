#include <malloc.h>

#include "program.h"
#include "services.h"

int main(int argc, char** argv) {
  // Clp frees and takes back the same work space in every solve. Returning it to the system each time cost a fifth.
  constexpr int kKeptBytes = 16 << 20;
  mallopt(M_TRIM_THRESHOLD, kKeptBytes);
  mallopt(M_MMAP_THRESHOLD, kKeptBytes / 4);
  return hpp::run_program(argc, argv, hpp::make_service);
}
