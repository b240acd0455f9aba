"""The example models of resources/models, offered in the toolbox beside the algorithms."""

from __future__ import annotations

from qgis.core import QgsProcessingModelAlgorithm

from ..layers.compat import RESOURCES


def example_models() -> list[QgsProcessingModelAlgorithm]:
    models = []
    for path in sorted((RESOURCES / "models").glob("*.model3")):
        model = QgsProcessingModelAlgorithm()
        if model.fromFile(str(path)):
            models.append(model)
    return models
