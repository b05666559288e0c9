"""IRIS, Rainbow and NEXRAD Level III, gate by gate against Py-ART and xradar."""

import numpy as np
import pyart
import pytest
import xradar


def turn(a, b):
    return (np.asarray(a, float) - b + 180) % 360 - 180


def gate_ranges(moment):
    return moment["firstGateM"] + moment["gateSpacingM"] * np.arange(moment["gates"])


def assert_same_gates(moment, theirs):
    """The peers give no echo and unknown alike as a gap."""
    ours = np.where(np.isfinite(moment["values"]), moment["values"], np.nan)
    assert np.isfinite(ours).sum() > 100
    np.testing.assert_allclose(ours, np.ma.filled(theirs, np.nan), atol=1e-4)


def test_iris_matches_pyart(data, read_scans):
    path = data / "iris" / "cor-main131125105503.RAW2049"
    (scan,) = read_scans(path)
    radar = pyart.io.read_sigmet(str(path), time_ordered="none")
    start = pyart.util.datetime_from_radar(radar, only_use_cftime_datetimes=False)
    zero_s = np.datetime64(start, "ms").astype(float) / 1000 - radar.time["data"][0]
    site = scan["site"]
    assert (site["lat"], site["lon"] % 360) == pytest.approx(
        (radar.latitude["data"][0], radar.longitude["data"][0] % 360), abs=1e-4
    )
    # Py-ART gives the ground's altitude, not the antenna's.
    assert site["altitudeM"] - site["towerM"] == radar.altitude["data"][0]
    assert len(scan["sweeps"]) == radar.nsweeps
    fields = {
        "reflectivity": "reflectivity",
        "velocity": "velocity",
        "correlation": "cross_correlation_ratio",
        "phase": "differential_phase",
        "specificPhase": "specific_differential_phase",
        "differentialReflectivity": "differential_reflectivity",
    }
    for index, sweep in enumerate(scan["sweeps"]):
        assert sweep["elevationDeg"] == pytest.approx(radar.fixed_angle["data"][index], abs=0.01)
        assert sweep["nyquistMs"] == pytest.approx(radar.get_nyquist_vel(index))
        assert np.abs(turn(sweep["azimuthsDeg"], radar.get_azimuth(index))).max() < 0.01
        ours_s = sweep["startMs"] / 1000 + sweep["rayTimesS"].astype(float)
        assert np.abs(ours_s - zero_s - radar.time["data"][radar.get_slice(index)]).max() < 1.5
        for name, field in fields.items():
            assert_same_gates(sweep["moments"][name], radar.get_field(index, field))


def test_iris_ranges_match_xradar(data, read_scans):
    """Py-ART works the spacing out from the first and last ranges, and rounds it."""
    path = data / "iris" / "cor-main131125105503.RAW2049"
    moment = read_scans(path)[0]["sweeps"][0]["moments"]["reflectivity"]
    theirs = xradar.io.open_iris_datatree(str(path), sweep=[0])["sweep_0"]
    np.testing.assert_allclose(gate_ranges(moment), theirs["range"], atol=0.5)


def test_rainbow_matches_xradar(data, read_scans):
    path = data / "rainbow" / "2013051000000600dBZ.vol"
    (scan,) = read_scans(path)
    tree = xradar.io.open_rainbow_datatree(str(path), first_dim="time")
    assert [scan["site"][key] for key in ("lat", "lon", "altitudeM")] == pytest.approx(
        [float(tree[key]) for key in ("latitude", "longitude", "altitude")]
    )
    assert len(scan["sweeps"]) == sum(name.startswith("sweep_") for name in tree.children)
    for index, sweep in enumerate(scan["sweeps"]):
        theirs = tree[f"sweep_{index}"]
        moment = sweep["moments"]["reflectivity"]
        assert sweep["elevationDeg"] == pytest.approx(float(theirs["sweep_fixed_angle"]))
        assert np.abs(turn(sweep["azimuthsDeg"], theirs["azimuth"].values)).max() < 0.02
        np.testing.assert_allclose(gate_ranges(moment), theirs["range"], atol=0.5)
        ours_ms = sweep["startMs"] + 1000 * sweep["rayTimesS"].astype(float)
        assert np.abs(ours_ms - theirs["time"].values.astype("datetime64[ms]").astype(float)).max() < 200
        # xradar scales the reserved code 0 like any other, to one step under the minimum.
        assert_same_gates(moment, np.ma.masked_less(theirs["DBZH"].values, -31.75))


@pytest.mark.parametrize(("pattern", "files"), [("KBMX_*_N?[QU]BMX_*", 8), ("TBW_*", 2)])
def test_level3_matches_pyart(data, read_scans, pattern, files):
    paths = sorted((data / "nexrad3").glob(pattern))
    assert len(paths) == files
    (scan,) = read_scans(*paths)
    for path in paths:
        radar = pyart.io.read_nexrad_level3(str(path))
        ((name, field),) = radar.fields.items()
        (sweep,) = [
            sweep
            for sweep in scan["sweeps"]
            if name in sweep["moments"] and abs(sweep["elevationDeg"] - radar.fixed_angle["data"][0]) < 0.01
        ]
        moment = sweep["moments"][name]
        assert (scan["site"]["lat"], scan["site"]["lon"]) == pytest.approx(
            (radar.latitude["data"][0], radar.longitude["data"][0])
        )
        start = pyart.util.datetime_from_radar(radar, only_use_cftime_datetimes=False)
        assert scan["timeMs"] == np.datetime64(start, "ms").astype(float)
        # Py-ART gives the near edges of rays and gates, and shrinks its ranges by a display's scale factor.
        half_ray = 180 / len(sweep["azimuthsDeg"])
        assert np.abs(turn(sweep["azimuthsDeg"], radar.azimuth["data"]) - half_ray).max() < 0.16
        edges = gate_ranges(moment) - moment["gateSpacingM"] / 2
        np.testing.assert_allclose(edges, radar.range["data"][: moment["gates"]], rtol=0.004)
        assert_same_gates(moment, field["data"][:, : moment["gates"]])


def test_two_byte_iris_matches_pyart(read_scans):
    (sweep,) = read_scans(pyart.testing.SIGMET_PPI_FILE)[0]["sweeps"]
    radar = pyart.io.read_sigmet(pyart.testing.SIGMET_PPI_FILE, time_ordered="none")
    assert np.abs(turn(sweep["azimuthsDeg"], radar.azimuth["data"])).max() < 0.01
    assert_same_gates(sweep["moments"]["reflectivity"], radar.fields["reflectivity"]["data"])


def test_sixteen_level_product_matches_pyart_and_its_digital_twin(data, read_scans):
    def reflectivity(path):
        return read_scans(path)[0]["sweeps"][0]["moments"]["reflectivity"]

    classes = reflectivity(pyart.testing.NEXRAD_LEVEL3_MSG19)
    radar = pyart.io.read_nexrad_level3(pyart.testing.NEXRAD_LEVEL3_MSG19)
    # Py-ART gives each class's lower edge.
    assert_same_gates(classes, radar.fields["reflectivity"]["data"] + 2.5)
    fine = reflectivity(data / "nexrad3" / "KBMX_SDUS54_N0QBMX_201501020205")["values"][:, : classes["gates"]]
    both = np.isfinite(classes["values"]) & np.isfinite(fine)
    assert abs(np.mean(classes["values"][both] - fine[both])) < 0.6
