"""National composites, GRIB, GAMIC and KNMI, cell by cell and in position against their peers."""

import json

import h5py
import netCDF4
import numpy as np
import pyart
import pyproj
import pytest
import rasterio
import rasterio.shutil
import wradlib
import xradar
from numpy.testing import assert_allclose, assert_array_equal
from rasterio.transform import Affine

pytestmark = pytest.mark.filterwarnings("ignore")

HOUR_MS = 3_600_000


def degrees_of(grid, step=1):
    x = grid["west"] + (np.arange(0, grid["columns"], step) + 0.5) * grid["cellWidth"]
    y = grid["north"] - (np.arange(0, grid["rows"], step) + 0.5) * grid["cellHeight"]
    return np.array(pyproj.Proj(grid["crs"]["proj4"])(*np.meshgrid(x, y), inverse=True))


def assert_placed_as_by_gdal(grid, file, step=1):
    cells = np.meshgrid(np.arange(0, file.width, step) + 0.5, np.arange(0, file.height, step) + 0.5)
    expected = np.array(pyproj.Proj(file.crs.to_wkt())(*(file.transform * cells), inverse=True))
    assert_allclose((degrees_of(grid, step) - expected + 180) % 360, 180, rtol=0, atol=2e-5)


def values_of(scan):
    """A depth in mm; anything else as it is."""
    return scan["levels"][0]["values"] * (scan.get("periodMs", HOUR_MS) / HOUR_MS)


def dry_up_to(dbz):
    return np.where(dbz <= -30, -np.inf, dbz)


def test_mrms_rate(data, read_scans):
    path = data / "composites" / "mrms" / "PrecipRate_00.00_20190610-000200.grib2"
    (scan,) = read_scans(path)
    with rasterio.open(path) as file:
        expected = file.read(1, out_dtype="float32")
        assert scan["timeMs"] == 1000 * int(file.tags(1)["GRIB_VALID_TIME"])
        assert_placed_as_by_gdal(scan["grid"], file, step=100)
    values = scan["levels"][0]["values"]
    assert np.array_equal(np.isnan(values), expected < 0)
    assert np.nanmax(abs(values - expected)) < 1e-4


PACKINGS = [
    ("EPSG:4326", {"DATA_ENCODING": "SIMPLE_PACKING"}),
    ("EPSG:4326", {"DATA_ENCODING": "PNG", "NBITS": 8}),
    ("EPSG:4326", {"DATA_ENCODING": "PNG", "NBITS": 16}),
    ("+proj=merc +lat_ts=20 +R=6371229", {"DATA_ENCODING": "COMPLEX_PACKING"}),
    ("+proj=stere +lat_0=90 +lat_ts=60 +lon_0=-105 +R=6371229", {"SPATIAL_DIFFERENCING_ORDER": 1}),
    ("+proj=lcc +lat_0=38.5 +lat_1=33 +lat_2=45 +lon_0=-97 +R=6371229", {"SPATIAL_DIFFERENCING_ORDER": 2}),
    ("+proj=lcc +lat_0=25 +lat_1=25 +lat_2=25 +lon_0=-95 +ellps=WGS84", {"DATA_ENCODING": "JPEG2000"}),
]


def write_mrms(path, values, category_and_parameter, crs="EPSG:4326", minute=0, **options):
    size, corner = (0.01, (-100, 35)) if crs == "EPSG:4326" else (3000, (300_000, -1_400_000))
    profile = {"crs": crs, "transform": Affine(size, 0, corner[0], 0, -size, corner[1]), "count": 1}
    profile |= {"height": values.shape[0], "width": values.shape[1], "dtype": "float32"}
    nodata = 9999 if np.isnan(values).any() else None
    with rasterio.MemoryFile() as memory, memory.open(driver="GTiff", nodata=nodata, **profile) as file:
        file.write(np.nan_to_num(values, nan=9999), 1)
        rasterio.shutil.copy(
            file,
            path,
            driver="GRIB",
            DISCIPLINE=209,
            IDS=f"CENTER=161 REF_TIME=2024-06-01T12:{minute:02}:00Z",
            PDS_PDTN=0,
            PDS_TEMPLATE_ASSEMBLED_VALUES=f"{category_and_parameter} 8 0 97 0 0 0 0 102 0 0 255 1 0",
            DECIMAL_SCALE_FACTOR=1,
            **options,
        )
    return path


