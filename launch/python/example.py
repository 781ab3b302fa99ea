"""From a DataFrame to a chart: what a plant earns under two policies. It writes into the working folder."""

import matplotlib.pyplot as plt

import hppsolve

case = hppsolve.init("example")

# Any DataFrame with zoned times will do. Here the example's prices swing half as much again.
market = hppsolve.read("example/synthetic_day_ahead.csv")
price = market["day_ahead_price"]
market["day_ahead_price"] = price.mean() + 1.5 * (price - price.mean())

result = hppsolve.backtest(case, data=[market, "example/synthetic_balancing.csv"], start="2024-04-01",
                           end="2024-04-07", policies=["forecast", "perfect"], ranks=2)
print(result)

profit_eur = result.days.pivot(index="day", columns="policy", values="profit_eur").cumsum()
profit_eur.plot(ylabel="Cumulative profit (EUR)", title="A week on synthetic data", marker="o")
plt.savefig("profit.png", bbox_inches="tight")
