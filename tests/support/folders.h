#pragma once

#include <gtest/gtest.h>

#include <filesystem>
#include <string>

namespace hpp::test {

// A path in ../shared beside the checkout, or in $HPPSOLVE_SHARED.
std::filesystem::path shared_path(const std::string& relative = "");
// A path in the checkout.
std::filesystem::path source_path(const std::string& relative);

#define SKIP_WITHOUT_SHARED() \
  if (!std::filesystem::exists(::hpp::test::shared_path("reference"))) GTEST_SKIP() << "../shared is absent"

std::string read_text(const std::filesystem::path& path);
// A backtest's result files, without what may differ between equal runs.
std::string comparable_results(const std::filesystem::path& folder);

// A new folder, removed at the end of the test.
class TempFolder {
 public:
  TempFolder();
  TempFolder(const TempFolder&) = delete;
  TempFolder& operator=(const TempFolder&) = delete;
  ~TempFolder();

  const std::filesystem::path& path() const { return path_; }
  std::string operator/(const std::string& name) const { return path_ / name; }
  std::string write(const std::string& name, const std::string& text) const;  // returns the file's path
  std::string read(const std::string& name) const { return read_text(path_ / name); }

 private:
  std::filesystem::path path_;
};

}  // namespace hpp::test
