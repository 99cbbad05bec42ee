"""Reads a run's scores, and one pipeline's estimates, into pandas."""
import sys
from pathlib import Path

import pandas as pd

run = Path(sys.argv[1])

results = pd.read_csv(run / "results.csv")
errors = results.query("metric == 'mae' and basis == 'truth'")
# Each period of a task has a leaderboard of its own, which runs of 0.2.0 and earlier do not name.
board = ["leaderboard"] if "leaderboard" in errors else ["task", "period_s"]
table = errors.pivot_table(index=board + ["pipeline"], columns="target", values="value")
print(table.round(1).to_string(sparsify=False))

cell = pd.read_csv(run / "cells.csv").query("pipeline == 'mine'").iloc[0]
watts = pd.read_csv(run / cell["estimates"], index_col="time", parse_dates=True)
print((watts.resample("D").mean() * 24 / 1000).round(2).add_suffix(" (kWh)"))
