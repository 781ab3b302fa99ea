#include "messaging/rank_team.h"

#include <utility>

#include "messaging/archive.h"
#include "support/error.h"

namespace hpp {
namespace {

enum class Purpose { ask, job, dismiss };

struct Order {
  Purpose purpose = Purpose::ask;
  Bytes body;  // the request, or the job
  std::vector<int> tasks;
  bool opens = false;
  std::string kind;
  Bytes problem;
  auto fields() { return std::tie(purpose, body, tasks, opens, kind, problem); }
};

enum class Fault { none, input, solver, other };

struct Reply {
  std::vector<Bytes> answers;
  Fault fault = Fault::none;
  std::string cause;
  double seconds = 0;

  void rethrow() const {
    if (fault == Fault::input) throw InputError(cause);
    if (fault == Fault::solver) throw SolverError(cause);
    if (fault == Fault::other) throw Error(cause);
  }
  auto fields() { return std::tie(answers, fault, cause, seconds); }
};

// Leaders and members answer alike. Errors become replies, so that nobody is left waiting.
Reply answer(const std::function<Responder&()>& service, const Bytes& request, const std::vector<int>& tasks) {
  const Stopwatch clock;
  try {
    std::vector<Bytes> answers = service().answer(request, tasks);
    if (answers.size() != tasks.size()) throw Error("a service gave the wrong number of replies");
    return {.answers = std::move(answers), .seconds = clock.seconds()};
  } catch (const InputError& error) {
    return {.fault = Fault::input, .cause = error.what()};
  } catch (const SolverError& error) {
    return {.fault = Fault::solver, .cause = error.what()};
  } catch (...) {
    return {.fault = Fault::other, .cause = current_error_text()};
  }
}

void send_order(Network& network, const std::vector<int>& ranks, const Order& order) {
  const Bytes bytes = pack(order);
  for (const int rank : ranks) network.send(Channel::order, rank, bytes);
}

}  // namespace

RankTeam::RankTeam(Network& network, int size, ServiceFactory factory)
    : network_(network), factory_(std::move(factory)), has_problem_(size) {}

void RankTeam::open(const std::string& kind, const Bytes& problem) {
  kind_ = kind;
  problem_ = problem;
  has_problem_.assign(size(), false);
  service_.reset();
}

void RankTeam::send_orders(const Bytes& request, const std::vector<std::vector<int>>& shares) {
  std::vector<Message> messages;
  for (int member = 1; member < size(); ++member) {
    if (shares[member].empty()) continue;
    Order order{.body = request, .tasks = shares[member], .opens = !has_problem_[member]};
    if (order.opens) std::tie(order.kind, order.problem) = std::tie(kind_, problem_);
    has_problem_[member] = true;
    messages.push_back({network_.rank() + member, pack(order)});
    timing_.message_bytes += messages.back().bytes.size();
  }
  network_.send(Channel::order, messages);
}

Bytes RankTeam::await_reply(int member) {
  const Stopwatch clock;
  Message message = network_.receive(Channel::reply, network_.rank() + member);
  timing_.waiting_s += clock.seconds();
  timing_.messages += 2;
  timing_.message_bytes += message.bytes.size();
  return std::move(message.bytes);
}

std::vector<Bytes> RankTeam::ask(const Bytes& request, const std::vector<int>& tasks) {
  const Stopwatch clock;
  const double waited_before_s = timing_.waiting_s;
  const auto member_of = [&](int task) { return static_cast<unsigned>(task) % size(); };
  std::vector<std::vector<int>> shares(size());
  for (const int task : tasks) shares[member_of(task)].push_back(task);
  send_orders(request, shares);

  std::vector<Reply> replies(size());
  const auto own_service = [&]() -> Responder& {
    return *(service_ ? service_ : service_ = factory_(kind_, problem_));
  };
  if (!shares[0].empty()) replies[0] = answer(own_service, request, shares[0]);
  for (int member = 1; member < size(); ++member) {
    if (!shares[member].empty()) replies[member] = unpack<Reply>(await_reply(member));
    timing_.members_s += replies[member].seconds;
  }
  for (const Reply& reply : replies) reply.rethrow();

  std::vector<Bytes> merged;
  merged.reserve(tasks.size());
  std::vector<size_t> taken(size());
  for (const int task : tasks) merged.push_back(std::move(replies[member_of(task)].answers[taken[member_of(task)]++]));
  ++timing_.rounds;
  timing_.subproblems += tasks.size();
  for (const Bytes& bytes : merged) timing_.answer_bytes += bytes.size();
  timing_.subproblems_s += replies[0].seconds;
  timing_.messages_s += clock.seconds() - replies[0].seconds - (timing_.waiting_s - waited_before_s);
  return merged;
}

Timing RankTeam::take_timing() {
  timing_.total_s = since_taken_.lap();
  const double cpu_s = cpu_seconds();
  timing_.cpu_s = cpu_s - std::exchange(cpu_when_taken_s_, cpu_s);
  return std::exchange(timing_, {});
}

void serve(Network& network, const ServiceFactory& factory, const std::function<void(const Bytes& job)>& run_job) {
  std::string kind;
  Bytes problem;
  std::unique_ptr<Responder> service;
  const auto own_service = [&]() -> Responder& { return *(service ? service : service = factory(kind, problem)); };
  while (true) {
    const Message message = network.receive(Channel::order);
    auto order = unpack<Order>(message.bytes);
    if (order.purpose == Purpose::dismiss) return;
    if (order.purpose == Purpose::job) {
      run_job(order.body);
      continue;
    }
    if (order.opens) {
      service.reset();
      kind = std::move(order.kind);
      problem = std::move(order.problem);
    }
    network.send(Channel::reply, message.rank, pack(answer(own_service, order.body, order.tasks)));
  }
}

void send_job(Network& network, const std::vector<int>& ranks, const Bytes& job) {
  if (!ranks.empty()) send_order(network, ranks, {.purpose = Purpose::job, .body = job});
}

void dismiss_all(Network& network) {
  std::vector<int> ranks;
  for (int rank = 1; rank < network.size(); ++rank) ranks.push_back(rank);
  send_order(network, ranks, {.purpose = Purpose::dismiss});
}

}  // namespace hpp
