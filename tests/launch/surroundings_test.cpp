#include <sys/stat.h>

#include "backtest/fake_case.h"

// The program among closed streams, full disks and other launchers.
namespace hpp::test {
namespace {

using testing::HasSubstr;
using testing::Not;

constexpr const char* kOneStepDay = R"({"step_hours": 1, "plant": {"grid": {"export_mw": 10, "import_mw": 0}},
  "prices": {"day_ahead": [50], "activation_up": [0], "activation_down": [0],
             "reserve_up_eur_per_mw": 0, "reserve_down_eur_per_mw": 0},
  "scenarios": [{"probability": 1, "available_mw": [4], "activation": [0]}]})";

// In the script, "$@" is the command.
Finished run_in_shell(const std::string& script, Words words) {
  words.insert(words.begin(), {"bash", "-c", "set -o pipefail; " + script, "bash"});
  return Process(words).wait();
}

class Surroundings : public FakeCase {
 protected:
  // A link, so that a program which wrongly replaces the file harms no device.
  std::string full_disk(const std::string& name) const {
    std::filesystem::create_symlink("/dev/full", folder_ / name);
    return folder_ / name;
  }
  Words solve(Words options = {}) const {
    options.insert(options.begin(), {"solve", folder_.write("day.json", kOneStepDay)});
    return command("hppsolve", options);
  }
};

TEST_F(Surroundings, ClosedStreamsLeaveTheJournalWhole) {
  ASSERT_EQ(backtest("unbroken").status, 0);
  for (const std::string closed : {">&- 2>&-", "<&- 2>&-", "<&- >&-", "<&- >&- 2>&-"}) {
    const Finished run = run_in_shell("\"$@\" " + closed, backtest_command("out", {"--fresh"}));
    EXPECT_EQ(run.status, closed == "<&- 2>&-" ? 0 : 1) << closed;
    EXPECT_THAT(backtest("out").err, HasSubstr("20 of 20 are in the journal")) << closed;
    EXPECT_EQ(results("out"), results("unbroken"));
  }
}

TEST_F(Surroundings, EveryCommandFailsWhenItsOutputIsLost) {
  const std::string file = folder_ / "case.toml";
  for (const Words& words :
       {solve(), solve({"--json"}), solve({"--help"}), backtest_command("out"), command("hppsolve", {"--version"}),
        command("hppsolve", {"report", folder_ / "out"}), command("hppsolve", {"convert", folder_ / "prices.csv"}),
        command("hppsolve", {"init", folder_ / "new"}), command("hppsolve_fake", {"check", file}),
        command("hppsolve_fake", {"bid", file, "--day", "2021-03-23", "--policy", "other"}),
        command("hppsolve_fake", {"sweep", file, "--out", folder_ / "grid", "--seeds", "2"})}) {
    const Finished run = run_in_shell("\"$@\" >/dev/full", words);
    EXPECT_EQ(run.status, 1) << words[1];
    EXPECT_THAT(run.err, HasSubstr("cannot write to standard output: No space left")) << words[1];
  }
}

TEST_F(Surroundings, EveryFileFailsOnAFullDisk) {
  const auto expect_failure = [&](const Words& words, const std::string& name) {
    const std::string link = full_disk(name);
    const Finished run = Process(words).wait();
    EXPECT_EQ(run.status, 1) << name;
    EXPECT_THAT(run.err, HasSubstr(name + ": cannot write: No space left"));
    EXPECT_TRUE(std::filesystem::is_symlink(link));
    std::filesystem::remove(link);
  };
  for (const char* name : {"out", "new", "grid"}) std::filesystem::create_directory(folder_ / name);
  expect_failure(solve({"--write-mps", folder_ / "day.mps"}), "day.mps");
  expect_failure(command("hppsolve", {"init", folder_ / "new"}), "new/case.toml");
  expect_failure(backtest_command("out", {"--task-log", folder_ / "log.csv"}), "log.csv");
  for (const char* name : {"out/steps.csv", "out/days.csv", "out/summary.json", "out/report.html"})
    expect_failure(backtest_command("out"), name);
  expect_failure(command("hppsolve", {"report", folder_ / "out"}), "out/report.html");
  for (const char* name : {"grid/sweep.json", "grid/sweep.csv"})
    expect_failure(
        command("hppsolve_fake", {"sweep", folder_ / "case.toml", "--out", folder_ / "grid", "--seeds", "2"}), name);
}

TEST_F(Surroundings, AModelIsWrittenWholeOrNotAtAll) {
  const Words words = solve({"--write-mps", folder_ / "day.mps"});
  ASSERT_EQ(Process(words).wait().status, 0);
  const std::string model = folder_.read("day.mps");
  EXPECT_THAT(model, testing::EndsWith("ENDATA\n"));
  EXPECT_EQ(run_in_shell("prlimit --fsize=" + std::to_string(model.size() - 1) + " \"$@\"", words).status, 1);
  EXPECT_EQ(folder_.read("day.mps"), model);
  EXPECT_EQ(run_in_shell("\"$@\" | cat", solve({"--write-mps", "/proc/self/fd/1"})).out, model);
  EXPECT_EQ(Process(solve({"--write-mps", folder_ / "absent/day.mps"})).wait().status, 2);
}

