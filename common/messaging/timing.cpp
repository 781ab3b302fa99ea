#include "messaging/timing.h"

#include <cmath>

namespace hpp {

Timing& Timing::operator+=(const Timing& other) {
  total_s += other.total_s;
  subproblems_s += other.subproblems_s;
  messages_s += other.messages_s;
  waiting_s += other.waiting_s;
  members_s += other.members_s;
  rounds += other.rounds;
  messages += other.messages;
  message_bytes += other.message_bytes;
  return *this;
}

Value to_value(const Timing& timing) {
  const auto to_microsecond = [](double seconds) { return std::round(seconds * 1e6) / 1e6; };
  return Value::Table{{"master_s", to_microsecond(timing.master_s())},
                      {"subproblems_s", to_microsecond(timing.subproblems_s)},
                      {"messages_s", to_microsecond(timing.messages_s)},
                      {"waiting_s", to_microsecond(timing.waiting_s)},
                      {"members_s", to_microsecond(timing.members_s)},
                      {"rounds", timing.rounds},
                      {"messages", timing.messages},
                      {"message_bytes", timing.message_bytes}};
}

}  // namespace hpp
