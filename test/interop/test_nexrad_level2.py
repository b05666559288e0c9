"""NEXRAD Level II against Py-ART, gate by gate, and our unpackers against Python's."""

import bz2
import gzip
import io
import tarfile
import zipfile
from datetime import UTC

import numpy as np
import pytest
from pyart.io.nexrad_level2 import NEXRADLevel2File
from pyart.testing import NEXRAD_ARCHIVE_MSG31_FILE

MOMENTS = {
    "reflectivity": "REF",
    "velocity": "VEL",
    "correlation": "RHO",
    "phase": "PHI",
    "differentialReflectivity": "ZDR",
}


def contents(path):
    if path.name.endswith(".tar.gz"):
        with tarfile.open(path) as archive:
            chunks = sorted((member for member in archive if member.isfile()), key=lambda member: member.name)
            return b"".join(archive.extractfile(chunk).read() for chunk in chunks)
    return gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes()


def assert_same_moment(ours, peer, cut, name):
    """Py-ART's low-level reader keeps each moment's own gates; its Radar object would resample them."""
    ranges = ours["firstGateM"] + ours["gateSpacingM"] * np.arange(ours["gates"])
    first_ray = peer.get_range(cut, name)  # later rays can be longer
    np.testing.assert_array_equal(ranges[: len(first_ray)], first_ray)
    codes = peer.get_data(name, ours["gates"], [cut], raw_data=True)
    values = peer.get_data(name, ours["gates"], [cut])
    expected = np.where(codes == 0, -np.inf, values.filled(np.nan))
    np.testing.assert_allclose(ours["values"], expected, rtol=1e-6, atol=1e-5)


def assert_same_volume(scan, peer):
    sweeps = sorted(scan["sweeps"], key=lambda sweep: sweep["startMs"])
    assert len(sweeps) == peer.nscans
    for cut, sweep in enumerate(sweeps):
        day, seconds = peer.get_times([cut])
        ours_s = sweep["startMs"] / 1000 - day.replace(tzinfo=UTC).timestamp() + sweep["rayTimesS"]
        np.testing.assert_allclose(ours_s, seconds, atol=0.002)
        np.testing.assert_allclose(sweep["azimuthsDeg"], peer.get_azimuth_angles([cut]), atol=1e-4)
        assert sweep["elevationDeg"] == pytest.approx(np.median(peer.get_elevation_angles([cut])), abs=0.15)

        held = {name for name, code in MOMENTS.items() if code in peer.scan_info([cut])[0]["moments"]}
        is_doppler_pass = "velocity" in held and cut > 0 and "velocity" not in sweeps[cut - 1]["moments"]
        assert set(sweep["moments"]) == ({"velocity"} if is_doppler_pass else held)
        for name, moment in sweep["moments"].items():
            assert_same_moment(moment, peer, cut, MOMENTS[name])
        if "velocity" in held:
            np.testing.assert_allclose(peer.get_nyquist_vel([cut]), sweep["nyquistMs"], atol=0.005)


@pytest.mark.parametrize(
    "name",
    [
        "KLBB20160601_150025_V06",
        "KLIX20050828_180149.gz",
        "khtx/KHTX20080411_182140.gz",
        "nexrad_level2_chunks_KLOT.tar.gz",
    ],
)
def test_every_gate_agrees_with_pyart(data, read_scans, name):
    path = data / "nexrad2" / name
    [scan] = read_scans(path)
    peer = NEXRADLevel2File(io.BytesIO(contents(path)))
    assert_same_volume(scan, peer)
    if peer.location() != (0, 0, 0):
        site = scan["site"]
        assert (site["lat"], site["lon"], site["altitudeM"]) == pytest.approx(peer.location(), abs=1e-4)


def test_archives_that_python_writes(read_scans, tmp_path):
    """Py-ART's own sample, in a pax tar with a long name, in a Zip64 archive packed with bzip2."""
    tarred = io.BytesIO()
    with tarfile.open(fileobj=tarred, mode="w", format=tarfile.PAX_FORMAT) as archive:
        archive.add(NEXRAD_ARCHIVE_MSG31_FILE, arcname="long/" * 40 + "volume")
    with zipfile.ZipFile(tmp_path / "download", "w", zipfile.ZIP_BZIP2) as archive:
        with archive.open("volumes", "w", force_zip64=True) as member:
            member.write(tarred.getvalue())
    [scan] = read_scans(tmp_path / "download")
    with bz2.open(NEXRAD_ARCHIVE_MSG31_FILE) as file:
        peer = NEXRADLevel2File(file)
    assert len(scan["sweeps"]) == peer.nscans
    assert_same_moment(scan["sweeps"][0]["moments"]["reflectivity"], peer, 0, "REF")