TEST_F(Surroundings, MessagesAndResultsShowControlCharactersAsEscapes) {
  const std::string name = "é\x1b[2J\r\x7f\xc2\x9b";
  const std::string shown = R"(é\u001b[2J\u000d\u007f\u009b)";
  EXPECT_THAT(run_hppsolve({"solve", name}).err, HasSubstr(shown + ": cannot read"));
  EXPECT_THAT(run_hppsolve({"init", folder_ / name}).out, HasSubstr(shown));
  write_prices("T12:00Z,4", "T12:00Z,4\x1b[2J");
  EXPECT_THAT(backtest("out").err, testing::AllOf(HasSubstr("prices.csv"), Not(HasSubstr("\x1b"))));
}

TEST_F(Surroundings, ALauncherOfAnotherMpiIsRefused) {
  for (const std::string launch :
       {"PMI_SIZE=2 PMI_RANK=0", "PMI_SIZE=4 PMI_RANK=3 MPI_LOCALNRANKS=1 SLURM_JOB_ID=7 SLURM_NODELIST=a",
        "MPI_LOCALNRANKS=2", "MV2_COMM_WORLD_SIZE=2", "PALS_LOCAL_SIZE=2", "OMPI_COMM_WORLD_SIZE=2"}) {
    // Open MPI leaks by design.
    const Finished run = run_in_shell(launch + " LSAN_OPTIONS=detect_leaks=0 \"$@\"", backtest_command("out"));
    EXPECT_EQ(run.status, 2) << launch;
    EXPECT_THAT(run.err, HasSubstr("would run as unconnected copies")) << launch;
    EXPECT_FALSE(std::filesystem::exists(folder_ / "out"));
  }
}

TEST_F(Surroundings, OneRankRunsWithinAnyAllocation) {
  for (const std::string launch :
       {"SLURM_JOB_ID=7 SLURM_NTASKS=32 SLURM_PROCID=0", "SLURM_NTASKS=32 SLURM_STEP_NUM_TASKS=1 PMI_SIZE=1",
        "SLURM_STEP_NUM_TASKS=4 SLURM_PTY_PORT=1", "SLURM_STEP_NUM_TASKS=2 OMPI_COMM_WORLD_SIZE=1 PMIX_RANK=0",
        "PMI_SIZE=1 MPI_LOCALNRANKS=1"}) {
    const Finished run = run_in_shell(launch + " \"$@\"", solve());
    EXPECT_EQ(run.status, 0) << launch;
    EXPECT_EQ(run.err, "") << launch;
  }
  const Finished copy = run_in_shell("SLURM_STEP_NUM_TASKS=4 \"$@\"", solve());
  EXPECT_EQ(copy.status, 0);
  EXPECT_THAT(copy.err, HasSubstr("warning: srun started its tasks without MPI"));
}

class JobScript : public FakeCase {
 protected:
  // Slurm's part is played by a script that notes the request to requeue.
  Finished start(const std::string& launcher, const Words& options = {}) const {
    chmod(folder_.write("scontrol", "#!/bin/sh\necho \"$@\"\n").c_str(), 0700);
    Words words{"env",
                "SLURM_JOB_ID=7",
                "HPPSOLVE=" + backtest_command("out")[0],
                "HPPSOLVE_LAUNCHER=" + launcher,
                "bash",
                source_path("launch/backtest.sbatch"),
                folder_ / "case.toml",
                folder_ / "out"};
    words.insert(words.end(), options.begin(), options.end());
    return run_in_shell("PATH=" + folder_.path().string() + ":$PATH \"$@\"", words);
  }
};

TEST_F(JobScript, DoesNotRequeueWhatCannotStart) {
  chmod(folder_.write("launcher", "#!/bin/sh\nexit 213\n").c_str(), 0700);
  for (const auto& [launcher, status] :
       {std::pair<std::string, int>{"absent-launcher", 127}, {folder_ / "case.toml", 126}, {"launcher", 213}}) {
    const Finished run = start(launcher);
    EXPECT_EQ(run.status, status);
    EXPECT_EQ(run.out, "");
    EXPECT_THAT(run.err, HasSubstr("not requeueing"));
  }
}

TEST_F(JobScript, RequeuesAfterACrashAndThenEnds) {
  const Words options{"--set", "policy.other.fault=crash", "--set", "policy.other.faulty_days='2021-03-24'"};
  EXPECT_EQ(start("env", options).out, "requeue 7\n");
  const Finished second = start("env", options);
  EXPECT_EQ(second.status, 1);
  EXPECT_THAT(second.out, Not(HasSubstr("requeue")));
  EXPECT_TRUE(summary("out").at("complete").flag());
}

TEST_F(JobScript, GivesUpWhenStartsFinishNoDay) {
  // As when the memory runs out in the first day.
  chmod(folder_.write("launcher", "#!/bin/sh\n\"$@\" --stop-after 0 >&2\nexit 137\n").c_str(), 0700);
  for (const char* request : {"requeue 7\n", "requeue 7\n", ""}) EXPECT_EQ(start("launcher").out, request);
}

}  // namespace
}  // namespace hpp::test
