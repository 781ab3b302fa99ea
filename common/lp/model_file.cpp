#include "lp/model_file.h"

#include <fmt/format.h>
#include <sys/mman.h>
#include <unistd.h>

#include <ClpSimplex.hpp>
#include <CoinError.hpp>
#include <CoinLpIO.hpp>
#include <limits>

#include "lp/coin_arrays.h"
#include "support/error.h"
#include "support/files.h"

namespace hpp::lp {

void write_mps(const Model& model, const std::filesystem::path& file) {
  const std::filesystem::path place = exists(file) ? file : absolute(file).parent_path() / ".";
  if (is_directory(file) || access(place.c_str(), W_OK) != 0)
    throw InputError(fmt::format("{}: cannot be written", file.string()));
  ClpSimplex clp;
  clp.setLogLevel(0);
  append_columns(clp, model.columns);
  append_columns(clp, std::vector<Column>{{1, 1, model.offset}});
  append_rows(clp, model.rows);
  for (int j = 0; j < model.column_count(); ++j) {
    if (model.columns[j].integer) clp.setInteger(j);
  }
  // Clp does not check its writes, so it writes to memory.
  const int memory = memfd_create("mps", MFD_CLOEXEC);
  const std::string name = fmt::format("/proc/self/fd/{}", memory);
  constexpr int kFullPrecision = 1;
  const bool written = memory >= 0 && clp.writeMps(name.c_str(), kFullPrecision) == 0;
  const std::string text = written ? read_file(name, std::numeric_limits<size_t>::max()) : "";
  close(memory);
  if (!text.ends_with("ENDATA\n"))
    throw Error(fmt::format("{}: cannot write: the model exceeds a limit on memory or file size", file.string()));
  replace_file(file, text);
}

Model read_lp(const std::filesystem::path& file) {
  CoinLpIO reader;
  reader.messageHandler()->setLogLevel(0);
  try {
    reader.readLp(file.c_str());
  } catch (const CoinError& error) {
    throw InputError(fmt::format("{}: {}", file.string(), error.message()));
  }
  return model_of(reader);
}

}  // namespace hpp::lp
