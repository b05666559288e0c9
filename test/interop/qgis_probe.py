"""Opens a GeoTIFF in QGIS, as a drag would, and prints what is drawn at some places.

Run by the Python that has QGIS: qgis_probe.py MAP.tif '[[lon, lat], ...]'
"""

import json
import os
import sys

from qgis.core import (
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsMapRendererSequentialJob,
    QgsMapSettings,
    QgsPointXY,
    QgsProject,
    QgsRasterLayer,
    QgsRectangle,
)
from qgis.PyQt.QtCore import QSize
from qgis.PyQt.QtGui import QColor

app = QgsApplication([], False)
app.initQgis()
layer = QgsRasterLayer(sys.argv[1], "map")
degrees = QgsCoordinateReferenceSystem("EPSG:4326")


def probe(lon, lat):
    settings = QgsMapSettings()
    settings.setLayers([layer])
    settings.setDestinationCrs(degrees)
    settings.setExtent(QgsRectangle(lon - 1e-4, lat - 1e-4, lon + 1e-4, lat + 1e-4))
    settings.setOutputSize(QSize(9, 9))
    settings.setBackgroundColor(QColor(0, 0, 0, 0))
    job = QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    colour = job.renderedImage().pixelColor(4, 4)
    at = QgsCoordinateTransform(degrees, layer.crs(), QgsProject.instance()).transform(QgsPointXY(lon, lat))
    value, known = layer.dataProvider().sample(at, 1)
    return {"value": value if known else None, "colour": colour.name(), "alpha": colour.alpha()}


classes = [[label, colour.name()] for label, colour in layer.renderer().legendSymbologyItems()]
places = [probe(*place) for place in json.loads(sys.argv[2])]
print(json.dumps({"crs": layer.crs().authid(), "classes": classes, "places": places}), flush=True)
# QGIS can crash while Python tears it down.
os._exit(0)
