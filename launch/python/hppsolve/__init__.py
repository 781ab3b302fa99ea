"""Plans and backtests the market bids of hybrid power plants. Each function runs the program as a child process."""

from .api import backtest, bid, check, init, read, solve, sweep
from .errors import CrashError, Error, InputError, RunWarning
from .plans import Bid, Solution
from .problems import FirstStage, Parameter, RobustProblem, Scenario, SecondStage, SetRows, StochasticProblem
from .process import BUILD as _BUILD
from .results import Backtest, Sweep, load

__version__ = _BUILD["version"]
__all__ = [
    "Backtest", "Bid", "CrashError", "Error", "FirstStage", "InputError", "Parameter", "RobustProblem", "RunWarning",
    "Scenario", "SecondStage", "SetRows", "Solution", "StochasticProblem", "Sweep",
    "backtest", "bid", "check", "init", "load", "read", "solve", "sweep",
]
