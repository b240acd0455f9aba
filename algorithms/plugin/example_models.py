"""The example models of resources/models, offered in the toolbox beside the algorithms."""

from __future__ import annotations

from qgis.core import QgsProcessingModelAlgorithm

from ..gui.help_pages import page_address, page_name
from ..layers.compat import RESOURCES


def example_models() -> list[QgsProcessingModelAlgorithm]:
    models = []
    for path in sorted((RESOURCES / "models").glob("*.model3")):
        model = QgsProcessingModelAlgorithm()
        if model.fromFile(str(path)):
            page = page_address(page_name(model))
            model.setHelpContent({**model.helpContent(), "HELP_URL": page})
            models.append(model)
    return models
