"""A tilt's GeoTIFF and a cross-section, from the command line, against Py-ART's gates and geometry."""

import json

import numpy as np
import pyart
import pytest
import rasterio
from pyproj import Geod, Transformer

FILE = "nexrad2/KLBB20160601_150025_V06"
QUICK = ["--method", "none", "--amounts", "off", "--cell", "1000", "--threads", "1"]
EARTH = Geod(ellps="WGS84")


@pytest.fixture(scope="module")
def radar(data):
    """The 2.4 degree tilt, which comes after two split cuts."""
    return pyart.io.read_nexrad_archive(data / FILE, scans=[4])


def gates_over(radar, lons, lats):
    """The ray and gate that Py-ART puts nearest each place."""
    site = [np.full(len(lons), radar.longitude["data"][0]), np.full(len(lons), radar.latitude["data"][0])]
    azimuths, _, distances = EARTH.inv(*site, lons, lats)
    rays = np.abs((azimuths[:, None] - radar.azimuth["data"] + 180) % 360 - 180).argmin(axis=1)
    reach = np.hypot(radar.gate_x["data"][0], radar.gate_y["data"][0])
    return rays, np.searchsorted((reach[1:] + reach[:-1]) / 2, distances)


@pytest.mark.parametrize(
    ("product", "field"), [("zdr", "differential_reflectivity"), ("spectrum-width", "spectrum_width")]
)
def test_a_tilt_holds_the_gate_over_each_cell(data, radar, run_node, tmp_path, product, field):
    path = tmp_path / "tilt.tif"
    run_node(
        "bin/fallstreak.js", "correct", data / FILE, "--product", product, "--tilt", 2.4, "-o", path, *QUICK
    )
    with rasterio.open(path) as file:
        values, gates = file.read()
        rows, columns = (index[::5] for index in np.nonzero(gates == 0))
        lons, lats = Transformer.from_crs(file.crs, 4326, always_xy=True).transform(*file.xy(rows, columns))
    theirs = radar.fields[field]["data"].filled(np.nan)[gates_over(radar, lons, lats)]
    same = np.isclose(values[rows, columns], theirs, atol=1e-4).mean()
    # Cells are placed to a tenth of a degree and of a cell, so some take the neighbouring gate.
    assert len(theirs) > 1000 and same > 0.8


def test_a_section_has_the_same_gates_at_the_same_heights(data, radar, run_node):
    line = ["--line", "33.5,-102.7,33.9,-102.1", "--as-scanned", "--json"]
    section = json.loads(run_node("bin/fallstreak.js", "section", data / FILE, *line, *QUICK))
    (beam,) = (beam for beam in section["beams"] if abs(beam["elevationDeg"] - 2.4) < 0.1)
    at = gates_over(radar, *(np.array(section["columns"][name]) for name in ("lon", "lat")))
    theirs = radar.fields["reflectivity"]["data"].filled(-32)[at]
    assert theirs.max() > 45 and (beam["dbz"] == theirs).mean() > 0.9
    np.testing.assert_allclose(beam["altitudeM"], radar.gate_altitude["data"][at], atol=50)
