#include "support/gzip.h"

#include <gmock/gmock.h>

#include "support/files.h"
#include "support/gzipped.h"
#include "support/refusal.h"

namespace hpp::test {
namespace {

using testing::HasSubstr;

std::string gunzip_refusal(const std::string& bytes) {
  return refusal([&] { gunzip(bytes, "f.gz", kMebibyte); });
}

TEST(Gzip, GivesTheContentsOfEveryMember) {
  const std::string longer(100'000, 'x');
  EXPECT_TRUE(is_gzip(gzipped("")));
  EXPECT_FALSE(is_gzip("time,price"));
  EXPECT_EQ(gunzip(gzipped(""), "f.gz", 0), "");
  EXPECT_EQ(gunzip(gzipped("ab") + gzipped(longer) + std::string(9, '\0'), "f.gz", kMebibyte), "ab" + longer);
}

TEST(Gzip, StopsAtTheLimit) {
  const std::string full = gzipped(std::string(kMebibyte, 'x'));
  EXPECT_EQ(gunzip(full, "f.gz", kMebibyte).size(), kMebibyte);
  EXPECT_EQ(gunzip_refusal(full + gzipped("x")), "f.gz: unpacks to more than the limit of 1 MiB");
}

TEST(Gzip, RefusesAFileThatIsCutOffOrDamaged) {
  std::string bytes = gzipped("time,day_ahead_price\n");
  for (size_t length = 0; length < bytes.size(); ++length)
    EXPECT_THAT(gunzip_refusal(bytes.substr(0, length)), HasSubstr("f.gz: the gzip file is cut off")) << length;
  EXPECT_THAT(gunzip_refusal(bytes + "more"), HasSubstr("damaged"));
  bytes[bytes.size() - 8] ^= 1;
  EXPECT_THAT(gunzip_refusal(bytes), HasSubstr("damaged (incorrect data check)"));
}

}  // namespace
}  // namespace hpp::test
