#pragma once

#include <gmock/gmock.h>

#include "settings/value.h"
#include "support/process.h"

namespace hpp::test {

// Ten days of two policies of the fake scheme, from 2021-03-22. The 28th has 23 hours. In each hour the price is the
// day of the month, in UTC, less 20; the plant sells 2 MW under `forecast` and 1 MW under `other`.
class FakeCase : public testing::Test {
 protected:
  FakeCase();

  void write_prices(const std::string& from_text = "", const std::string& to_text = "") const;
  Words backtest_command(const std::string& out, const Words& options = {}, int ranks = 0) const;
  Finished backtest(const std::string& out, const Words& options = {}, int ranks = 0) const;

  Value summary(const std::string& out) const;
  // Everything but timings.
  std::string results(const std::string& out) const;
  int count_records(const std::string& out, const std::string& type) const;
  void await_records(Process& process, const std::string& out, const std::string& type, int count) const;

  TempFolder folder_;
};

}  // namespace hpp::test
