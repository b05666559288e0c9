"""CF-NetCDF exports as xarray, GDAL and PROJ read them, against the GeoTIFFs of the same totals."""

import json

import netCDF4
import numpy as np
import pytest
import rasterio
import xarray as xr
from pyproj import CRS, Transformer
from pyproj.crs import BoundCRS
from pyproj.crs.coordinate_operation import ToWGS84Transformation
from test_exports import SYSTEMS, TEXT, apart_m, write_maps

# A GeoTIFF gives these by their code alone, where a NetCDF file spells them out.
CODED = [("EPSG:5514", (15.5, 49.8)), ("EPSG:27200", (175, -39)), ("EPSG:27572", (2.9, 47.1))]
ALL = SYSTEMS + CODED
NOT_IN_CF = ("sterea", "somerc", "omerc", "eqdc", "gnom", "eqc", "cass", "poly", "k_0=0.999 ")
CODES_NOT_IN_CF = ("28992", "2056", "5514", "27200", "27572")


QUICK = ["--cell", 2000, "--range", 80, "--method", "paper", "--qc", "off"]


@pytest.fixture(scope="module")
def files(run_jobs, tmp_path_factory):
    return write_maps(run_jobs, tmp_path_factory.mktemp("netcdf"), "netcdf", "nc", ALL)


def open_netcdf(path):
    # Left to choose its engine, xarray would first import every radar package that offers one.
    return xr.open_dataset(path, engine=xr.backends.NetCDF4BackendEntrypoint)


def degrees(crs, xs, ys):
    return Transformer.from_crs(crs, 4326, always_xy=True).transform(xs, ys)


def crs_of_parameters(attributes, unit_m):
    """PROJ takes CF's false easting and northing for metres, whatever the coordinates' unit."""
    given = {name: value for name, value in attributes.items() if name != "crs_wkt"}
    given.update(
        {name: given[name] * unit_m for name in ("false_easting", "false_northing") if name in given}
    )
    crs = CRS.from_cf(given)
    if "towgs84" not in given or crs.is_bound:
        return crs
    # PROJ passes over the datum's shift where there is no projection.
    return BoundCRS(crs, "WGS 84", ToWGS84Transformation(crs, *given["towgs84"]))


@pytest.mark.parametrize("index", range(len(ALL)), ids=[text for text, _ in ALL])
def test_the_wkt_and_the_cf_parameters_each_put_every_cell_in_its_place(files, index):
    job = files[index]
    with open_netcdf(job["path"]) as data:
        lons, lats = (data[name].values.ravel().astype(float) for name in ("uncorrected", "coverage"))
        rows, columns = data.surface.dims[1:]
        xs, ys = (values.ravel() for values in np.meshgrid(data[columns], data[rows]))
        mapping = data[data.surface.grid_mapping].attrs
        stated = xr.broadcast(data.lat, data.lon)
    if rows == "y":
        assert apart_m(stated[1].values.ravel(), stated[0].values.ravel(), lons, lats) < 1
    assert apart_m(*degrees(mapping["crs_wkt"], xs, ys), lons, lats) < 5

    is_in_cf = not any(word in job["crs"] for word in NOT_IN_CF + CODES_NOT_IN_CF)
    assert ("grid_mapping_name" in mapping) == is_in_cf
    if is_in_cf:
        crs = CRS(job["crs"])
        unit_m = 1 if crs.is_geographic else crs.axis_info[0].unit_conversion_factor
        assert apart_m(*degrees(crs_of_parameters(mapping, unit_m), xs * unit_m, ys * unit_m), lons, lats) < 5

    with rasterio.open(f"netcdf:{job['path']}:surface") as raster:
        assert raster.read(1).ravel().tolist() == [0, -9999, *range(2, 28)]
        assert raster.nodata == -9999
        xs, ys = raster.xy(*np.divmod(np.arange(28), 7))
        assert apart_m(*degrees(raster.crs.to_wkt(), xs, ys), lons, lats) < 5


def test_text_stays_text_at_any_length(files):
    with netCDF4.Dataset(files[0]["path"]) as data:
        assert (data.storm, data.inputs) == (TEXT, TEXT * 100)


@pytest.fixture(scope="module")
def export(data, run_node, tmp_path_factory):
    """Exports Huntsville, whose scans run from 18:11:44 to 18:31:37."""
    folder = tmp_path_factory.mktemp("storm")
    library = ["--library", folder / "library"]
    run_node("bin/fallstreak.js", "import", data / "nexrad2" / "khtx", *QUICK, *library)

    def run(name, *flags):
        return json.loads(
            run_node("bin/fallstreak.js", "export", 1, "-o", folder / name, "--json", *flags, *library)
        )["files"]

    return run


@pytest.mark.parametrize("crs", [[], ["--crs", "EPSG:4326"]], ids=["own", "degrees"])
def test_a_series_equals_its_geotiffs(export, crs):
    tiffs = [path for path in export(f"steps{len(crs)}", "--step", 10, *crs) if path.endswith(".tif")]
    [path] = export("series.nc", "--step", 10, *crs)
    with open_netcdf(path) as series:
        assert series.sizes["time"] == len(tiffs) == 3
        for step, name in enumerate(tiffs):
            with rasterio.open(name) as tiff:
                span = [np.datetime64(tiff.tags()[key][:-1]) for key in ("time_from", "time_to")]
                assert list(series.time_bnds.values[step].astype("datetime64[s]")) == span
                assert tiff.read(1).max() > 1
                for band, variable in enumerate(["surface", "uncorrected", "coverage"], 1):
                    np.testing.assert_array_equal(
                        series[variable][step], tiff.read(band, masked=True).filled(np.nan)
                    )
                    with rasterio.open(f"netcdf:{path}:{variable}") as raster:
                        np.testing.assert_array_equal(raster.read(step + 1), tiff.read(band))
                        assert raster.transform.almost_equals(tiff.transform, 1e-9)
                        assert raster.crs.to_epsg() == tiff.crs.to_epsg()
        np.testing.assert_allclose(series.step_coverage, [496 / 600, 1, 97 / 600], atol=2e-3)
        assert (series.time == series.time_bnds[:, 1]).all()
        assert series.Conventions == "CF-1.8"
        assert series.surface.standard_name == "lwe_thickness_of_precipitation_amount"
        assert (series.surface.units, series.surface.cell_methods) == ("mm", "time: sum")
        assert any("last step holds only 97 s" in warning for warning in json.loads(series.warnings))
        assert len(json.loads(series.inputs)) == 5
