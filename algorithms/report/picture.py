"""An image for the report. No Qt here, so that charts can be tested without QGIS."""

from typing import NamedTuple


class Picture(NamedTuple):
    png: bytes
    width: int  # as shown; the file may be finer
    height: int
