"""Writes the small NILMTK stores that NilmtkFormatTest reads. Needs pandas and PyTables."""
import collections
import numpy as np
import pandas as pd

ROWS = 4000
STEP = np.arange(ROWS)
TIMES = pd.date_range("2020-06-01", periods=ROWS, freq="6s", tz="Europe/London")


def meter(store, number, kind, watts):
    columns = pd.MultiIndex.from_tuples([("power", kind)], names=["physical_quantity", "type"])
    frame = pd.DataFrame(watts.astype("float32"), index=TIMES, columns=columns)
    store.put(f"/building1/elec/meter{number}", frame, format="table", index=False)


for codec in ("blosc", "blosc:lz4", "blosc:zlib", "blosc:zstd", "zlib"):
    with pd.HDFStore(codec.replace(":", "-") + ".h5", "w", complib=codec, complevel=9) as store:
        meter(store, 1, "apparent", 0 * STEP + 9999)
        meter(store, 2, "active", STEP % 7)
        meter(store, 3, "active", STEP % 5)
        meter(store, 4, "active", 100 + STEP % 50)
        store.root._v_attrs.metadata = {"timezone": "Europe/London", "scalar": np.float64(1)}
        store.root.building1._v_attrs.metadata = {
            "elec_meters": collections.OrderedDict({1: {"site_meter": True}, 2: {}, 3: {}, 4: {"site_meter": True}}),
            "appliances": [{"type": "washer dryer", "meters": [2, 3]}],
        }
