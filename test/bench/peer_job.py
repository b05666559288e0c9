"""A rain total as wradlib's and Py-ART's users make one: clutter, blockage, attenuation, rate, grid and sum.

    peer_job.py GRID.tif TERRAIN.tif OUT.tif FOLDER...

Each folder holds one radar's volumes, and several make a mosaic. GRID.tif lends its cells. Only the lowest
sweep is read, as far as 150 km, and what depends on geometry alone is worked out once for each radar.
It prints the seconds that it took after its imports.
"""

import os
import sys
import time
import warnings
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

os.environ.update(PYART_QUIET="1", OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")
warnings.simplefilter("ignore")

import h5py  # noqa: E402
import numpy as np  # noqa: E402
import pyproj  # noqa: E402
import rasterio  # noqa: E402
import wradlib as wrl  # noqa: E402
from scipy.ndimage import map_coordinates  # noqa: E402

RANGE_M = 150_000
BEAM_DEG = 1
NO_ECHO_DBZ = -32
HAIL_CAP_DBZ = 53
LEAST_RHOHV = 0.85
MOST_BLOCKED = 0.5
S_BAND = {"ghz": 2.8, "db_per_deg": 0.04}


@dataclass
class Sweep:
    """Its rays are evenly spaced, from north."""

    site: tuple
    time: datetime
    elevation_deg: float
    ranges_m: np.ndarray
    dbz: np.ndarray
    phidp: np.ndarray | None = None
    rhohv: np.ndarray | None = None


def read_odim(path):
    """By h5py, since wradlib's and Py-ART's readers take longer over one sweep."""
    with h5py.File(path) as file:
        where, what = file["dataset1/where"].attrs, file["dataset1/data1/what"].attrs
        assert what["quantity"] == b"DBZH"
        ranges_m = 1000 * where["rstart"] + (np.arange(where["nbins"]) + 0.5) * where["rscale"]
        codes = file["dataset1/data1/data"][:, : np.searchsorted(ranges_m, RANGE_M)]
        no_echo = (codes == what["nodata"]) | (codes == what["undetect"])
        stamp = file["what"].attrs["date"] + file["what"].attrs["time"]
        return Sweep(
            tuple(file["where"].attrs[key] for key in ("lon", "lat", "height")),
            datetime.strptime(stamp.decode(), "%Y%m%d%H%M%S"),
            where["elangle"],
            ranges_m[: codes.shape[1]],
            np.where(no_echo, NO_ECHO_DBZ, codes * what["gain"] + what["offset"]),
        )


def read_level2(path):
    fields = {"reflectivity": NO_ECHO_DBZ, "differential_phase": np.nan, "cross_correlation_ratio": 0}
    radar = pyart.io.read_nexrad_archive(str(path), scans=[0], include_fields=list(fields))
    rays, gates = np.argsort(radar.azimuth["data"]), np.searchsorted(radar.range["data"], RANGE_M)
    return Sweep(
        tuple(float(place["data"][0]) for place in (radar.longitude, radar.latitude, radar.altitude)),
        pyart.util.datetime_from_radar(radar, only_use_cftime_datetimes=False),
        float(radar.fixed_angle["data"][0]),
        radar.range["data"][:gates],
        *(radar.fields[name]["data"][rays, :gates].filled(fill) for name, fill in fields.items()),
    )


class Geometry:
    """What stays from scan to scan: the blockage, each cell's nearest gate, and its weight in a mosaic."""

    def __init__(self, sweep, grid, terrain):
        azimuths = (np.arange(len(sweep.dbz)) + 0.5) * 360 / len(sweep.dbz)
        lon, lat, altitude_m = np.moveaxis(
            wrl.georef.spherical_to_proj(sweep.ranges_m, azimuths, sweep.elevation_deg, sweep.site), -1, 0
        )
        columns, rows = ~terrain.transform * (lon, lat)
        ground_m = map_coordinates(terrain.read(1), (rows - 0.5, columns - 0.5), order=1)
        radius_m = wrl.util.half_power_radius(sweep.ranges_m, BEAM_DEG)
        blocked = wrl.qual.cum_beam_block_frac(wrl.qual.beam_block_frac(ground_m, altitude_m, radius_m))
        self.blockage_db = np.where(blocked < MOST_BLOCKED, -wrl.trafo.decibel(1 - blocked), np.nan)

        to_grid = pyproj.Transformer.from_crs(4326, grid.crs, always_xy=True).transform
        rows, columns = np.indices(grid.shape).reshape(2, -1) + 0.5
        cells = np.column_stack(grid.transform * (columns, rows))
        self.cells = wrl.comp.extract_circle(np.array(to_grid(*sweep.site[:2])), RANGE_M, cells)
        self.nearest = wrl.ipol.Nearest(np.column_stack(to_grid(lon.ravel(), lat.ravel())), cells[self.cells])
        self.size = len(cells)
        volume = wrl.qual.pulse_volume(sweep.ranges_m, sweep.ranges_m[1] - sweep.ranges_m[0], BEAM_DEG)
        self.weights = self.gridded((1 - blocked) / volume)

    def gridded(self, polar):
        values = np.full(self.size, np.nan)
        values[self.cells] = self.nearest(polar.ravel())
        return values


def rain_rate(sweep, geometry):
    gate_km = (sweep.ranges_m[1] - sweep.ranges_m[0]) / 1000
    dbz = sweep.dbz if sweep.rhohv is None else np.where(sweep.rhohv < LEAST_RHOHV, NO_ECHO_DBZ, sweep.dbz)
    clutter = wrl.classify.filter_gabella(dbz, tr1=12, n_p=6, tr2=1.1)
    dbz = wrl.ipol.interpolate_polar(dbz, mask=clutter)
    if sweep.phidp is None:
        limits = {"constraints": [wrl.atten.constraint_dbz, wrl.atten.constraint_pia]}
        loss_db = wrl.atten.correct_attenuation_constrained(
            dbz, gate_length=gate_km, constraint_args=[[59], [10]], **limits
        )
    else:
        phidp = np.where(sweep.rhohv < LEAST_RHOHV, np.nan, sweep.phidp)
        _, kdp = wrl.dp.phidp_kdp_vulpiani(phidp, gate_km, winlen=25)
        loss_db = wrl.atten.pia_from_kdp(kdp, gate_km, gamma=S_BAND["db_per_deg"])
    dbz = dbz + geometry.blockage_db + loss_db
    rate = wrl.zr.z_to_r(wrl.trafo.idecibel(np.minimum(dbz, HAIL_CAP_DBZ)), a=200, b=1.6)
    if sweep.phidp is None:
        return rate
    return np.where((dbz > 40) & (kdp > 0.3), wrl.trafo.kdp_to_r(kdp, S_BAND["ghz"]), rate)


def radar_total(folder, grid, terrain):
    """Summed on the gates, so that it is gridded only once."""
    sweeps = (
        read_odim(path) if path.suffix == ".h5" else read_level2(path) for path in sorted(folder.iterdir())
    )
    before = next(sweeps)
    geometry = Geometry(before, grid, terrain)
    depth_mm, rate_before = 0, rain_rate(before, geometry)
    for sweep in sweeps:
        rate = rain_rate(sweep, geometry)
        depth_mm += wrl.trafo.r_to_depth((rate_before + rate) / 2, (sweep.time - before.time).total_seconds())
        before, rate_before = sweep, rate
    return geometry.gridded(depth_mm), geometry.weights


grid_path, terrain_path, out_path, *folders = map(Path, sys.argv[1:])
if not any(folders[0].glob("*.h5")):
    import pyart

start = time.perf_counter()
with rasterio.open(grid_path) as grid, rasterio.open(terrain_path) as terrain:
    totals, weights = zip(*(radar_total(folder, grid, terrain) for folder in folders), strict=True)
    total = wrl.comp.compose_weighted(totals, weights) if len(folders) > 1 else totals[0]
    with rasterio.open(out_path, "w", **{**grid.profile, "count": 1}) as out:
        out.write(total.reshape(grid.shape), 1)
print(time.perf_counter() - start)
