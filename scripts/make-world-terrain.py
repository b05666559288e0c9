"""Writes resources/terrain/world.json from pvlib's Altitude.h5. See resources/terrain/README.md."""

import base64
import json
import sys
import zlib
from pathlib import Path

import h5py
import numpy as np
from scipy import ndimage

CELLS_PER_DEGREE = 12
BAND_ROWS = 60
STEP_M = 28
# pvlib's heights are 28 code - 450 m, so this code stands for -2 m.
SEA_LEVEL_CODE = 16
NO_DATA = 255
SMALLEST_SEA_CELLS = 100


def mended(codes):
    """Puts the sea and its shallows at sea level, and closes small holes from their neighbours."""
    gaps, _ = ndimage.label(codes == NO_DATA)
    sea = (gaps > 0) & (np.bincount(gaps.ravel())[gaps] >= SMALLEST_SEA_CELLS)
    holes = (gaps > 0) & ~sea
    codes = np.where(sea, SEA_LEVEL_CODE, codes)
    codes = codes[tuple(ndimage.distance_transform_edt(holes, return_distances=False, return_indices=True))]
    # Coastal cells average the land with the sea bed.
    wet = ndimage.binary_propagation(sea, np.ones((3, 3)), mask=sea | (codes < SEA_LEVEL_CODE))
    return np.where(wet, SEA_LEVEL_CODE, codes).astype(np.uint8)


def main(source):
    with h5py.File(source) as file:
        codes = mended(file["Altitude"][:])
    assert codes.shape == (180 * CELLS_PER_DEGREE, 360 * CELLS_PER_DEGREE)
    bands = [
        zlib.compress(codes[top : top + BAND_ROWS].tobytes(), 9) for top in range(0, len(codes), BAND_ROWS)
    ]
    world = {
        "cellsPerDegree": CELLS_PER_DEGREE,
        "bandRows": BAND_ROWS,
        "stepM": STEP_M,
        "seaLevelCode": SEA_LEVEL_CODE,
        "bands": [base64.b64encode(band).decode() for band in bands],
    }
    target = Path(__file__).resolve().parents[1] / "resources" / "terrain" / "world.json"
    target.write_text(json.dumps(world, indent=2) + "\n")


if __name__ == "__main__":
    main(sys.argv[1])
