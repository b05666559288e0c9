"""Writes days of small ODIM volumes, 5 minutes apart, from the four lowest sweeps of a folder's, in turn."""

import sys
from datetime import datetime, timedelta
from pathlib import Path

import h5py
import numpy as np

STEP = timedelta(minutes=5)
SWEEPS = 4

sources, folder, count = sorted(Path(sys.argv[1]).glob("*.h5")), Path(sys.argv[2]), int(sys.argv[3])


def time_of(what, prefix=""):
    text = (what.attrs[f"{prefix}date"] + what.attrs[f"{prefix}time"]).decode()
    return datetime.strptime(text, "%Y%m%d%H%M%S")


def delay(what, by, prefix=""):
    time = time_of(what, prefix) + by
    what.attrs[f"{prefix}date"] = np.bytes_(f"{time:%Y%m%d}")
    what.attrs[f"{prefix}time"] = np.bytes_(f"{time:%H%M%S}")


folder.mkdir(parents=True, exist_ok=True)
for index in range(count):
    with (
        h5py.File(sources[index % len(sources)]) as source,
        h5py.File(folder / f"volume-{index:04}.h5", "w") as copy,
    ):
        copy.attrs.update(source.attrs)
        for name in ("what", "where", "how"):
            source.copy(name, copy)
        by = datetime(2011, 8, 15) + index * STEP - time_of(source["what"])
        delay(copy["what"], by)
        sweeps = [source[name] for name in source if name.startswith("dataset")]
        sweeps.sort(key=lambda sweep: sweep["where"].attrs["elangle"])
        for number, sweep in enumerate(sweeps[:SWEEPS], 1):
            source.copy(sweep, copy, f"dataset{number}")
            for prefix in ("start", "end"):
                delay(copy[f"dataset{number}/what"], by, prefix)
