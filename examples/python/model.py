"""A scikit-learn model as a nilm pipeline: boosted trees on the mains around each sample."""
import sys
from pathlib import Path

import pandas as pd
from sklearn.ensemble import HistGradientBoostingRegressor


def features(mains):
    """How far the mains lie above their neighbours, so that a constant load changes nothing."""
    shifts = [1, 2, 4, 8, 16, 32]
    columns = [mains - mains.shift(n) for n in shifts + [-n for n in shifts]]
    columns += [mains - mains.rolling(n, center=True, min_periods=1).min() for n in (9, 31, 121)]
    return pd.concat(columns, axis=1).to_numpy()


train, mains_file, out, seed = sys.argv[1:]
ranges = [pd.read_csv(file, index_col="time") for file in sorted(Path(train).glob("*.csv"))]
test = pd.read_csv(mains_file, index_col="time")
inputs = pd.concat(pd.DataFrame(features(one["mains"])) for one in ranges).to_numpy()
labels = pd.concat(ranges)

estimates = pd.DataFrame(index=test.index)
for target in labels.columns.drop("mains"):
    known = labels[["mains", target]].notna().all(axis=1).to_numpy()  # A gap is an empty cell.
    trees = HistGradientBoostingRegressor(max_iter=50, random_state=int(seed))
    trees.fit(inputs[known], labels[target][known])
    estimates[target] = trees.predict(features(test["mains"]))
    print(f"{target}: learnt from {known.sum()} samples")
estimates.to_csv(out)
