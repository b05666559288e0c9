"""Monte Lema's terrain shadow, against wradlib's on terrain read by GDAL."""

import json

import numpy as np
import pyproj
import rasterio
import rasterio.merge
import wradlib
from scipy.ndimage import map_coordinates

LAT, LON, ALTITUDE_M = 46.04076, 8.833217, 1626.0
ELEVATIONS_DEG = [-0.2, 0.4, 1.0, 1.6, 2.5]
RANGES_M = [10_000, 20_000, 40_000, 60_000]


def by_wradlib(folder):
    paths = [f"/vsizip/{path}/{path.name[:7]}.hgt" for path in folder.glob("*.zip")]
    (terrain,), transform = rasterio.merge.merge(paths)
    ranges = np.arange(100.0, RANGES_M[-1] + 1, 100)
    azimuths, distances = np.meshgrid(np.arange(360) + 0.5, ranges, indexing="ij")
    lons, lats, _ = pyproj.Geod(ellps="WGS84").fwd(
        0 * azimuths + LON, 0 * azimuths + LAT, azimuths, distances
    )
    columns, rows = ~transform * (lons, lats)
    heights = map_coordinates(terrain.clip(0).astype(float), [rows - 0.5, columns - 0.5], order=1)
    radius = wradlib.util.half_power_radius(ranges, 1.0)
    for elevation in ELEVATIONS_DEG:
        beam = wradlib.georef.bin_altitude(ranges, elevation, ALTITUDE_M, re=6_371_000)
        partial = np.ma.masked_invalid(wradlib.qual.beam_block_frac(heights, beam, radius))
        yield np.asarray(wradlib.qual.cum_beam_block_frac(partial))[:, np.searchsorted(ranges, RANGES_M)]


def test_monte_lema(run_node, data):
    folder = data / "switzerland/srtm"
    arguments = map(json.dumps, [LAT, LON, ALTITUDE_M, ELEVATIONS_DEG, RANGES_M])
    ours = np.array(json.loads(run_node("test/interop/dump-blockage.ts", folder, *arguments)))
    theirs = np.array(list(by_wradlib(folder)))
    misses = np.abs(ours - theirs)
    partial = (theirs > 0.05) & (theirs < 0.7)
    print(f"mean miss {misses.mean():.4f}; in {partial.sum()} partial shadows {misses[partial].mean():.4f}")
    assert partial.sum() > 300 and (theirs > 0.7).sum() > 300
    assert misses.mean() < 0.01
    assert misses[partial].mean() < 0.04
    assert (misses < 0.1).mean() > 0.98
