#include "support/draws.h"

#include <boost/random/normal_distribution.hpp>
#include <boost/random/uniform_01.hpp>
#include <boost/random/uniform_int_distribution.hpp>
#include <vector>

namespace hpp {

// The standard fixes seed_seq and the engine, but not the distributions; hence Boost's.
Draws::Draws(std::uint64_t seed, Day day, std::string_view purpose) {
  std::vector<std::uint64_t> words{seed, seed >> 32, static_cast<std::uint64_t>(day.number)};
  for (const unsigned char letter : purpose) words.push_back(letter);
  std::seed_seq sequence(words.begin(), words.end());
  engine_.seed(sequence);
}

double Draws::normal() { return boost::random::normal_distribution<double>()(engine_); }

double Draws::uniform() { return boost::random::uniform_01<double>()(engine_); }

int Draws::below(int count) { return boost::random::uniform_int_distribution<int>(0, count - 1)(engine_); }

}  // namespace hpp
