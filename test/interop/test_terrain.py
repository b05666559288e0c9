"""Elevation tiles, point by point against GDAL."""

import json

import numpy as np
import pytest
import rasterio
import rasterio.warp
from numpy.testing import assert_allclose
from rasterio.transform import Affine

US_FOOT_M = 1200 / 3937


@pytest.fixture
def heights(run_node):
    def read(points, *paths):
        printed = run_node("test/interop/dump-terrain.ts", json.dumps(points.tolist()), *paths)
        return np.array(json.loads(printed), float)

    return read


def by_gdal(path, points):
    with rasterio.open(path) as file:
        xs, ys = rasterio.warp.transform("EPSG:4326", file.crs, *points.T)
        rows, columns = np.array(rasterio.transform.rowcol(file.transform, xs, ys))
        inside = (rows >= 0) & (rows < file.height) & (columns >= 0) & (columns < file.width)
        values = file.read(1, masked=True).astype(float).filled(np.nan)
        return np.where(inside, values[rows * inside, columns * inside], np.nan)


def test_folder_of_zipped_srtm(heights, data):
    folder = data / "switzerland/srtm"
    points = np.random.default_rng(1).uniform([8, 45], [10, 47], (500, 2))
    tiles = [by_gdal(f"/vsizip/{path}/{path.name[:7]}.hgt", points) for path in folder.glob("*.zip")]
    assert_allclose(heights(points, folder)[0], np.fmax.reduce(tiles))


def test_ascii_grids_and_heights_in_feet(heights, tmp_path):
    random = np.random.default_rng(2)
    values = random.uniform(0, 3000, (40, 50)).round(2)
    values[10:20, 10:20] = -32000
    points = random.uniform([14.95, 45], [15.4, 45.2], (500, 2))
    profile = {"width": 50, "height": 40, "count": 1, "dtype": "float32", "nodata": -32000}
    cases = [
        ("square.asc", "AAIGrid", "EPSG:32633", 500, 1),
        ("oblong.asc", "AAIGrid", "EPSG:25833", 400, 1),
        ("us-feet.tif", "GTiff", "EPSG:32633+6360", 500, US_FOOT_M),
        ("feet.tif", "GTiff", "EPSG:32633+8228", 500, 0.3048),
        ("metres.tif", "GTiff", "EPSG:32633+5703", 500, 1),
    ]
    for name, driver, crs, cell_height, _ in cases:
        transform = Affine(500, 0, 500_000, 0, -cell_height, 5_003_000)
        with rasterio.open(tmp_path / name, "w", driver, crs=crs, transform=transform, **profile) as file:
            file.write(values.astype("float32"), 1)
    expected = [by_gdal(tmp_path / name, points) * unit_m for name, *_, unit_m in cases]
    assert 0.2 < np.isfinite(expected).mean() < 0.8
    assert_allclose(heights(points, *(tmp_path / name for name, *_ in cases)), expected, rtol=5e-7)
