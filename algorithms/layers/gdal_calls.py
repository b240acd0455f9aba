"""GDAL raises or returns a code, as the last plugin chose. Here every failure is an OSError."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from osgeo import gdal, ogr


def require(success: bool) -> None:
    if not success:
        raise OSError(gdal.GetLastErrorMsg())


def require_no_error() -> None:
    """For calls that return nothing."""
    require(gdal.GetLastErrorType() < gdal.CE_Failure)


@contextmanager
def failures_as_os_errors() -> Iterator[None]:
    gdal.ErrorReset()
    try:
        yield
    except RuntimeError as error:
        raise OSError(str(error)) from None


@contextmanager
def opened(path: object, *, update: bool = False) -> Iterator[Any]:
    """A vector file, closed at the end even if a traceback still refers to it."""
    with failures_as_os_errors():
        file = ogr.Open(str(path), int(update))
        require(file is not None)
        try:
            yield file
        finally:
            (getattr(file, "Close", None) or file.Destroy)()  # Close came with GDAL 3.8


def vector_in_memory() -> Any:
    """From GDAL 3.11 the raster driver MEM holds vectors too, and "Memory" is deprecated."""
    has_vectors = gdal.GetDriverByName("MEM").GetMetadataItem(gdal.DCAP_VECTOR) == "YES"
    driver = gdal.GetDriverByName("MEM" if has_vectors else "Memory")
    return driver.Create("", 0, 0, 0, gdal.GDT_Unknown)
