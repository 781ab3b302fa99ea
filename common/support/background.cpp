#include "support/background.h"

#include <condition_variable>
#include <future>

namespace hpp {

std::mutex& fork_gate() {
  static std::mutex gate;
  return gate;
}

std::jthread start_background(std::function<void(const std::stop_token&)> work) {
  std::promise<void> begun;
  const std::future<void> has_begun = begun.get_future();
  std::jthread thread([work = std::move(work), begun = std::move(begun)](const std::stop_token& stop) mutable {
    std::mutex mutex;
    std::condition_variable_any sleeper;
    begun.set_value();
    work(stop);
    std::unique_lock lock(mutex);
    sleeper.wait(lock, stop, [] { return false; });
  });
  has_begun.wait();
  return thread;
}

}  // namespace hpp
