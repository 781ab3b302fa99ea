#include <fmt/format.h>
#include <unistd.h>

#include "command.h"
#include "report/page.h"
#include "report/result_files.h"
#include "support/console.h"
#include "sweep/sweep_files.h"

namespace hpp {
namespace {

// It takes no lock, so that it can show a run in progress.
void write_page(const std::filesystem::path& folder, const std::function<void(ReplacedFile&)>& fill) {
  ReplacedFile page(folder / kPageName, fmt::format(".{}.part", getpid()));
  fill(page);
  page.commit();
  print_result((folder / kPageName).string() + '\n');
}

int report(const Arguments& arguments, const Context& /*context*/) {
  const std::filesystem::path folder = arguments.text("DIR");
  Ledger ledger(folder);
  if (const int damaged = ledger.load().damaged; damaged > 0)
    print_note(fmt::format("{}: ignoring {} damaged record(s)", ledger.path().string(), damaged));
  if (ledger.has_run()) {
    write_page(folder, [&](ReplacedFile& page) { write_report(ledger, page); });
  } else if (std::filesystem::exists(folder / kSweepIndexName)) {
    const SweepIndex index = load_index(folder);
    const SweepJournals journals = read_journals(index, folder);
    write_page(folder,
               [&](ReplacedFile& page) { page.write(sweep_page(index, journals, measure_rows(index, journals))); });
  } else {
    throw InputError(
        fmt::format("{}: holds no journal; name the --out folder of a backtest or a sweep", folder.string()));
  }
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
