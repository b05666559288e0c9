"""Attenuation and polarimetric rates beside Py-ART, from a phase that wradlib has processed."""

import json

import numpy as np
import pyart
import pytest
import wradlib
from scipy import ndimage

FREEZING_LEVEL_M = 4300
KLOT = "nexrad2/KLOT20210625_075154_V06"
MONTE_LEMA = "switzerland/monte-lema/MLL2217907250U.003.nc"

pytestmark = pytest.mark.filterwarnings("ignore")


@pytest.fixture
def sweep_of(data, run_node, tmp_path):
    """Our gates, and a Py-ART radar with the measured ones and wradlib's phase and KDP."""

    def read(name):
        shape = json.loads(run_node("test/interop/dump-amounts.ts", tmp_path, FREEZING_LEVEL_M, data / name))
        ours = {
            file.stem: np.fromfile(file, np.float32)
            .reshape(shape["rays"], -1)[:, : shape["gates"]]
            .astype(float)
            for file in tmp_path.glob("*.f32")
        }
        gate_km = shape["gateSpacingM"] / 1000
        in_rain = (ours["reflectivity"] > 15) & (ours["correlation"] > 0.9) & np.isfinite(ours["phase"])
        in_rain = ndimage.binary_opening(in_rain, np.ones((1, 5), bool))
        phase, kdp = wradlib.dp.phidp_kdp_vulpiani(
            np.where(in_rain, ours["phase"], np.nan), gate_km, winlen=int(2 / gate_km) * 2 + 1
        )
        radar = pyart.testing.make_empty_ppi_radar(shape["gates"], shape["rays"], 1)
        radar.range["data"] = shape["gateSpacingM"] * (np.arange(shape["gates"]) + 0.5)
        radar.instrument_parameters = {"frequency": {"data": np.array([299_792_458 / shape["wavelengthM"]])}}
        for field, values in {
            "reflectivity": np.where(in_rain, ours["reflectivity"], np.nan),
            "differential_reflectivity": ours["differentialReflectivity"],
            "corrected_differential_phase": phase - phase[:, :1],
            "specific_differential_phase": kdp,
        }.items():
            radar.add_field(field, {"data": np.ma.masked_invalid(values)})
        return ours, radar

    return read


def compare_rates(name, ours, radar):
    """wradlib's KDP is smoothed over about 5 km, so the patterns are compared on that scale."""
    theirs = pyart.retrieve.est_rain_rate_kdp(radar)["data"].filled(np.nan)
    both = np.isfinite(ours["rate"] + theirs)
    span = round(5000 / np.diff(radar.range["data"])[0])

    def mean(values):
        return ndimage.uniform_filter1d(np.where(both, values, 0.0), span)

    filled = mean(1) > 0.99
    correlation = np.corrcoef(mean(ours["rate"])[filled], mean(theirs)[filled])[0, 1]
    cores = both & (ours["corrected"] > 40)
    ratio, core_ratio = (ours["rate"][gates].sum() / theirs[gates].sum() for gates in (both, cores))
    print(
        f"\n{name}: {both.sum()} gates, ratio {ratio:.2f} ({core_ratio:.2f} over 40 dBZ), r {correlation:.2f}"
    )
    assert filled.sum() > 500
    assert ratio == pytest.approx(1, abs=0.2)
    assert correlation > 0.6


def test_klot_rates_agree_with_pyart(sweep_of):
    compare_rates("KLOT", *sweep_of(KLOT))


def test_monte_lema_rates_and_losses_agree_with_pyart(sweep_of):
    ours, radar = sweep_of(MONTE_LEMA)
    compare_rates("Monte Lema", ours, radar)
    _, loss, *_ = pyart.correct.calculate_attenuation_philinear(
        radar, fzl=FREEZING_LEVEL_M, temp_ref="fixed_fzl"
    )
    theirs_db = np.ma.filled(loss["data"], np.nan)
    ours_db = ours["corrected"] - ours["reflectivity"]
    shaded = (
        (np.fmax(ours_db, theirs_db) > 2) & np.isfinite(ours_db + theirs_db) & (ours["reflectivity"] > 15)
    )
    miss_db = np.median(np.abs(ours_db - theirs_db)[shaded])
    print(f"{shaded.sum()} gates behind a loss of 2 dB, median difference {miss_db:.1f} dB")
    assert shaded.sum() > 300
    assert miss_db < 1.3  # a fifth of the rain
