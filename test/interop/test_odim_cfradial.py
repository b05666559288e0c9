"""ODIM and CfRadial volumes, gate by gate against xradar and Py-ART."""

import netCDF4
import numpy as np
import pyart
import pytest
import xradar
from numpy.testing import assert_allclose

ODIM_FILES = [
    "vara/sevar_20110815T020000Z.h5",
    "captains-flat/40_20181220_060630.pvol.h5",
    "avesnes/T_PAZE63_C_LFPW_20230420065446.h5",
    "helchteren/20200207130000.rad.behel.pvol.dbzh.scanz.hdf",
    "no-velocity/knmi_polar_volume.h5",
]
OKINAWA = "Z__C_RJTD_20230801200000_RDR_JMAGPV_RS47937_Gar0p250km0p70deg_PR{}_N18_ANAL_cfrad.nc"
# Half the step of the 16-bit codes that floats are packed into.
PACKING = {
    "reflectivity": 0.0051,
    "velocity": 0.0051,
    "correlation": 0.000051,
    "phase": 0.0126,
    "differentialReflectivity": 0.00101,
}


def ranges_of(moment):
    return moment["firstGateM"] + moment["gateSpacingM"] * np.arange(moment["gates"])


def ray_times_s(sweep):
    return sweep["startMs"] / 1000 + sweep["rayTimesS"].astype(float)


def assert_same_angles(ours, theirs):
    assert_allclose((ours - theirs + 180) % 360 - 180, 0, atol=0.01)


def assert_matches_pyart(sweep, radar, index, volume_fields):
    rays = slice(*(np.array(radar.get_start_end(index)) + (0, 1)))
    assert sweep["elevationDeg"] == pytest.approx(radar.fixed_angle["data"][index], abs=0.001)
    assert_same_angles(sweep["azimuthsDeg"], radar.azimuth["data"][rays])
    start = netCDF4.num2date(0, radar.time["units"])
    times_s = netCDF4.date2num(start, "seconds since 1970-01-01") + radar.time["data"][rays].astype(float)
    assert_allclose(ray_times_s(sweep), times_s, rtol=0, atol=0.01)
    assert set(sweep["moments"]) == set(volume_fields)
    for name, field in volume_fields.items():
        moment = sweep["moments"][name]
        expected = radar.fields[field]["data"][rays].filled(-np.inf if name == "reflectivity" else np.nan)
        assert_allclose(moment["values"], expected, rtol=0, atol=PACKING[name])
        assert_allclose(ranges_of(moment), radar.range["data"], atol=0.1)


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("name", ODIM_FILES)
def test_odim_matches_xradar(data, read_scans, name):
    path = data / "odim" / name
    (volume,) = read_scans(path)
    tree = xradar.io.open_odim_datatree(path, mask_and_scale=False)
    theirs = [tree[key].to_dataset() for key in tree.children if key.startswith("sweep")]
    theirs.sort(key=lambda sweep: float(sweep.sweep_fixed_angle))
    assert volume["site"]["lat"] == pytest.approx(float(tree["latitude"]))
    assert volume["site"]["altitudeM"] == pytest.approx(float(tree["altitude"]))
    for ours, sweep in zip(volume["sweeps"], theirs, strict=True):
        assert ours["elevationDeg"] == pytest.approx(float(sweep.sweep_fixed_angle))
        # xradar ignores how/astart, by which Captains Flat turns its rays half a degree.
        assert_same_angles(ours["azimuthsDeg"], sweep.azimuth.values - (0.5 if "captains" in name else 0))
        assert_allclose(ray_times_s(ours), sweep.time.values.astype("int64") / 1e9, rtol=0, atol=0.01)
        for moment in ours["moments"].values():
            field = sweep[moment["quantity"]]
            expected = field.values * field.scale_factor + field.add_offset
            expected[field.values == field.attrs["_FillValue"]] = np.nan
            expected[field.values == field.attrs["_Undetect"]] = -np.inf
            assert_allclose(moment["values"], expected, atol=1e-4)
            assert_allclose(ranges_of(moment), sweep.range.values, atol=0.1)


@pytest.mark.parametrize(
    ("name", "fields"),
    [
        (
            "MLL2217907250U.003.nc",
            {
                "reflectivity": "reflectivity",
                "velocity": "velocity",
                "correlation": "uncorrected_cross_correlation_ratio",
                "phase": "uncorrected_differential_phase",
                "differentialReflectivity": "differential_reflectivity",
            },
        ),
        (OKINAWA.format("ref"), {"reflectivity": "DBZH"}),
    ],
)
def test_cfradial_matches_pyart(data, read_scans, name, fields):
    path = data / "cfradial" / name
    (volume,) = read_scans(path)
    assert_matches_pyart(volume["sweeps"][0], pyart.io.read_cfradial(str(path)), 0, fields)


def test_cycles_match_pyart_at_their_real_times(data, read_scans):
    path = data / "cfradial" / "PAG_67_data_720-256-1000m_202101141015.nc"
    radar = pyart.io.read_cfradial(str(path))
    with netCDF4.Dataset(path) as file:
        radar.time["data"] = file["real_time"][:]
    # The file flags -10.5 dBZ as noise, so here what Py-ART masks is unknown and not dry.
    dbz = radar.fields["TH"]["data"].filled(np.nan)
    radar.fields["TH"]["data"] = np.ma.masked_where(dbz == -10.5, dbz)
    volumes = read_scans(path)
    assert [len(volume["sweeps"]) for volume in volumes] == [6, 6, 6]
    sweeps = sorted((sweep for volume in volumes for sweep in volume["sweeps"]), key=lambda s: s["startMs"])
    for index, sweep in enumerate(sweeps):
        assert_matches_pyart(sweep, radar, index, {"reflectivity": "TH", "velocity": "VRAD"})


@pytest.fixture(scope="module")
def planted():
    radar = pyart.testing.make_empty_ppi_radar(15, 36, 3)
    radar.fixed_angle["data"] = np.array([0.5, 1.5, 3], "float32")
    radar.elevation["data"] = np.repeat(radar.fixed_angle["data"], 36)
    radar.azimuth["data"] = np.tile(np.arange(5, 360, 10, dtype="float32"), 3)
    values = np.random.default_rng(1).uniform(-20, 60, (108, 15)).astype("float32")
    field = {"data": np.ma.masked_less(values, 0), "units": "dBZ", "_FillValue": np.float32(-9999)}
    radar.add_field("reflectivity", field)
    return radar


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize(
    "layout", ["NETCDF4", "NETCDF3_CLASSIC", "NETCDF3_64BIT_OFFSET", "NETCDF3_64BIT_DATA", "CfRadial 2"]
)
def test_files_that_peers_write(planted, read_scans, tmp_path, layout):
    path = tmp_path / "first.nc"
    pyart.io.write_cfradial(str(path), planted, format="NETCDF4" if layout == "CfRadial 2" else layout)
    if layout == "CfRadial 2":
        tree = xradar.io.open_cfradial1_datatree(path)
        path = tmp_path / "second.nc"
        xradar.io.to_cfradial2(tree, path)
    (volume,) = read_scans(path)
    assert volume["format"] == ("CfRadial 2" if layout == "CfRadial 2" else "CfRadial 1")
    assert len(volume["sweeps"]) == 3
    for index, sweep in enumerate(volume["sweeps"]):
        assert_matches_pyart(sweep, planted, index, {"reflectivity": "reflectivity"})
