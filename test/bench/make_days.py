"""Writes days of small ODIM volumes, 5 minutes apart, from the four lowest sweeps of a folder's, in turn."""

import shutil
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
    path = shutil.copyfile(sources[index % len(sources)], folder / f"volume-{index:04}.h5")
    with h5py.File(path, "r+") as file:
        by = datetime(2011, 8, 15) + index * STEP - time_of(file["what"])
        delay(file["what"], by)
        names = [name for name in file if name.startswith("dataset")]
        names.sort(key=lambda name: file[name]["where"].attrs["elangle"])
        for name in names[:SWEEPS]:
            for prefix in ("start", "end"):
                delay(file[name]["what"], by, prefix)
        for name in names[SWEEPS:]:
            del file[name]
