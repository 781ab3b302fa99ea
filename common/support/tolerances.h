#pragma once

// Every tolerance that an answer's truth rests on. Each is well above the one whose errors it must absorb.
namespace hpp::tolerance {

inline constexpr double kSimplex = 1e-9;      // Clp may violate a row by this much
inline constexpr double kScaledRow = 1e-7;    // the same for the recourse of users' own problems, once scaled
inline constexpr double kCut = 2e-8;          // a cut violated by less is not added
inline constexpr double kFeasibility = 1e-7;  // a plan may violate a row by this much
inline constexpr double kViolation = 1e-6;    // recourse that misses its rows by more is infeasible
inline constexpr double kDispatchMw =
    kFeasibility;  // each of the plant's limits is relaxed by this when a plan is valued
inline constexpr double kViolationMw = kViolation;  // more than this, missing or unbalanced, is a violation
inline constexpr double kIntegrality = 1e-9;        // so that rounding moves no row by more than kDispatchMw
inline constexpr double kForeignSolution = 1e-5;    // Cbc's solutions are checked to this
inline constexpr double kValueFunctionEur = 1e-5;   // a value function drops a breakpoint that matters less
inline constexpr double kWorstCaseEur = 2e-3;       // the worst-case search ignores outcomes worse by less
inline constexpr double kBoundCrossing = 1e-5;      // a bound may exceed a plan's cost by this share
inline constexpr double kRelativeGap = 1e-7;        // the least gap that can be asked for

}  // namespace hpp::tolerance
