// A newsvendor buys papers at 1, and sells as many as are asked for at 3.
#include <hppsolve/hppsolve.h>

#include <cstdio>

int main() {
  using namespace hppsolve;
  Problem problem;
  const int bought = problem.add_column({Stage::first, 0, kInfinity, 1});
  const int sold = problem.add_column({Stage::second, 0, kInfinity, -3});
  problem.add_row({Stage::second, -kInfinity, {{sold, 1}, {bought, -1}}, 0});
  for (int demand = 1; demand <= 100; ++demand) problem.scenarios.push_back({0.01, {column_upper(sold, demand)}});

  Solver solver;
  const Result result = solver.solve(problem, {1e-6});
  if (result.status != Status::optimal) return 1;
  if (solver.rank() == 0) {
    std::printf("buy %g, for an expected profit of %g; ranks: %d\n", result.plan[bought], -*result.objective,
                solver.ranks());
  }
}
