"""Write the example models in resources/models. Run with QGIS's Python, after building the zip."""

from __future__ import annotations

import tempfile
from pathlib import Path
from typing import Any

from build_zip import ROOT
from qgis import core
from qgis.PyQt.QtCore import QPointF
from qgis_session import start_qgis

Source = core.QgsProcessingModelChildParameterSource
given, output_of = Source.fromModelParameter, Source.fromChildOutput


class Builder:
    def __init__(self, name: str, about: str) -> None:
        self.model = core.QgsProcessingModelAlgorithm(name, "6 Example models", "examples")
        self.model.setHelpContent({"ALG_DESC": about})
        self._inputs: list[str] = []
        self._steps = 0

    def ask(self, definition: Any) -> None:
        box = core.QgsProcessingModelParameter(definition.name())
        box.setPosition(QPointF(130 + 230 * len(self._inputs), 50))
        self.model.addModelParameter(definition, box)
        self._inputs.append(definition.name())
        self.model.setParameterOrder(self._inputs)

    def ask_field(
        self, name: str, label: str, layer: str = "INPUT", *, several: bool = False
    ) -> None:
        self.ask(core.QgsProcessingParameterField(name, label, None, layer, allowMultiple=several))

    def ask_regression(self) -> dict[str, Any]:
        self.ask(core.QgsProcessingParameterFeatureSource("INPUT", "Input layer"))
        self.ask_field("DEPENDENT", "Dependent field")
        self.ask_field("EXPLANATORY", "Explanatory fields", several=True)
        return {name: given(name) for name in self._inputs}

    def step(self, name: str, algorithm: str, values: dict[str, Any], **outputs: str) -> None:
        child = core.QgsProcessingModelChildAlgorithm(algorithm)
        child.setChildId(name)
        child.setDescription(child.algorithm().displayName())
        self._steps += 1
        child.setPosition(QPointF(100 + 170 * self._steps, 60 + 130 * self._steps))
        # The designer marks a step as invalid unless it holds every default, as its own steps do.
        definitions = child.algorithm().parameterDefinitions()
        defaults = {p.name(): p.defaultValue() for p in definitions if not p.isDestination()}
        for parameter, value in {**defaults, **values}.items():
            child.addParameterSources(
                parameter, [value if isinstance(value, Source) else Source.fromStaticValue(value)]
            )
        boxes = {}
        for index, (output, label) in enumerate(outputs.items()):
            boxes[label] = box = core.QgsProcessingModelOutput(label, label)
            box.setChildId(name)
            box.setChildOutputName(output)
            box.setPosition(child.position() + QPointF(300, 45 * index))
        child.setModelOutputs(boxes)
        self.model.addChildAlgorithm(child)

    def save(self, name: str) -> None:
        self.model.updateDestinationParameters()
        self.model.toFile(str(ROOT / "resources" / "models" / f"{name}.model3"))


def diagnose_and_remedy() -> None:
    builder = Builder(
        "Bandwidth, diagnostics and ridge",
        "Chooses a bandwidth, then maps collinearity and fits ridge GWR with it.",
    )
    fields = builder.ask_regression()
    builder.step("search", "gwr:bandwidth", fields)
    shared = {**fields, "BANDWIDTH": output_of("search", "BANDWIDTH")}
    builder.step("diagnose", "gwr:collinearity", shared, OUTPUT="Diagnostics")
    builder.step("ridge", "gwr:gwrr", shared, OUTPUT="Ridge", REPORT="Report")
    builder.save("diagnose_and_remedy")


def trustworthy_places() -> None:
    builder = Builder(
        "GWR and its trustworthy places",
        "Fits GWR, then extracts the places where one numeric field's effect is significant and "
        "not collinear.",
    )
    fields = builder.ask_regression()
    builder.ask_field("EFFECT", "Explanatory field whose effect you want")
    builder.step("fit", "gwr:gwr", fields, OUTPUT="All places")
    # The field's name goes into the filter as a quoted column, with its own quotes doubled.
    text = Source.fromExpression(
        """replace('"sig_#" <> 0 AND "weak_#" = 0', '#', replace(@EFFECT, '"', '""'))"""
    )
    builder.step(
        "extract",
        "native:extractbyexpression",
        {"INPUT": output_of("fit", "OUTPUT"), "EXPRESSION": text},
    )
    styling = {
        "INPUT": output_of("extract", "OUTPUT"),
        "FIELD": Source.fromExpression("'b_' || @EFFECT"),
    }
    builder.step("map", "gwr:style", styling, OUTPUT="Trustworthy places")
    builder.save("trustworthy_places")


def join_and_poisson() -> None:
    builder = Builder(
        "Join counts and fit Poisson GWR",
        "Joins a table of counts to a layer, then fits Poisson GWR.",
    )
    builder.ask(core.QgsProcessingParameterFeatureSource("INPUT", "Input layer"))
    builder.ask_field("KEY", "Its key field")
    builder.ask_field("EXPLANATORY", "Explanatory fields", several=True)
    builder.ask_field("EXPOSURE", "Exposure (population at risk)")
    builder.ask(
        core.QgsProcessingParameterFeatureSource(
            "TABLE", "Table of counts", [core.QgsProcessing.TypeVector]
        )
    )
    builder.ask_field("TABLE_KEY", "The table's key field", "TABLE")
    builder.ask_field("COUNT", "The table's count field", "TABLE")
    joined = {
        "INPUT": "INPUT",
        "FIELD": "KEY",
        "INPUT_2": "TABLE",
        "FIELD_2": "TABLE_KEY",
        "FIELDS_TO_COPY": "COUNT",
    }
    builder.step(
        "join",
        "native:joinattributestable",
        {**{k: given(v) for k, v in joined.items()}, "METHOD": 1, "PREFIX": "joined_"},
    )
    values = {
        "INPUT": output_of("join", "OUTPUT"),
        "DEPENDENT": Source.fromExpression("'joined_' || @COUNT"),
        "EXPLANATORY": given("EXPLANATORY"),
        "EXPOSURE": given("EXPOSURE"),
    }
    builder.step("poisson", "gwr:gwpr", values, OUTPUT="Poisson", REPORT="Report")
    builder.save("join_and_poisson")


def main() -> None:
    (ROOT / "resources" / "models").mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as home:
        application = start_qgis(Path(home))
        diagnose_and_remedy()
        trustworthy_places()
        join_and_poisson()
        application.exitQgis()


if __name__ == "__main__":
    main()
