"""The "gwr" provider in the Processing toolbox."""

from __future__ import annotations

from qgis.core import QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from ..gwr_plugin import __version__
from .bandwidth import BandwidthAlgorithm
from .collinearity import CollinearityAlgorithm
from .common.compat import ICON
from .gwr import GwrAlgorithm
from .style import StyleAlgorithm

ALGORITHMS = (
    GwrAlgorithm,
    CollinearityAlgorithm,
    BandwidthAlgorithm,
    StyleAlgorithm,
)


class GwrProvider(QgsProcessingProvider):
    def id(self) -> str:
        return "gwr"

    def name(self) -> str:
        return "GWR Toolbox"

    def versionInfo(self) -> str:
        return __version__

    def icon(self) -> QIcon:
        return QIcon(ICON)

    def svgIconPath(self) -> str:
        return ICON

    def loadAlgorithms(self) -> None:
        for algorithm in ALGORITHMS:
            self.addAlgorithm(algorithm())
