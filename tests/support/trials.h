#pragma once

namespace hpp::test {

// A number of random trials, or of the cases among them that must be of some kind. Sanitizers make the solver libraries
// ten times slower, so they get the first quarter.
constexpr int trials(int count) {
#ifdef __SANITIZE_ADDRESS__
  return count / 4;
#else
  return count;
#endif
}

}  // namespace hpp::test
