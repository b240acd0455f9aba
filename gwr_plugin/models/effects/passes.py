"""One pass over many rows, chunk by chunk."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from ...numerics.monitor import Monitor
from ...numerics.runner import run_tasks
from .places import chunks


def each(
    function: Callable[..., Any],
    tasks: Iterable[Any],
    count: int,
    shared: tuple[Any, ...],
    monitor: Monitor,
) -> Iterator[Any]:
    """`function(task, check, *shared)` for each of `count` tasks, in order."""
    if count == 1:  # not worth a thread, let alone a cluster
        monitor = replace(monitor, client=None)
    for index, (_, output) in enumerate(
        run_tasks(function, tasks, shared, monitor, small=count == 1)
    ):
        monitor.advance((index + 1) / count)
        yield output


def stacked(
    function: Callable[..., np.ndarray],
    task_of: Callable[[slice], Any],
    rows: int,
    shared: tuple[Any, ...],
    monitor: Monitor,
) -> np.ndarray:
    """The outputs for each chunk of `rows`, one below the other."""
    parts = chunks(rows) or [slice(0, 0)]
    outputs = each(function, map(task_of, parts), len(parts), shared, monitor)
    result = np.empty(0)
    for output, part in zip(outputs, parts):
        if part.start == 0:
            result = np.empty((rows, *output.shape[1:]), output.dtype)
        result[part] = output
    return result
