"""gwr:style"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from .framework.algorithm import ToolboxAlgorithm
from .framework.parameter_kinds import Destination, Field, Source
from .layers import compat

if TYPE_CHECKING:
    from .framework.run import Run


class StyleAlgorithm(ToolboxAlgorithm):
    key = "style"
    label = "Map a result field"
    section = "maps"
    about = (
        "Maps any result field of any output, in the toolbox's own colours. Places that are not "
        "significant are muted and collinear places are marked, as on a fresh output. Use it for "
        "a field that has no named style, an extract, or a file that lost its style."
    )
    keywords = "style,symbology,legend,diverging"
    inputs = (
        Source("INPUT", "Result layer", "An output of GWR Toolbox, or a layer made from one."),
        Field("FIELD", "Field to map", "A result field, such as b_income, t_income or cond_idx."),
        Destination(
            "OUTPUT",
            "Styled copy",
            "A copy of the layer that opens on this map. If it is skipped, the map is added to "
            "the layer in the project as a named style, and no file changes.",
            optional=True,
        ),
    )

    def flags(self) -> Any:
        """A layer in the project may only be restyled from the main thread."""
        return super().flags() | compat.NO_THREADING

    def execute(self, run: Run) -> dict[str, Any]:
        from .framework.restyle import restyle

        return restyle(run)
