"""Exports in real QGIS. It needs Debian's python3-qgis, which CI does not install."""

import json
import os
import subprocess
from pathlib import Path

import numpy as np
import pytest
import rasterio
from pyproj import Transformer
from rasterio.transform import from_origin

PYTHON = os.environ.get("QGIS_PYTHON", "/usr/bin/python3")
FINDS_QGIS = "import importlib.util, sys; sys.exit(not importlib.util.find_spec('qgis'))"
HAS_QGIS = Path(PYTHON).exists() and subprocess.run([PYTHON, "-c", FINDS_QGIS]).returncode == 0
pytestmark = pytest.mark.skipif(not HAS_QGIS, reason=f"{PYTHON} has no QGIS (QGIS_PYTHON names another)")

WEST, NORTH, CELL = 400_000, 6_400_000, 1000
SHOWER, DRY, UNKNOWN = (12, 7), (15, 7), (25, 15)


def lon_lat(column, row):
    to_degrees = Transformer.from_crs(32633, 4326, always_xy=True)
    return to_degrees.transform(WEST + (column + 0.5) * CELL, NORTH - (row + 0.5) * CELL)


@pytest.fixture(scope="module")
def rain(tmp_path_factory):
    """Ten minutes of 132 mm/h, so 22 mm, on three cells by three; and a corner that is unknown."""
    folder = tmp_path_factory.mktemp("rain")
    rates = np.zeros((20, 30), np.float32)
    rates[6:9, 11:14] = 132
    rates[12:, 22:] = -9999
    layout = {"width": 30, "height": 20, "count": 1, "dtype": "float32", "nodata": -9999, "crs": "EPSG:32633"}
    for stamp in ("20240615T1200", "20240615T1210"):
        place = from_origin(WEST, NORTH, CELL, CELL)
        with rasterio.open(folder / f"rain_{stamp}.tif", "w", transform=place, **layout) as file:
            file.write(rates, 1)
            file.units = ["mm/h"]
    return folder


def total_in_qgis(run_node, rain, tmp_path, *flags):
    total = tmp_path / "total.tif"
    run_node("bin/fallstreak.js", "accumulate", rain, "--method", "none", *flags, "-o", total)
    places = json.dumps([lon_lat(*cell) for cell in (SHOWER, DRY, UNKNOWN)])
    done = subprocess.run(
        [PYTHON, Path(__file__).with_name("qgis_probe.py"), total, places],
        capture_output=True,
        text=True,
        env={**os.environ, "QT_QPA_PLATFORM": "offscreen", "HOME": str(tmp_path)},
    )
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


@pytest.mark.parametrize("crs", ["EPSG:32633", "EPSG:4326"])
def test_a_total_opens_in_place_with_the_screens_classes(run_node, rain, tmp_path, crs):
    seen = total_in_qgis(run_node, rain, tmp_path, "--crs", crs)
    classes = dict(seen["classes"])
    shower, dry, unknown = seen["places"]

    assert seen["crs"] == crs
    assert [list(classes)[0], list(classes)[-1]] == ["dry, or under 0.1 mm", "30 mm or more"]
    assert shower == {"value": pytest.approx(22, abs=0.05), "colour": classes["20 to 30 mm"], "alpha": 255}
    assert (dry["value"], dry["alpha"]) == (0, 0)
    assert unknown["value"] is None
    assert unknown["alpha"] > 50


def test_own_classes_in_inches_take_the_weather_services_colours(run_node, rain, tmp_path):
    flags = ["--palette", "nws", "--classes", "0.25,0.75,2", "--class-unit", "in"]
    seen = total_in_qgis(run_node, rain, tmp_path, *flags)
    shower, dry, unknown = seen["places"]

    assert shower["colour"] == dict(seen["classes"])["0.75 to 2 in"] == "#00c800"
    assert dry["alpha"] == 0
    assert unknown["alpha"] > 50