def test_grib_packings_and_projections(read_scans, tmp_path):
    rates = np.random.default_rng(3).integers(0, 200, (37, 53)) / 10
    rates[5:20] = 0
    holed = np.where(rates > 18, np.nan, rates)
    holed[30:] = np.nan
    fields = [
        rates if options.get("DATA_ENCODING", "COMPLEX_PACKING") != "COMPLEX_PACKING" else holed
        for _, options in PACKINGS
    ]
    paths = [
        write_mrms(tmp_path / f"{i}.grib2", fields[i], "6 1", crs, i, **options)
        for i, (crs, options) in enumerate(PACKINGS)
    ]
    for scan, path, field in zip(read_scans(*paths), paths, fields, strict=True):
        assert_allclose(values_of(scan), field, atol=1e-5, err_msg=path.name)
        with rasterio.open(path) as file:
            assert_placed_as_by_gdal(scan["grid"], file)


def test_mrms_codes_and_periods_also_by_way_of_gdal(read_scans, tmp_path):
    day = write_mrms(tmp_path / "day.grib2", np.array([[48, 0], [-1, -3.0]]), "6 41")
    echo = write_mrms(tmp_path / "echo.grib2", np.array([[45.5, -5], [-99, -999]]), "8 8")
    for path in (day, echo):
        rasterio.shutil.copy(path, path.with_suffix(".tif"), driver="GTiff")
    for suffix in (".grib2", ".tif"):
        depth, dbz = read_scans(day.with_suffix(suffix), echo.with_suffix(suffix))
        assert (depth["periodMs"], dbz["timeMs"] - depth["timeMs"]) == (24 * HOUR_MS, 12 * HOUR_MS)
        assert_allclose(values_of(depth), [[48, 0], [np.nan, np.nan]])
        assert_allclose(values_of(dbz), [[45.5, -5], [-np.inf, np.nan]])
        assert depth["warnings"] == dbz["warnings"] == []


@pytest.mark.parametrize("name", ["gfs.t12z.pgrbf120.2p5deg.grib2", "nam.t00z.awp21100.tm00.grib2"])
def test_model_grib(data, run_node, tmp_path, name):
    path = data / "model-winds" / name
    fields = json.loads(run_node("test/interop/dump-grib.ts", tmp_path, path, 9))
    assert len(fields) > 20
    with (
        rasterio.Env(GRIB_NORMALIZE_UNITS="NO", GRIB_ADJUST_LONGITUDE_RANGE="NO"),
        rasterio.open(path) as file,
    ):
        assert_placed_as_by_gdal(fields[0]["grid"], file)
        for field in fields:
            band = field["index"] + 1
            expected = file.read(band)
            expected[expected == file.nodatavals[band - 1]] = np.nan
            values = np.fromfile(tmp_path / f"{field['index']}.f32", np.float32).reshape(expected.shape)
            has_gaps = np.isnan(values).any()
            assert_allclose(
                np.nan_to_num(values, nan=9999) if has_gaps else values,
                np.nan_to_num(expected, nan=9999),
                atol=1e-6 * np.nanmax(abs(values)),
            )
            assert field["validMs"] == 1000 * int(file.tags(band)["GRIB_VALID_TIME"])


def test_radolan(data, read_scans):
    paths = [
        data / "composites" / "radolan" / f"raa01-{name}_10000-1408102050-dwd---bin.gz"
        for name in ("rw", "ry", "rx")
    ]
    for scan, path in zip(read_scans(*paths), paths, strict=True):
        stored, header = wradlib.io.read_radolan_composite(str(path), missing=-9999)
        expected = stored.astype(float)
        expected.flat[header["cluttermask"]] = np.nan
        expected[stored == -9999] = np.nan
        if header["producttype"] == "RX":
            expected = dry_up_to(expected / 2 - 32.5)
        else:
            assert scan["periodMs"] == 1000 * header["intervalseconds"]
        assert_allclose(values_of(scan)[::-1], expected, rtol=1e-6)
        assert np.datetime64(int(scan["timeMs"] + scan.get("periodMs", 0) / 2), "ms") == np.datetime64(
            header["datetime"].replace(tzinfo=None)
        )


@pytest.mark.parametrize(
    "rows, columns, version", [(900, 900, 3), (1100, 900, 3), (1500, 1400, 3), (1200, 1100, 5)]
)
def test_radolan_grids(read_scans, tmp_path, rows, columns, version):
    path = tmp_path / "wn"
    header = f"WN011200100000624BY{2 * rows * columns + 90:10}VS{version:2}SW P300001H"
    header += f"PR E-01INT   5GP{rows:4}x{columns:4}VV 000MS  5<boo>\x03"
    codes = np.zeros((rows, columns), "<u2")
    codes[0, :2] = 1450, 0x29C4
    path.write_bytes(header.encode() + codes.tobytes())
    (scan,) = read_scans(path)
    assert_array_equal(values_of(scan)[-1, :3], [40, np.nan, -np.inf])
    crs = wradlib.georef.create_crs("dwd-radolan-wgs84" if version == 5 else "dwd-radolan-sphere")
    x, y = wradlib.georef.get_radolan_coordinates(rows, columns, crs=crs, mode="center")
    expected = pyproj.Proj(crs)(*np.meshgrid(x[:columns:50], y[:rows][::-50]), inverse=True)
    assert_allclose(degrees_of(scan["grid"], 50), expected, rtol=0, atol=1e-6)


