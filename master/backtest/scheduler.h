#pragma once

#include <cstddef>
#include <optional>
#include <vector>

// Who works on what. There is no MPI and no clock here, so that recorded task times can be replayed through it.
namespace hpp {

// Teams of neighbouring ranks, each led by its first. The last may be smaller.
struct TeamLayout {
  int ranks = 1;
  int team_size = 1;

  int teams() const { return (ranks + team_size - 1) / team_size; }
  int leader(int team) const { return team * team_size; }
  int team_of(int rank) const { return rank / team_size; }
  int size(int team) const { return team + 1 < teams() ? team_size : ranks - leader(team); }

  template <class Archive>
  void serialize(Archive& archive, unsigned /*version*/) {
    archive& ranks& team_size;
  }
};

// Unless a size is asked for, teams of one while tasks outnumber ranks.
TeamLayout lay_out_teams(int ranks, size_t tasks, std::optional<int> team_size = {});

struct TaskGuess {
  double cost = 1;  // 0 puts it last
  int day = 0;
};

// The tasks' work as a number of the slowest. More teams than that would stand idle while it runs.
size_t count_as_slowest(const std::vector<TaskGuess>& tasks);

// Hands out tasks as teams become free. While days are plenty, a team gets all tasks of one day in turn, since they
// share fitted forecasts. The last few days a team go task by task, the slowest first, so that the run ends on short
// ones.
class Scheduler {
 public:
  Scheduler(const std::vector<TaskGuess>& tasks, int teams);

  // An index into the tasks; nothing when all are dealt.
  std::optional<size_t> next(int team);

 private:
  using Queue = std::vector<size_t>;  // the next is at the back

  std::vector<Queue> days_;  // likewise
  std::vector<Queue> held_;  // by team
  Queue ending_;
};

}  // namespace hpp
