#include <fmt/core.h>
#include <unistd.h>

#include "command.h"
#include "report/page.h"
#include "report/result_files.h"
#include "support/console.h"

namespace hpp {
namespace {

int report(const Arguments& arguments, const Context& /*context*/) {
  const std::filesystem::path folder = arguments.text("DIR");
  Ledger ledger(folder);
  const JournalScan scan = ledger.load();
  if (!ledger.has_run())
    throw InputError(fmt::format("{}: holds no journal; name the --out folder of a backtest", folder.string()));
  if (scan.damaged > 0)
    print_note(fmt::format("{}: ignoring {} damaged record(s)", ledger.path().string(), scan.damaged));
  // It takes no lock, so that it can show a run in progress.
  ReplacedFile page(folder / kPageName, fmt::format(".{}.part", getpid()));
  write_report(ledger, page);
  page.commit();
  print_result((folder / kPageName).string() + '\n');
  return kExitDone;
}

}  // namespace

Command report_command() {
  return {"report",
          "Write report.html again, from the journal alone",
          {{"DIR", "", "The --out folder of a backtest or a sweep", Option::required}},
          "hppsolve report year",
          report};
}

}  // namespace hpp
