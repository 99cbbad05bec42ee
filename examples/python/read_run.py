"""Reads a run's scores, and one pipeline's estimates, into pandas."""
import sys
from pathlib import Path

import pandas as pd

run = Path(sys.argv[1])

results = pd.read_csv(run / "results.csv")
errors = results.query("metric == 'mae' and basis == 'truth'")
print(errors.pivot_table(index="pipeline", columns="target", values="value").round(1))

cell = pd.read_csv(run / "cells.csv").query("pipeline == 'mine'").iloc[0]
watts = pd.read_csv(run / cell["estimates"], index_col="time", parse_dates=True)
print((watts.resample("D").mean() * 24 / 1000).round(2).add_suffix(" (kWh)"))
