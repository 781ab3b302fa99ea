#include "lp/model_file.h"

#include <fmt/format.h>

#include <ClpSimplex.hpp>
#include <CoinError.hpp>
#include <CoinLpIO.hpp>
#include <fstream>

#include "lp/coin_arrays.h"
#include "support/error.h"

namespace hpp::lp {

void write_mps(const Model& model, const std::filesystem::path& file) {
  if (!std::ofstream(file)) throw InputError(fmt::format("{}: cannot be written", file.string()));
  ClpSimplex clp;
  clp.setLogLevel(0);
  append_columns(clp, model.columns);
  append_columns(clp, std::vector<Column>{{1, 1, model.offset}});
  append_rows(clp, model.rows);
  for (int j = 0; j < model.column_count(); ++j) {
    if (model.columns[j].integer) clp.setInteger(j);
  }
  constexpr int kFullPrecision = 1;
  if (clp.writeMps(std::filesystem::absolute(file).c_str(), kFullPrecision) != 0) {
    throw Error(fmt::format("{}: writing failed", file.string()));
  }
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
