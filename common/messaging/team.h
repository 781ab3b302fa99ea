#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

namespace hpp {

using Bytes = std::string;

// A member's copy of one problem's subproblems, as bytes. messaging/service.h gives them types.
class Responder {
 public:
  virtual ~Responder() = default;
  // One reply per task, in order. A reply depends on the request and on that task's own past, and on nothing else.
  virtual std::vector<Bytes> answer(const Bytes& request, const std::vector<int>& tasks) = 0;
};

using ServiceFactory = std::function<std::unique_ptr<Responder>(const std::string& kind, const Bytes& problem)>;

// The ranks that work on one problem, as their leader sees them. The leader is a member too.
// An exception in any member is thrown again in the leader, and the team stays usable.
class Team {
 public:
  virtual ~Team() = default;
  virtual int size() const = 0;
  // Ships a problem to every member, in place of the one before.
  virtual void open(const std::string& kind, const Bytes& problem) = 0;
  // Replies in the order of `tasks`. A task always goes to the same member, where its warm start lives.
  virtual std::vector<Bytes> ask(const Bytes& request, const std::vector<int>& tasks) = 0;
};

// A team of one, which needs no MPI.
class LocalTeam : public Team {
 public:
  explicit LocalTeam(ServiceFactory factory) : factory_(std::move(factory)) {}
  int size() const override { return 1; }
  void open(const std::string& kind, const Bytes& problem) override { service_ = factory_(kind, problem); }
  std::vector<Bytes> ask(const Bytes& request, const std::vector<int>& tasks) override {
    return service_->answer(request, tasks);
  }

 private:
  ServiceFactory factory_;
  std::unique_ptr<Responder> service_;
};

}  // namespace hpp
