#include "backtest/fake_case.h"

#include <fmt/format.h>

#include <thread>

#include "settings/formats.h"
#include "support/calendar.h"
#include "support/error.h"
#include "support/stopwatch.h"

namespace hpp::test {

FakeCase::FakeCase() {
  folder_.write("case.toml", R"(timezone = "Europe/Amsterdam"
[data]
files = ["prices.csv"]
[backtest]
from = 2021-03-22
to = 2021-03-31
[market]
scheme = "fake"
[plant.grid]
export_mw = 2
import_mw = 0
[policy.other]
share = 0.5
[policy.forecast]
)");
  write_prices();
}

void FakeCase::write_prices(const std::string& from_text, const std::string& to_text) const {
  std::string text = "time,day_ahead_price\n";
  for (int hour = 0; hour < 12 * 24; ++hour)
    text += fmt::format("{},{}\n", utc_text(make_day(2021, 3, 21)->midnight() + hour * kHour), 1 + hour / 24);
  if (!from_text.empty()) text.replace(text.find(from_text), from_text.size(), to_text);
  folder_.write("prices.csv", text);
}

Words FakeCase::backtest_command(const std::string& out, const Words& options, int ranks) const {
  Words arguments{"backtest", folder_ / "case.toml", "--out", folder_ / out};
  arguments.insert(arguments.end(), options.begin(), options.end());
  return command("hppsolve_fake", arguments, ranks);
}

Finished FakeCase::backtest(const std::string& out, const Words& options, int ranks) const {
  return Process(backtest_command(out, options, ranks)).wait();
}

Value FakeCase::summary(const std::string& out) const { return parse_json(folder_.read(out + "/summary.json"), out); }

std::string FakeCase::results(const std::string& out) const { return comparable_results(folder_ / out); }

int FakeCase::count_records(const std::string& out, const std::string& type) const {
  if (!std::filesystem::exists(folder_ / (out + "/journal"))) return 0;
  const std::string journal = folder_.read(out + "/journal");
  const std::string mark = R"({"type":")" + type;
  int count = 0;
  for (size_t at = journal.find(mark); at != std::string::npos; at = journal.find(mark, at + 1)) ++count;
  return count;
}

void FakeCase::await_records(Process& process, const std::string& out, const std::string& type, int count) const {
  for (const Stopwatch waited;; std::this_thread::sleep_for(std::chrono::milliseconds(1))) {
    const bool running = process.running();
    if (count_records(out, type) >= count) return;
    if (!running) throw Error("the run ended early:\n" + process.wait().err);
    if (waited.seconds() > 120) throw Error("the run hangs");
  }
}

}  // namespace hpp::test
