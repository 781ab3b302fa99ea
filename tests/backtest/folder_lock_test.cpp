#include "backtest/folder_lock.h"

#include "backtest/fake_case.h"
#include "support/refusal.h"

namespace hpp::test {
namespace {

namespace fs = std::filesystem;
using testing::HasSubstr;
using Locking = FakeCase;

TEST_F(Locking, ASecondRunIsRefusedEvenWithFresh) {
  const std::string gate = folder_.write("gate", "");
  Process first(backtest_command("out", {"--set", "policy.other.gate=" + gate}));
  await_records(first, "out", "started", 2);
  const Finished second = backtest("out", {"--fresh"});
  EXPECT_EQ(second.status, 2);
  EXPECT_THAT(second.err, HasSubstr("is in use by another run, process " + std::to_string(first.id())));
  fs::remove(gate);
  EXPECT_EQ(first.wait().status, 0);
  EXPECT_EQ(count_records("out", "finished"), 20);
}

TEST_F(Locking, RunsThatStartTogetherNeverBothWrite) {
  const Words options{"--set", "policy.other.pause_ms=5"};
  Process first(backtest_command("out", options));
  Process second(backtest_command("out", options));
  Process third(backtest_command("out", options));
  for (Process* run : {&first, &second, &third}) EXPECT_THAT(run->wait().status, testing::AnyOf(0, 2));
  EXPECT_EQ(backtest("out", options).status, 0);
  EXPECT_EQ(count_records("out", "started"), 20);
}

TEST(FolderLock, TakesOverFromAnotherMachineThatFellSilent) {
  const TempFolder folder;
  const std::string stale = folder.write(".lock_00000000_1_1_node7", "");
  const FolderLock lock(folder.path(), {}, 0.2);
  EXPECT_FALSE(fs::exists(stale));
}

TEST(FolderLock, WatchesADeadSweepOnlyOnce) {
  const std::array<TempFolder, 2> folders;
  int notes = 0;
  const Logger log{[&](std::string_view) { ++notes; }};
  for (const TempFolder& folder : folders) {
    const std::string stale = folder.write(".lock_00000000_3_1_node7", "");
    const FolderLock lock(folder.path(), log, 0.2);
    EXPECT_FALSE(fs::exists(stale));
  }
  EXPECT_EQ(notes, 1);
}

TEST(FolderLock, GivesWayToAnotherMachineThatIsAlive) {
  const TempFolder folder;
  const TempFolder elsewhere;
  const FolderLock remote(elsewhere.path());
  fs::create_hard_link(*fs::directory_iterator(elsewhere.path()), folder / ".lock_00000000_2_1_node7");
  EXPECT_THAT(refusal([&] { FolderLock{folder.path()}; }), HasSubstr("process 2 on node7"));
}

TEST(FolderLock, NoticesThatItWasTakenOver) {
  const TempFolder folder;
  const FolderLock lock(folder.path());
  EXPECT_NO_THROW(lock.check());
  fs::remove(*fs::directory_iterator(folder.path()));
  EXPECT_THROW(lock.check(), Error);
}

}  // namespace
}  // namespace hpp::test
