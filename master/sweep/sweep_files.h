#pragma once

#include "support/files.h"
#include "sweep/results.h"

namespace hpp {

// Writes sweep.csv and report.html, each whole or not at all.
void write_sweep_files(const SweepIndex& index, const SweepJournals& journals, const std::vector<SweepRow>& rows,
                       const std::filesystem::path& folder);
std::string sweep_page(const SweepIndex& index, const SweepJournals& journals, const std::vector<SweepRow>& rows);
// Removes those two files and the index.
void remove_sweep_files(const std::filesystem::path& folder);

std::string sweep_text(const SweepIndex& index, const SweepJournals& journals, const std::vector<SweepRow>& rows);

}  // namespace hpp
