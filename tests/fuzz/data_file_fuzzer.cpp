#include <cstdint>
#include <stdexcept>

#include "series/files/data_file.h"
#include "series/samples.h"
#include "support/error.h"
#include "support/gzipped.h"

namespace {

hpp::files::FileOptions options_from(std::uint8_t switches) {
  hpp::files::FileOptions options{.timezone = "Europe/Amsterdam"};
  if ((switches & 1) != 0) options.times_mark_ends = true;
  if ((switches & 2) != 0) options.wind_capacity_mw = 1e5;
  if ((switches & 4) != 0) options.duplicates = hpp::files::Duplicates::last;
  if ((switches & 8) != 0) options.area = "DK1", options.auction = 1;
  if ((switches & 16) != 0) options.fill_gaps_minutes = 120;
  if ((switches & 32) != 0) options.procured_mw = {{hpp::Series::afrr_up_procured_mw, 100}};
  if ((switches & 96) == 96) options.sum_over = "Turbine", options.columns = {{hpp::Series::wind_actual, "kW"}};
  return options;
}

}  // namespace

// Any bytes must be refused with an InputError, or give a clean file that reads back as itself. The last byte picks the
// options, and whether the bytes are packed. Sheets are packed too, as no fuzzer would get past a checksum.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, size_t size) {
  if (size == 0) return 0;
  const std::uint8_t switches = data[size - 1];
  std::string bytes(reinterpret_cast<const char*>(data), size - 1);
  if (bytes.find("<sheetData") != std::string::npos && !bytes.starts_with("PK"))
    bytes = hpp::test::workbook_around(bytes);
  if ((switches & 128) != 0) bytes = hpp::test::gzipped(bytes);
  hpp::files::DataFile file;
  try {
    file = hpp::files::parse_data_file(bytes, "fuzzed_afrr", options_from(switches));
  } catch (const hpp::InputError&) {
    return 0;
  }
  const std::string clean = hpp::files::clean_text(file.series);
  if (hpp::files::clean_text(hpp::files::parse_data_file(clean, "clean", {}).series) != clean) {
    throw std::logic_error("this reads back differently:\n" + clean);
  }
  return 0;
}
