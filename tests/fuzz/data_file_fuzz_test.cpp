#include <gtest/gtest.h>

#include <random>

#include "support/folders.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, size_t size);

namespace hpp::test {
namespace {

// A short, repeatable run of the fuzz target, without libFuzzer.
TEST(DataFileFuzz, DamagedSeedsAreReadOrRefused) {
  for (const auto& seed : std::filesystem::directory_iterator(source_path("tests/fuzz/seeds"))) {
    const std::string original = read_text(seed.path());
    std::mt19937 random(1);
    for (int trial = 0; trial < 150; ++trial) {
      std::vector<std::uint8_t> bytes(original.begin(), original.end());
      for (int change = 0; change < trial % 4; ++change)
        bytes[random() % bytes.size()] = original[random() % original.size()];
      bytes.push_back(static_cast<std::uint8_t>(random()));
      EXPECT_NO_THROW(LLVMFuzzerTestOneInput(bytes.data(), bytes.size())) << seed.path() << " " << trial;
    }
  }
}

}  // namespace
}  // namespace hpp::test