def test_knmi_composite(data, read_scans):
    path = data / "composites" / "knmi" / "RAD_NL25_RAP_5min_201008260400.h5"
    (scan,) = read_scans(path)
    content = wradlib.io.read_generic_hdf5(str(path))
    codes = content["image1/image_data"]["data"]
    assert_allclose(values_of(scan), np.where(codes == 65535, np.nan, codes / 100), rtol=1e-6)
    assert (scan["timeMs"], scan["periodMs"]) == (
        np.datetime64("2010-08-26T03:57:30", "ms").astype(int),
        300_000,
    )
    grid = scan["grid"]
    x = grid["west"] + np.array([0, 0, 1, 1]) * grid["columns"] * grid["cellWidth"]
    y = grid["north"] - np.array([1, 0, 0, 1]) * grid["rows"] * grid["cellHeight"]
    corners = np.transpose(pyproj.Proj(grid["crs"]["proj4"])(x, y, inverse=True)).ravel()
    assert_allclose(corners, content["geographic"]["attrs"]["geo_product_corners"], rtol=0, atol=1e-3)


def test_geotiffs_of_finland_and_of_mrms(data, read_scans):
    paths = [
        data / "awkward" / name
        for name in ("201609281445_FINUTM.tif", "mrms-rate-by-gdal_20190610-000000.tif")
    ]
    finland, mrms = read_scans(*paths)
    with rasterio.open(paths[0]) as file:
        codes = file.read(1)
        assert_array_equal(values_of(finland), dry_up_to(np.where(codes == 255, np.nan, codes * 0.5 - 32)))
        assert_placed_as_by_gdal(finland["grid"], file, step=40)
    with rasterio.open(paths[1]) as file:
        assert_allclose(values_of(mrms), file.read(1), rtol=1e-6)
    assert (finland["quantity"], mrms["quantity"], finland["warnings"] + mrms["warnings"]) == (
        "dBZ",
        "mm/h",
        [],
    )
    assert values_of(mrms).mean() == pytest.approx(1.76, abs=0.005)


def test_rainfields(read_scans, tmp_path):
    path = tmp_path / "2_20180616_100000.prcp-cscn.nc"
    mapping = {
        "grid_mapping_name": "albers_conical_equal_area",
        "standard_parallel": [-36.3, -39.4],
        "longitude_of_central_meridian": 144.752,
        "latitude_of_projection_origin": -37.852,
        "semi_major_axis": 6378137.0,
        "semi_minor_axis": 6356752.31414,
    }
    depths = np.ma.masked_equal(np.arange(20).reshape(4, 5) * 0.25, 0.5)
    x, y = np.arange(5) / 2 - 100, 120 - np.arange(4) / 2
    with netCDF4.Dataset(path, "w") as file:
        for name, centres in [("y", y), ("x", x)]:
            file.createDimension(name, len(centres))
            file.createVariable(name, "f4", name).units = "km"
            file[name][:] = centres
        for name, seconds in [("valid_time", 1529143200), ("start_time", 1529142840)]:
            file.createVariable(name, "i8").units = "seconds since 1970-01-01 00:00:00 UTC"
            file[name].assignValue(seconds)
        file.createVariable("proj", "i1").setncatts(mapping)
        rain = file.createVariable("precipitation", "i2", ("y", "x"), fill_value=-1)
        rain.setncatts({"units": "kg m-2", "scale_factor": 0.05, "grid_mapping": "proj"})
        rain[:] = depths
    (scan,) = read_scans(path)
    assert (scan["timeMs"], scan["periodMs"]) == (1529143020_000, 360_000)
    assert_allclose(values_of(scan), depths.filled(np.nan), rtol=1e-6)
    expected = pyproj.Proj(pyproj.CRS.from_cf(mapping))(*np.meshgrid(1000 * x, 1000 * y), inverse=True)
    assert_allclose(degrees_of(scan["grid"]), expected, rtol=0, atol=1e-6)


