"""From a result's next steps to the buttons that open their algorithms."""

from __future__ import annotations

from ...gwr_plugin import words
from ...gwr_plugin.models.result import Result
from ...gwr_plugin.reading.advice import next_steps
from ..report.steps import algorithm_of, button_of, parameters_of
from .parameter_kinds import Destination
from .run import Run
from .window import Announcement, Remedy

_NOT_CARRIED_TO_A_REMEDY = ("BANDWIDTH", "CRITERION", "PREDICT_AT", "CELL_SIZE", "METHOD")


def announcement(run: Run, result: Result) -> Announcement | None:
    doubts = sum(note.warning for note in (*result.notes, *run.notes))
    message = f"The run gave {words.count(doubts, 'warning')}: see its log." * bool(doubts)
    if result.collinearity is None or not result.collinearity.flagged.any():
        return Announcement(message) if message else None
    algorithm, parameters, _ = run.request
    carried = {
        parameter.name: parameters[parameter.name]
        for parameter in algorithm.inputs
        if parameter.name in parameters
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
    return Announcement(f"The coefficients are collinear at {places}. {message}".strip(), remedies)
