"""Times Fallstreak's Python peers on the job that run.ts names, and prints the seconds as JSON.

Every chain ends in 460 x 460 cells of 1 km at 2500 m. Imports are not timed.
"""

import bz2
import functools
import gzip
import io
import json
import multiprocessing
import os
import statistics
import struct
import sys
import time
import warnings

os.environ.update(PYART_QUIET="1", OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")
warnings.simplefilter("ignore")

import h5py  # noqa: E402
import numpy as np  # noqa: E402
import pyart  # noqa: E402
import wradlib  # noqa: E402
import xradar  # noqa: E402

LEAST_TIMED_S = 1
# A run this long gains nothing to speak of from a warm-up, so it stands as the measure.
LONG_RUN_S = 5
HEIGHT_M = 2500
EDGE_M = 229_500
MOMENTS = ("DBZH", "VRADH", "VRAD", "RHOHV")


def is_hdf5(path):
    return str(path).endswith(".h5")


def unpack(path):
    """The floor: decompression alone, of the moments that Fallstreak reads."""
    if is_hdf5(path):
        with h5py.File(path) as file:
            sweeps = [group for name, group in file.items() if name.startswith("dataset")]
            moments = [group for sweep in sweeps for name, group in sweep.items() if name.startswith("data")]
            return [m["data"][()] for m in moments if m["what"].attrs["quantity"].decode() in MOMENTS]
    with open(path, "rb") as file:
        data = file.read()
    if data[:2] == b"\x1f\x8b":
        return gzip.decompress(data)
    records, at = [], 24
    while at + 4 < len(data):
        size = abs(struct.unpack_from(">i", data, at)[0])
        records.append(bz2.decompress(data[at + 4 : at + 4 + size]))
        at += 4 + size
    return records


def pyart_odim(path):
    """Py-ART refuses a volume whose gate spacing changes, so each spacing is read as a radar of its own."""
    groups = {}
    with h5py.File(path) as file:
        for name in [name for name in file if name.startswith("dataset")]:
            groups.setdefault(float(file[name]["where"].attrs["rscale"]), []).append(name)
    options = {"file_field_names": True, "include_fields": list(MOMENTS[:3])}
    return [pyart.aux_io.read_odim_h5(path, include_datasets=names, **options) for names in groups.values()]


def pyart_chain(path):
    """Read two fields, unfold by region, fit a VAD to one sweep, and grid one level."""
    if is_hdf5(path):
        radars = pyart_odim(path)
        rain, wind = "DBZH", next(name for name in MOMENTS[1:3] if name in radars[0].fields)
    else:
        rain, wind = "reflectivity", "velocity"
        radars = [pyart.io.read_nexrad_archive(path, include_fields=[rain, wind])]
    for radar in radars:
        # The ODIM reader gives no Nyquist velocity, so the fastest measured one stands for it.
        nyquist = float(np.abs(radar.fields[wind]["data"]).max()) if is_hdf5(path) else None
        options = {"vel_field": wind, "nyquist_vel": nyquist, "check_nyquist_uniform": False}
        radar.add_field("unfolded", pyart.correct.dealias_region_based(radar, **options))
    sweep = radars[-1].extract_sweeps([int(np.argmin(np.abs(radars[-1].fixed_angle["data"] - 4)))])
    pyart.retrieve.vad_browning(sweep, "unfolded", z_want=np.arange(250, 4001, 250))
    limits = ((HEIGHT_M, HEIGHT_M), (-EDGE_M, EDGE_M), (-EDGE_M, EDGE_M))
    return pyart.map.grid_from_radars(radars, (1, 460, 460), limits, fields=[rain]).fields[rain]["data"]


def xradar_sweeps(path):
    if is_hdf5(path):
        tree = xradar.io.open_odim_datatree(path)
    else:
        tree = xradar.io.open_nexradlevel2_datatree(unpack(path) if path.endswith(".gz") else path)
    for name, node in tree.children.items():
        if name.startswith("sweep"):
            velocity = next((node[key].values for key in MOMENTS[1:3] if key in node), None)
            dbz = node["DBZH"].values if "DBZH" in node else None
            yield (
                float(node["sweep_fixed_angle"]),
                node["azimuth"].values,
                node["range"].values,
                dbz,
                velocity,
            )


def wradlib_sweeps(path):
    """wradlib's plain ODIM reader, which is much quicker than building a tree."""
    content = wradlib.io.read_opera_hdf5(path)
    for sweep in [key[:-6] for key in content if key.count("/") == 1 and key.endswith("/where")]:
        where, moments = content[f"{sweep}/where"], {}
        for key, what in content.items():
            if (
                key.startswith(f"{sweep}/data")
                and key.endswith("/what")
                and what["quantity"].decode() in MOMENTS[:3]
            ):
                codes = content[key[:-4] + "data"]
                values = codes * np.float32(what["gain"]) + np.float32(what["offset"])
                values[(codes == what["nodata"]) | (codes == what["undetect"])] = np.nan
                moments[what["quantity"].decode()[:4]] = values
        azimuths = (np.arange(where["nrays"]) + 0.5) * 360 / where["nrays"]
        ranges = 1000 * where["rstart"] + (np.arange(where["nbins"]) + 0.5) * where["rscale"]
        yield float(where["elangle"]), azimuths, ranges, moments.get("DBZH"), moments.get("VRAD")


@functools.cache
def cells():
    east, north = np.meshgrid(*[np.linspace(-EDGE_M, EDGE_M, 460)] * 2)
    return np.hypot(east, north), np.degrees(np.arctan2(east, north)) % 360


@functools.cache
def nearest_sweeps(elevations):
    heights = [wradlib.georef.bin_altitude(cells()[0], e, 0, re=6_371_000) for e in elevations]
    nearest = np.argmin(np.abs(np.array(heights) - HEIGHT_M), axis=0)
    return [np.nonzero(nearest == index) for index in range(len(elevations))]


def lean_chain(read, path):
    """The least that gives a wind and a map: no unfolding, one least-squares VAD, the nearest gate."""
    sweeps = list(read(path))
    _, azimuths, _, _, velocity = min((s for s in sweeps if s[4] is not None), key=lambda s: abs(s[0] - 4))
    design = np.stack([np.sin(np.radians(azimuths)), np.cos(np.radians(azimuths))], axis=1)
    np.linalg.lstsq(design, np.nan_to_num(velocity), rcond=None)
    sweeps = [sweep for sweep in sweeps if sweep[3] is not None]
    grid = np.full((460, 460), np.nan, np.float32)
    owned = nearest_sweeps(tuple(round(sweep[0], 1) for sweep in sweeps))
    for (_, azimuths, ranges, dbz, _), at in zip(sweeps, owned, strict=True):
        gates = np.clip(((cells()[0][at] - ranges[0]) / (ranges[1] - ranges[0])).round(), 0, len(ranges) - 1)
        grid[at] = dbz[np.searchsorted(azimuths, cells()[1][at]) % len(azimuths), gates.astype(int)]
    return wradlib.zr.z_to_r(wradlib.trafo.idecibel(grid))


CHAINS = {
    "floor": unpack,
    "pyart": pyart_chain,
    "xradar": functools.partial(lean_chain, xradar_sweeps),
    "wradlib": functools.partial(lean_chain, wradlib_sweeps),
}


def timed(work):
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def seconds(work):
    """After a warm-up, the median of the runs begun within a second."""
    first = timed(work)
    if first > LONG_RUN_S:
        return first
    times = []
    while sum(times) < LEAST_TIMED_S:
        times.append(timed(work))
    return statistics.median(times)


def run_chain(name, path):
    CHAINS[name](path)


def volume(path):
    names = [name for name in CHAINS if name != "wradlib" or is_hdf5(path)]
    return {name: seconds(functools.partial(run_chain, name, path)) for name in names}


def series(*paths):
    result = {}
    for name in ("floor", "pyart", "xradar"):
        work = functools.partial(run_chain, name)
        work(paths[0])
        start = time.perf_counter()
        list(map(work, paths))
        middle = time.perf_counter()
        with multiprocessing.get_context("fork").Pool(2) as pool:
            pool.map(work, paths, chunksize=1)
        result[name] = [middle - start, time.perf_counter() - middle]
    return result


def advection(path, size):
    """pysteps' Lucas-Kanade motion, then its interpolation in one-minute steps between 5-minute frames."""
    from pysteps import motion
    from scipy.ndimage import map_coordinates

    frames = np.nan_to_num(np.fromfile(path, np.float32).reshape(-1, int(size), int(size)))
    rows, columns = np.indices(frames[0].shape, dtype=np.float32)

    def work():
        total = np.zeros_like(frames[0])
        for pair in zip(frames[:-1], frames[1:], strict=True):
            flow = motion.get_method("LK")(np.log(np.array(pair) + 0.1))
            for share in np.arange(0.1, 1, 0.2):
                for frame, back in zip(pair, (share, share - 1), strict=True):
                    moved = map_coordinates(frame, (rows - back * flow[1], columns - back * flow[0]), order=1)
                    total += (1 - abs(back)) * moved

    return seconds(work)


if __name__ == "__main__":
    result, sys.stdout = sys.stdout, io.StringIO()
    job = {"volume": volume, "series": series, "advection": advection}[sys.argv[1]]
    json.dump(job(*sys.argv[2:]), result)
