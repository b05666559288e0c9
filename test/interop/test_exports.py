"""Coordinate systems against PROJ, GeoTIFFs against GDAL, and rain files against SWMM."""

import re
from datetime import UTC, datetime

import numpy as np
import pytest
import rasterio
from pyproj import CRS, Geod, Transformer
from pyproj.database import query_crs_info
from pyproj.enums import PJType
from pyswmm import Simulation, SystemStats

TEXT = 'Göteborg 雨 🌧 </Item> &amp; "quoted" a=b\nsecond line' + " long" * 400
EUROPE, AUSTRALIA = (7.3, 51.2), (149.5, -35.7)
SYSTEMS = [
    ("EPSG:32632", EUROPE),
    ("EPSG:32755", AUSTRALIA),
    ("EPSG:4326", EUROPE),
    ("EPSG:4326", AUSTRALIA),
    ("EPSG:3857", AUSTRALIA),
    ("EPSG:3035", EUROPE),
    ("EPSG:31466", EUROPE),
    ("EPSG:28992", (5.2, 52.1)),
    ("EPSG:27700", (-3.2, 56.0)),
    ("EPSG:2056", (8.8, 46.0)),
    ("EPSG:2263", (-73.5, 40.8)),
    ("+proj=aeqd +lat_0=-35 +lon_0=149 +datum=WGS84", AUSTRALIA),
    ("+proj=aeqd +lat_0=51N +lon_0=7d30'E +R=6370997 +units=km", EUROPE),
    ("+proj=stere +lat_0=90 +lat_ts=60 +lon_0=10 +a=6370040 +b=6370040", EUROPE),
    ("+proj=stere +lat_ts=60 +ellps=bessel +lon_0=14 +lat_0=90", EUROPE),
    ("+proj=stere +lat_0=90 +k=0.933 +lon_0=10 +ellps=WGS84 +x_0=5e+05", EUROPE),
    ("+proj=stere +lat_0=-90 +lat_ts=-71 +lon_0=140 +ellps=WGS84", AUSTRALIA),
    ("+proj=stere +lat_0=56 +lon_0=10.5 +lat_ts=56 +ellps=WGS84", EUROPE),
    ("+proj=sterea +lat_0=52 +lon_0=5 +k=0.9999 +ellps=GRS80 +y_0=463000", EUROPE),
    ("+proj=lcc +lat_1=49.8 +lat_2=51.2 +lat_0=50.8 +lon_0=4.4 +x_0=649328 +y_0=665262 +ellps=GRS80", EUROPE),
    (
        "+proj=lcc +lat_1=-33 +lat_0=-33 +lon_0=147 +k_0=0.999 +x_0=300000 +ellps=GRS80 +units=us-ft",
        AUSTRALIA,
    ),
    ("+proj=laea +lat_0=55 +lon_0=10 +x_0=1950000 +y_0=-2100000 +ellps=WGS84", EUROPE),
    ("+proj=aea +lat_1=-18 +lat_2=-36 +lon_0=132 +ellps=GRS80", AUSTRALIA),
    ("+proj=aea +lat_1=0 +lat_2=-36 +lat_0=-20 +lon_0=132 +ellps=GRS80", AUSTRALIA),
    ("+proj=eqdc +lat_1=45 +lat_2=55 +lat_0=50 +lon_0=9 +ellps=GRS80", EUROPE),
    ("+proj=tmerc +lon_0=6 +x_0=2500000 +ellps=bessel +towgs84=598.1,73.7,418.2,0.2,0.05,-2.5,6.7", EUROPE),
    ("+proj=tmerc +lon_0=24 +pm=ferro +ellps=bessel +towgs84=682,-203,480", EUROPE),
    ("+proj=utm +zone=55 +south +ellps=aust_SA +towgs84=-134,-48,149", AUSTRALIA),
    ("+proj=somerc +lat_0=46.95 +lon_0=7.44 +x_0=600000 +y_0=200000 +ellps=bessel", (8.8, 46.0)),
    ("+proj=omerc +lat_0=4 +lonc=102.25 +alpha=323 +gamma=323.1 +k=0.99984 +no_uoff +ellps=GRS80", (102, 3)),
    ("+proj=merc +lat_ts=46 +lon_0=5 +a=6371000", EUROPE),
    ("+proj=gnom +lat_0=51 +lon_0=7 +R=6371000", EUROPE),
    ("+proj=ortho +lat_0=51 +lon_0=7 +R=6371000", EUROPE),
    ("+proj=eqc +lat_ts=50 +lon_0=7 +R=6371000", EUROPE),
    ("+proj=cea +lat_ts=30 +ellps=WGS84", AUSTRALIA),
    ("+proj=cass +lat_0=52 +lon_0=8 +ellps=GRS80", EUROPE),
    ("+proj=poly +lat_0=50 +lon_0=8 +ellps=GRS80", EUROPE),
    ("+proj=sinu +lon_0=140 +R=6371007", AUSTRALIA),
    ("+proj=longlat +ellps=intl +towgs84=-87,-98,-121", EUROPE),
]


def apart_m(lons, lats, other_lons, other_lats):
    return np.max(Geod(ellps="WGS84").inv(lons, lats, other_lons, other_lats)[2])


