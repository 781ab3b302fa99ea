#pragma once

#include <functional>
#include <mutex>
#include <thread>

// Background threads in a process that forks. A child inherits every held lock, but not the thread that holds it.
namespace hpp {

// Held during a fork, and by a background thread while it allocates, prints or calls a library.
std::mutex& fork_gate();

// A thread also takes locks as it begins and ends. So this returns once it runs, and it ends only when asked to stop.
std::jthread start_background(std::function<void(const std::stop_token&)> work);

}  // namespace hpp
