#pragma once

#include <boost/archive/binary_iarchive.hpp>
#include <boost/archive/binary_oarchive.hpp>
#include <boost/serialization/string.hpp>
#include <boost/serialization/vector.hpp>
#include <optional>
#include <sstream>
#include <tuple>

#include "messaging/team.h"

// Messages between ranks of one run. Not for files: the bytes differ between builds.
namespace hpp {

inline constexpr unsigned kArchiveFlags = boost::archive::no_header | boost::archive::no_codecvt;

template <class Message>
Bytes pack(const Message& message) {
  std::stringbuf buffer;
  boost::archive::binary_oarchive(buffer, kArchiveFlags) << message;
  return std::move(buffer).str();
}

template <class Message>
Message unpack(const Bytes& bytes) {
  std::stringbuf buffer(bytes);
  Message message;
  boost::archive::binary_iarchive(buffer, kArchiveFlags) >> message;
  return message;
}

}  // namespace hpp

namespace boost::serialization {

// A struct can be sent if it lists its members: `auto fields() { return std::tie(a, b, c); }`.
template <class Archive, class Message>
requires requires(Message& message) { message.fields(); }
void serialize(Archive& archive, Message& message, unsigned /*version*/) {
  std::apply([&](auto&... field) { static_cast<void>((archive & ... & field)); }, message.fields());
}

// Boost 1.74 lacks this.
template <class Archive, class Value>
void serialize(Archive& archive, std::optional<Value>& optional, unsigned /*version*/) {
  bool present = optional.has_value();
  archive& present;
  if (!present) {
    optional.reset();
    return;
  }
  if (!optional) optional.emplace();
  archive&* optional;
}

}  // namespace boost::serialization