@pytest.mark.parametrize("name", ["KBMX_SDUS54_DHRBMX_201501020205", "KBMX_SDUS84_DPRBMX_201501020205"])
def test_level3_hybrid_scans(data, read_scans, name):
    (scan,) = read_scans(data / "other-radars" / name)
    radar = pyart.io.read_nexrad_level3(str(data / "other-radars" / name))
    (field,) = radar.fields.values()
    lon, lat = degrees_of(scan["grid"], 3)
    origin = [np.full(lon.shape, radar.longitude["data"][0]), np.full(lon.shape, radar.latitude["data"][0])]
    bearing, _, distance = pyproj.Geod(ellps="WGS84").inv(*origin, lon, lat)
    # A cell on the line between two rays or gates may go either way.
    clear = (distance < 229_000) & (abs(bearing % 1 - 0.5) < 0.49) & (abs(distance % 125 - 62.5) < 62)
    rays, distance = (bearing[clear] % 360).astype(int), distance[clear]
    assert_allclose(radar.azimuth["data"], np.arange(360))
    if "DHR" in name:
        # Py-ART counts this product's levels from code 0 instead of 2. The product states its own maximum.
        assert np.floor(np.nanmax(values_of(scan))) == 48
        expected = dry_up_to(field["data"].filled(-np.inf)[rays, (distance // 1000).astype(int)] - 1)
    else:
        gates = [
            field["data"].filled(0)[rays, ((distance + shift) // 250).astype(int)] for shift in (-125, 125)
        ]
        expected = 25.4 * np.mean(gates, axis=0)
    assert (expected > 1).sum() > 1000
    values = values_of(scan)[::3, ::3][clear]
    # Py-ART masks the few missing gates together with those that have no echo.
    assert np.isnan(values).sum() < 20
    assert_allclose(np.where(np.isnan(values), -np.inf, values), expected, rtol=1e-5)


def test_gamic(data, read_scans):
    path = data / "other-radars" / "2014-08-10--182000.ppi.mvol"
    (scan,) = read_scans(path)
    (sweep,) = scan["sweeps"]
    tree = xradar.io.open_gamic_datatree(str(path))
    peer = tree["sweep_0"].to_dataset().sortby("azimuth")
    order = np.argsort(sweep["azimuthsDeg"])
    assert_allclose(sweep["azimuthsDeg"][order], peer.azimuth, atol=1e-4)
    assert_allclose(
        sweep["startMs"] + 1000 * sweep["rayTimesS"][order].astype(float),
        peer.time.values.astype("M8[ms]").astype(float),
        rtol=0,
        atol=1,
    )
    assert_allclose(
        [scan["site"][key] for key in ("lat", "lon", "altitudeM")],
        [tree[key] for key in ("latitude", "longitude", "altitude")],
    )
    names = {"reflectivity": "DBZH", "velocity": "VRADH", "correlation": "RHOHV"}
    names |= {"phase": "PHIDP", "specificPhase": "KDP", "differentialReflectivity": "ZDR"}
    for ours, theirs in names.items():
        moment = sweep["moments"][ours]
        assert_allclose(
            np.where(np.isfinite(moment["values"]), moment["values"], np.nan)[order], peer[theirs], atol=1e-3
        )
        assert_allclose(
            moment["firstGateM"] + moment["gateSpacingM"] * np.arange(moment["gates"]), peer.range
        )
    # Pulse rates of 950 and 760 Hz at 3.213 cm.
    assert sweep["nyquistMs"] == pytest.approx(0.03213 / 4 * 950 * 4, abs=0.01)


def test_knmi_volume(data, read_scans):
    path = data / "other-radars" / "RAD_NL60_VOL_NA_201108150000.h5"
    (scan,) = read_scans(path)
    with h5py.File(path) as file:
        assert len(scan["sweeps"]) == 14
        for number, sweep in enumerate(scan["sweeps"], 1):
            group = file[f"scan{number}"]
            assert sweep["elevationDeg"] == pytest.approx(group.attrs["scan_elevation"][0])
            assert np.argmin(sweep["rayTimesS"]) == group.attrs["scan_start_azim"][0]
            for ours, theirs in [("reflectivity", "Z"), ("velocity", "V")]:
                formula = group["calibration"].attrs[f"calibration_{theirs}_formulas"][0].decode()
                gain, offset = map(float, formula.removeprefix("GEO=").split("*PV+"))
                codes = group[f"scan_{theirs}_data"][:]
                expected = np.where(codes == 0, -np.inf, gain * codes + offset)
                assert_allclose(sweep["moments"][ours]["values"], expected, atol=1e-4)
            assert sweep["nyquistMs"] == pytest.approx(-offset, rel=0.005)