def write_maps(run_jobs, folder, kind, extension, systems):
    """A map in each system, whose bands hold each cell's number, longitude and latitude."""
    jobs = []
    for index, (text, at) in enumerate(systems):
        crs = CRS(text)
        west, north = Transformer.from_crs(4326, crs, always_xy=True).transform(*at)
        cell = 0.02 if crs.is_geographic else 2000 / crs.axis_info[0].unit_conversion_factor
        grid = dict(west=west, north=north, cellWidth=cell, cellHeight=cell * 1.5, columns=7, rows=4)
        jobs.append(dict(kind=kind, path=folder / f"{index}.{extension}", crs=text, grid=grid, text=TEXT))
    assert run_jobs(jobs) == [{}] * len(jobs)
    return jobs


@pytest.fixture(scope="module")
def geotiffs(run_jobs, tmp_path_factory):
    return write_maps(run_jobs, tmp_path_factory.mktemp("tiffs"), "geotiff", "tif", SYSTEMS)


@pytest.mark.parametrize("index", range(len(SYSTEMS)), ids=[text for text, _ in SYSTEMS])
def test_gdal_puts_every_cell_where_we_and_proj_do(geotiffs, index):
    job = geotiffs[index]
    with rasterio.open(job["path"]) as tiff:
        cells, lons, lats = (band.ravel() for band in tiff.read().astype(float))
        xs, ys = tiff.xy(*np.divmod(np.arange(28), 7))
        read_crs = CRS(tiff.crs.to_wkt())
        if job["crs"].startswith("EPSG"):
            assert tiff.crs.to_string() == job["crs"]
    assert cells.tolist() == [0, -9999, *range(2, 28)]
    for crs in (read_crs, job["crs"]):
        assert apart_m(*Transformer.from_crs(crs, 4326, always_xy=True).transform(xs, ys), lons, lats) < 5


def test_gdal_reads_the_metadata_as_text(geotiffs):
    with rasterio.open(geotiffs[0]["path"]) as tiff:
        assert tiff.descriptions == (TEXT, "lon", "lat")
        assert tiff.units == ("mm/h", "°", "°")
        assert tiff.tags()["storm"] == TEXT
        assert tiff.tags()["TIFFTAG_DATETIME"] == "2021:07:04 05:06:07"
        assert (tiff.nodata, tiff.dtypes[0], tiff.compression.name) == (-9999, "float32", "deflate")


def test_codes_and_their_wkt_are_placed_as_proj_does_or_refused(run_jobs):
    infos = query_crs_info("EPSG", PJType.PROJECTED_CRS)
    by_method = {info.projection_method_name: info for info in reversed(infos)}
    jobs, places = [], []
    for info in [*infos[::60], *by_method.values()]:
        crs = CRS.from_epsg(info.code)
        west, south, east, north = crs.area_of_use.bounds
        at = (west + ((east - west) % 360 or 360) * 0.4, south + (north - south) * 0.6)
        try:
            x, y = Transformer.from_crs(4326, crs, always_xy=True).transform(*at)
            wkts = [crs.to_wkt(dialect) for dialect in ("WKT1_ESRI", "WKT2_2019")]
        except RuntimeError:
            continue
        for text in [f"EPSG:{info.code}", *(re.sub(r',ID\["EPSG",\d+\]', "", wkt) for wkt in wkts)]:
            jobs.append(dict(kind="locate", crs=text, x=x, y=y))
            places.append((at, crs.ellipsoid.semi_major_metre == 6378137))
    placed = [
        (apart_m(*at, found["lon"], found["lat"]), is_modern, job["crs"][:70])
        for job, (at, is_modern), found in zip(jobs, places, run_jobs(jobs), strict=True)
        if "refused" not in found
    ]
    assert len(placed) > 0.75 * len(jobs)
    assert np.percentile([error_m for error_m, _, _ in placed], 80) < 3
    # On older datums PROJ chooses among regional shifts, or applies none; we use one shift for each.
    assert [entry for entry in placed if not entry[0] < (3 if entry[1] else 350)] == []


SWMM_MODEL = """[OPTIONS]
FLOW_UNITS CMS
START_DATE 12/31/2021
START_TIME 22:00:00
END_DATE 01/01/2022
END_TIME 03:00:00
WET_STEP 00:01:00
[RAINGAGES]
{gauge}
[SUBCATCHMENTS]
S {station} Out 10 100 100 1 0
[SUBAREAS]
S 0.01 0.1 0 0 100 OUTLET
[INFILTRATION]
S 3 0.5 4 7 0
[OUTFALLS]
Out 0 FREE
"""


def test_swmm_reads_each_station_to_its_total(run_jobs, tmp_path):
    start_ms = datetime(2021, 12, 31, 23, tzinfo=UTC).timestamp() * 1000
    edges_ms = [start_ms + minutes * 60_000 for minutes in (33.5, 45, 60, 75, 90, 94)]
    depths_mm = {"Övre ån; [x]": [1.25, 0, None, 7.5, 0.125], "övre ån x": [0, 2, 3, 0.004, 0]}
    series = [
        dict(name=name, edgesMs=edges_ms, surfaceMm=mm, coverage=[1] * 5) for name, mm in depths_mm.items()
    ]
    rain = tmp_path / "rain.dat"
    run_jobs([dict(kind="swmm", path=rain, series=series)])

    gauges = re.findall(r"^;(\S+ VOLUME .*)", rain.read_text().replace("this file", str(rain)), re.M)
    for gauge, expected in zip(gauges, depths_mm.values(), strict=True):
        model = tmp_path / "model.inp"
        model.write_text(SWMM_MODEL.format(gauge=gauge, station=gauge.split()[0]))
        with Simulation(str(model)) as simulation:
            for _ in simulation:
                pass
            total_mm = SystemStats(simulation).runoff_stats["rainfall"]
        assert total_mm == pytest.approx(sum(filter(None, expected)), abs=1e-3)
