#include "lp/model_file.h"

#include <fmt/format.h>

#include <ClpSimplex.hpp>
#include <CoinError.hpp>
#include <CoinLpIO.hpp>
#include <fstream>

#include "lp/coin_arrays.h"
#include "support/error.h"

namespace hpp::lp {
namespace {

double plain_bound(double bound) {
  constexpr double kCoinInfinity = 1e30;
  return std::abs(bound) >= kCoinInfinity ? bound * kInfinity : bound;
}

}  // namespace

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
  Model model;
  for (int j = 0; j < reader.getNumCols(); ++j) {
    model.add(Column{plain_bound(reader.getColLower()[j]), plain_bound(reader.getColUpper()[j]),
                     reader.getObjCoefficients()[j], reader.isInteger(j)});
  }
  for (int i = 0; i < reader.getNumRows(); ++i) {
    const CoinShallowPackedVector entries = reader.getMatrixByRow()->getVector(i);
    Expression sum;
    for (int k = 0; k < entries.getNumElements(); ++k) {
      sum.terms.push_back({entries.getIndices()[k], entries.getElements()[k]});
    }
    model.add(between(plain_bound(reader.getRowLower()[i]), sum, plain_bound(reader.getRowUpper()[i])));
  }
  return model;
}

}  // namespace hpp::lp
