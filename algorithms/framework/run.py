"""One run of an algorithm: layer → data set → result → fields, maps and report."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from qgis.core import QgsProcessingFeedback

from ...gwr_plugin import words
from ...gwr_plugin.errors import GWRError
from ...gwr_plugin.inputs.dataset import Dataset, Places
from ...gwr_plugin.inputs.geography import shared_crs_notes
from ...gwr_plugin.inputs.table import read_dataset, read_places, wanted_for_prediction
from ...gwr_plugin.models.result import Result
from ...gwr_plugin.notes import Note, warning
from ...gwr_plugin.numerics.monitor import Monitor
from ...gwr_plugin.reading.advice import next_steps
from ...gwr_plugin.reading.findings import findings
from ...gwr_plugin.reading.summary import headline
from ...gwr_plugin.results.columns import Column
from ...gwr_plugin.studies.study import Study
from ..gui.on_load import Finisher, Remedy
from ..layers import compat
from ..layers.destinations import Deliveries, location_of
from ..layers.reader import Layer, read_layer
from ..layers.surfaces import Canvas
from ..layers.writer import Writer
from ..maps.atlas import Atlas
from ..maps.planning import plan_atlas
from ..maps.store import add_named_styles, save_with_file, show_opening
from ..report import contents
from ..report.page import Page
from ..report.steps import algorithm_of, button_of, parameters_of, sentence_of
from .checks import roles_of
from .parameter_kinds import Destination, Request

# Shares of the progress bar, in rough proportion to the time that each step takes.
_SHARES = {"read": 1, "fit": 10, "OUTPUT": 3, "PREDICTIONS": 3, "SURFACES": 6, "REPORT": 2}
_NOT_CARRIED_TO_A_REMEDY = ("BANDWIDTH", "CRITERION", "PREDICT_AT", "CELL_SIZE", "METHOD")


class Run:
    layer: Layer

    def __init__(
        self,
        request: Request,
        values: Mapping[str, Any],
        feedback: QgsProcessingFeedback,
        deliveries: Deliveries,
    ) -> None:
        self.request = request
        self.values = values
        self.feedback = feedback
        self._deliveries = deliveries
        # Nothing here may refer back to the run. A cycle would keep its layers open, and leave
        # them to be destroyed on whichever thread next collects garbage.
        self._log = partial(_log, feedback)
        self.monitor = Monitor(
            lambda done: feedback.setProgress(100 * done), self._log, feedback.isCanceled
        )
        self._notes: list[Note] = []  # that the result doesn't hold
        self._canvas: Canvas | None = None
        self._new_places: tuple[Layer, Places] | None = None

    def note(self, note: Note) -> None:
        self._notes.append(note)
        self._log(note)

    def step(self, name: str) -> Monitor:
        shares = {
            step: share
            for step, share in _SHARES.items()
            if step.islower() or step == name or self.values.get(step) is not None
        }
        before = sum(list(shares.values())[: list(shares).index(name)])
        total = sum(shares.values())
        return self.monitor.part(before / total, (before + shares[name]) / total)

    def _read(self, source: Any, fields: Sequence[str], monitor: Monitor) -> Layer:
        xy_fields = [self.values["X_FIELD"], self.values["Y_FIELD"]]
        if not set(xy_fields) <= set(source.fields().names()):
            xy_fields = []
        context, crs = self.request.context, self.values["COORDINATE_CRS"]
        return read_layer(source, fields, context, monitor, xy_fields, crs)

    def fit(self, analysis: Any) -> Any:
        """Everything that can be refused is read first, so that no long fit ends in a refusal."""
        roles, reading = roles_of(self.values), self.step("read")
        self.layer = self._read(self.values["INPUT"], roles.fields, reading.part(0, 0.7))
        data = read_dataset(self.layer.table, roles, analysis.distance, yes_no=analysis.is_yes_no)
        data = replace(data, notes=(*self.layer.notes, *data.notes))
        if self.values.get("PREDICT_AT") is not None:
            self._new_places = self._read_new_places(data, reading.part(0.7, 0.9))
        elif self.values.get("PREDICTIONS") is not None:
            self.note(
                warning("There are no predictions, because no layer to predict at was chosen.")
            )
        if self.values.get("SURFACES") is not None:
            self._canvas = Canvas(self.layer, self.values["CELL_SIZE"], reading.part(0.9, 1))
        return analysis.fit_data(data, self.step("fit"))

    def _read_new_places(self, data: Dataset, monitor: Monitor) -> tuple[Layer, Places]:
        source = self.values["PREDICT_AT"]
        matched = wanted_for_prediction(data, source.fields().names())
        layer = self._read(source, list(matched.values()), monitor)
        if source.wkbType() == compat.WKB_NONE and not layer.from_fields:
            raise GWRError(
                "The layer to predict at has no geometry, and not the input's X and Y fields. "
                "Make it a point layer first, with “Create points layer from table”."
            )
        if layer.from_fields:
            layer = replace(
                layer, crs=self.layer.crs, table=replace(layer.table, crs=self.layer.table.crs)
            )
        table = layer.moved_to(self.layer, self.request.context)
        columns = {name: table.columns[match] for name, match in matched.items()}
        places, notes = read_places(replace(table, columns=columns), data)
        notes += shared_crs_notes(self.layer.table.crs is not None, layer.table.crs is not None)
        for note in (*layer.notes, *notes):
            self.note(Note(f"Layer to predict at: {note.text}", note.warning))
        return layer, places

    def writer(self, name: str) -> Writer:
        return Writer(self.request, self._deliveries, name, self.values[name])

    def deliver(self, outcome: Result | Study, numbers: Sequence[str]) -> dict[str, Any]:
        """Write every output that was asked for, and give them with the numbers for chains."""
        files = (
            self._deliver_study(outcome)
            if isinstance(outcome, Study)
            else self._deliver_result(outcome)
        )
        return {**number_outputs(outcome.statistics, numbers), **files}

    def _deliver_result(self, result: Result) -> dict[str, Any]:
        self.say(
            headline(result),
            *findings(result),
            *(f"Next: {sentence_of(s)}" for s in next_steps(result)),
        )
        outputs = {}
        limits = None if result.collinearity is None else result.collinearity.limits
        outputs["OUTPUT"], names = self._write_columns("OUTPUT", self.layer, result.columns)
        self.style(
            outputs["OUTPUT"],
            self.layer.with_aliases(plan_atlas(result.columns, names, limits)),
            *self._message(result),
        )
        self._name_layer("OUTPUT", outputs["OUTPUT"], result)
        if self._new_places is not None:
            layer, places = self._new_places
            prediction = result.at(places, self.step("PREDICTIONS").part(0, 0.6))
            for note in prediction.notes(layer.table.ids):
                self.note(note)
            outputs["PREDICTIONS"], written = self._write_columns(
                "PREDICTIONS", layer, prediction.columns
            )
            self.style(
                outputs["PREDICTIONS"], layer.with_aliases(plan_atlas(prediction.columns, written))
            )
        if self._canvas is not None:
            outputs["SURFACES"] = path = self.request.ask("parameterAsOutputLayer", "SURFACES")
            self._deliveries.add(path)
            bands = self._canvas.write(result, path, self.step("SURFACES"))
            if result.has("n_active"):
                bands.append(Column("n_active", bands[0].values[:0]))
            self.style(path, plan_atlas(bands, [band.name for band in bands]), raster=True)
        if self.values["REPORT"] is not None:
            outputs.update(
                self.report(contents.result_page(result, self.layer, names, self.step("REPORT")))
            )
        return outputs

    def _deliver_study(self, study: Study) -> dict[str, Any]:
        self.say(study.headline, *study.findings, *map(sentence_of, study.steps))
        destination, names = self.writer("OUTPUT").write_records(study.table)
        self.style(destination, Atlas([], aliases=dict(zip(names, study.table.aliases.values()))))
        outputs = {"OUTPUT": destination}
        if self.values["REPORT"] is not None:
            outputs.update(self.report(contents.study_page(study, self.layer, self.step("REPORT"))))
        return outputs

    def deliver_search(self, result: Result, numbers: Sequence[str]) -> dict[str, Any]:
        self.say(headline(result))
        outputs = number_outputs(result.statistics, numbers)
        if self.values["REPORT"] is not None:
            outputs.update(self.report(contents.search_page(result)))
        return outputs

    def say(self, *sentences: str) -> None:
        for sentence in sentences:
            self.feedback.pushInfo(sentence)

    def _write_columns(
        self, name: str, layer: Layer, columns: Sequence[Column]
    ) -> tuple[str, list[str]]:
        prefix = self.values["PREFIX"]
        destination, names = self.writer(name).write_columns(
            layer, columns, prefix, self.step(name)
        )
        renamed = [f"{c.name} is {new}" for c, new in zip(columns, names) if new != prefix + c.name]
        if renamed:
            self._log(
                Note(
                    "Some result fields have other names, to fit the format or to spare fields "
                    f"that were there: {words.listing(renamed, 4)}. Their aliases say what they "
                    "are."
                )
            )
        return destination, names

    def style(
        self,
        destination: str,
        atlas: Atlas,
        message: str = "",
        remedies: Sequence[Remedy] = (),
        *,
        raster: bool = False,
    ) -> None:
        context = self.request.context
        in_memory = context.temporaryLayerStore().mapLayer(destination)
        if in_memory is not None:
            show_opening(in_memory, atlas)
            add_named_styles(in_memory, atlas)
        elif (location := location_of(destination)) is not None:
            problem = save_with_file(location, atlas, raster=raster)
            if problem:
                self.note(warning(f"The style could not be saved with {destination}: {problem}"))
        if context.willLoadLayerOnCompletion(destination):
            details = context.layerToLoadOnCompletionDetails(destination)
            details.setPostProcessor(Finisher(atlas, message, remedies))

    def _name_layer(self, name: str, destination: str, result: Result) -> None:
        """Several layers called "Results" couldn't be told apart. A user's own name stays."""
        context = self.request.context
        if context.willLoadLayerOnCompletion(destination):
            details = context.layerToLoadOnCompletionDetails(destination)
            if details.name == self.request.algorithm.parameterDefinition(name).description():
                about = f" of {result.data.names.dependent}" if result.has("fitted") else ""
                details.name = result.method.short_title + about

    def _message(self, result: Result) -> tuple[str, list[Remedy]]:
        """For the bar above the map. It reads HTML, so it holds none of the user's names."""
        doubts = sum(note.warning for note in (*result.notes, *self._notes))
        message = f"The run gave {words.count(doubts, 'warning')}: see its log." * bool(doubts)
        if result.collinearity is None or not result.collinearity.flagged.any():
            return message, []
        algorithm = self.request.algorithm
        carried = {
            parameter.name: self.request.parameters[parameter.name]
            for parameter in algorithm.inputs
            if parameter.name in self.request.parameters
            and parameter.name not in _NOT_CARRIED_TO_A_REMEDY
            and not isinstance(parameter, Destination)
        }
        remedies = [
            Remedy(
                button_of(step),
                algorithm_of(step) or algorithm.id(),
                {**carried, **parameters_of(step)},
            )
            for step in next_steps(result)
            if button_of(step)
        ]
        places = words.count(int(result.collinearity.flagged.sum()), "place")
        return f"The coefficients are collinear at {places}. {message}".strip(), remedies

    def report(self, page: Page) -> dict[str, str]:
        inputs = self.request.algorithm.ordered_inputs()
        settings = [
            (parameter.label, parameter.name, parameter.shown(self.values[parameter.name]))
            for parameter in inputs
            if not isinstance(parameter, Destination)
        ]
        page.notes += self._notes
        page.add(
            "Settings", contents.settings_listing(self.request.algorithm.id(), settings, self.layer)
        )
        path = self.request.ask("parameterAsFileOutput", "REPORT")
        self.monitor.check()
        self._deliveries.add(path)
        try:
            Path(path).parent.mkdir(parents=True, exist_ok=True)
            Path(path).write_text(page.html(), encoding="utf-8", errors="replace")
        except OSError as error:
            raise GWRError(
                f"The report could not be written to {path}: {error.strerror}. Choose another file."
            ) from None
        return {"REPORT": path}


def _log(feedback: QgsProcessingFeedback, note: Note) -> None:
    (feedback.pushWarning if note.warning else feedback.pushInfo)(note.text)


def number_outputs(statistics: Mapping[str, float], names: Sequence[str]) -> dict[str, Any]:
    values = {name: statistics.get(name.lower(), math.nan) for name in names}
    return {
        name: value if isinstance(value, int) else float(value) if math.isfinite(value) else None
        for name, value in values.items()
    }
