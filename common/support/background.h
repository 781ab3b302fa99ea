#pragma once

#include <condition_variable>
#include <functional>
#include <future>
#include <mutex>
#include <thread>

// Background threads in a process that forks. A child inherits every held lock, but not the thread that holds it.
namespace hpp {

// Held during a fork, and by a background thread while it allocates, prints or calls a library.
inline std::mutex& fork_gate() {
  static std::mutex gate;
  return gate;
}

// A thread also takes locks as it begins and ends. So this returns once it runs, and it ends only when asked to stop.
inline std::jthread start_background(std::function<void(const std::stop_token&)> work) {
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
