"""Weather models' columns, against xarray for ERA5 and GDAL for GRIB2."""

import json

import numpy as np
import pyproj
import pytest
import rasterio
import xarray as xr
from rasterio.transform import rowcol
from scipy.ndimage import map_coordinates

GRAVITY = 9.80665


@pytest.fixture
def columns(run_node):
    return lambda path, time, points: json.loads(
        run_node("test/interop/dump-model.ts", path, time, json.dumps(points))
    )


def assert_column(ours, expected, ground):
    """`expected` holds each pressure's height, temperature, humidity, u and v."""
    above = {hpa: row for hpa, row in expected.items() if hpa >= 250 and row[0] > ground}
    assert len(above) >= 8
    assert ours["groundM"] == pytest.approx(ground, abs=0.1)
    assert [level["pressureHpa"] for level in ours["levels"]] == sorted(above, reverse=True)
    for level in ours["levels"]:
        found = [level["altitudeM"], level["temperatureC"], level["humidityPercent"], *level["wind"].values()]
        assert found == pytest.approx(above[level["pressureHpa"]], abs=0.01)


@pytest.mark.parametrize(
    ("name", "time_axis", "level_axis", "time"),
    [
        ("ERA5", "time", "level", "2020-02-23T13:20"),
        ("ERA5_new", "valid_time", "pressure_level", "2020-02-23T16:00"),
    ],
)
def test_era5(data, columns, name, time_axis, level_axis, time):
    path = data / "model-winds" / f"ndrt_2020_weather_data_{name}.nc"
    points = [(-87.1, 41.78), (-86.37, 42.9), (-88, 41)]
    with xr.open_dataset(path) as whole:
        times = {time_axis: np.datetime64(time, "ns")}
        now = whole.interp(times) if whole.sizes[time_axis] > 1 else whole.sel(times)
        for ours, (lon, lat) in zip(columns(path, f"{time}Z", points), points, strict=True):
            at = now.interp(latitude=lat, longitude=lon % 360 if now.longitude.min() > 180 else lon)
            rows = zip(at[level_axis].values, at.z.values, at.t.values, at.u.values, at.v.values, strict=True)
            assert_column(ours, {p: [z / GRAVITY, t - 273.15, None, u, v] for p, z, t, u, v in rows}, 0)


@pytest.mark.parametrize(
    ("name", "time", "points"),
    [
        (
            "gfs.t12z.pgrbf120.2p5deg",
            "2011-01-15T12:00Z",
            [(-0.9, 51.3), (179.2, -17), (-105, 39.7), (8.3, 46.6)],
        ),
        (
            "nam.t00z.awp21100.tm00",
            "2018-09-17T00:00Z",
            [(-122.3, 47.6), (-105, 39.7), (-71, 42.4), (-80.2, 34.8)],
        ),
    ],
)
def test_grib(data, columns, name, time, points):
    path = data / "model-winds" / f"{name}.grib2"
    with rasterio.open(path) as grib:
        tags = {
            (t["GRIB_ELEMENT"], t["GRIB_SHORT_NAME"]): band
            for band in grib.indexes
            for t in [grib.tags(band)]
        }
        elements = ["HGT", "TMP", "RH", "UGRD", "VGRD"]
        fields = {key: grib.read(band) for key, band in tags.items() if key[0] in elements}
        crs, transform = pyproj.CRS(grib.crs.to_wkt()), grib.transform
    pressures = [int(level[:-5]) // 100 for element, level in fields if element == "UGRD" and "ISBL" in level]
    turns = []
    for ours, (lon, lat) in zip(columns(path, time, points), points, strict=True):
        projection = pyproj.Proj(crs) if crs.is_projected else None
        row, column = rowcol(transform, *(projection(lon, lat) if projection else (lon, lat)), op=float)

        def at(element, level, cell=((row - 0.5,), (column - 0.5,))):
            return map_coordinates(fields[element, level], cell, order=1, mode="grid-wrap")[0]

        # NAM's winds run along its grid, whose north lies this far clockwise of true north.
        turn = np.radians(projection.get_factors(lon, lat).meridian_convergence) if projection else 0
        turns.append(np.degrees(turn))
        expected = {}
        for hpa in (hpa for hpa in pressures if hpa >= 250):
            height, celsius, humidity, u, v = (at(element, f"{hpa}00-ISBL") for element in elements)
            east, north = u * np.cos(turn) + v * np.sin(turn), v * np.cos(turn) - u * np.sin(turn)
            expected[hpa] = [height, celsius, min(100, humidity), east, north]
        assert_column(ours, expected, at("HGT", "0-SFC"))
    if crs.is_projected:
        # On a tangent cone: the longitude from the central meridian, times the sine of its latitude.
        assert turns == pytest.approx([(lon + 95) * np.sin(np.radians(25)) for lon, _ in points], abs=1e-3)
