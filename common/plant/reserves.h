#pragma once

#include <array>
#include <cstdint>
#include <tuple>

// The reserves of the portfolio scheme, and what it takes to back them.
namespace hpp {

enum class Direction : std::uint8_t { up, down };

inline constexpr std::array kDirections{Direction::up, Direction::down};

// Power is positive towards the grid.
constexpr double sign_of(Direction direction) { return direction == Direction::up ? 1 : -1; }

template <class Each>
struct Directed {
  Each up{};
  Each down{};

  Each& operator[](Direction direction) { return direction == Direction::up ? up : down; }
  const Each& operator[](Direction direction) const { return direction == Direction::up ? up : down; }
  Each net() const { return up - down; }
  auto fields() { return std::tie(up, down); }
};

// FCR is sold for both directions at once.
enum class Product : std::uint8_t { fcr, afrr_up, afrr_down };

inline constexpr std::array kProducts{Product::fcr, Product::afrr_up, Product::afrr_down};

constexpr Product afrr_product(Direction direction) {
  return direction == Direction::up ? Product::afrr_up : Product::afrr_down;
}

template <class Each>
struct ByProduct {
  Each fcr{};
  Directed<Each> afrr;

  Each& operator[](Product product) {
    return product == Product::fcr ? fcr : product == Product::afrr_up ? afrr.up : afrr.down;
  }
  const Each& operator[](Product product) const {
    return product == Product::fcr ? fcr : product == Product::afrr_up ? afrr.up : afrr.down;
  }
};

// What is called of each reserve, each way: as a share of it, or as a power. None is negative.
template <class Each>
struct Calls {
  Directed<Each> fcr;
  Directed<Each> afrr;

  Each net() const { return fcr.net() + afrr.net(); }
};

// What each MW of a reserve asks of the assets that back it.
struct BackingRule {
  double power_factor = 1;
  double endurance_hours = 0;  // of the battery's energy
  double recovery_hours = 0;   // for which energy that calls have used counts as still there

  int recovery_steps(double step_hours) const { return static_cast<int>(recovery_hours / step_hours + 1e-9); }
};

}  // namespace hpp
