#pragma once

#include "messaging/network.h"
#include "messaging/timing.h"
#include "support/stopwatch.h"

namespace hpp {

// This rank, as leader, and the next `size - 1`, which are in serve(). Task t goes to member t % size. A member gets
// the problem together with its first task.
class RankTeam : public Team {
 public:
  RankTeam(Network& network, int size, ServiceFactory factory);

  int size() const override { return static_cast<int>(has_problem_.size()); }
  void open(const std::string& kind, const Bytes& problem) override;
  std::vector<Bytes> ask(const Bytes& request, const std::vector<int>& tasks) override;

  // Since the last call, or since the team was made.
  Timing take_timing();

 private:
  void send_orders(const Bytes& request, const std::vector<std::vector<int>>& shares);
  Bytes await_reply(int member);

  Network& network_;
  ServiceFactory factory_;
  std::string kind_;
  Bytes problem_;
  std::vector<bool> has_problem_;  // by member
  std::unique_ptr<Responder> service_;
  Timing timing_;
  Stopwatch since_taken_;
  double cpu_when_taken_s_ = cpu_seconds();
};

// What every rank but 0 does until it is dismissed: answer its leader, and run the jobs that it is sent.
void serve(Network& network, const ServiceFactory& factory, const std::function<void(const Bytes& job)>& run_job);
void send_job(Network& network, const std::vector<int>& ranks, const Bytes& job);
// Rank 0 calls it once, when all work has ended, well or not.
void dismiss_all(Network& network);

}  // namespace hpp
