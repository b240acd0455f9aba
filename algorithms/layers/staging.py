"""Files are written in a hidden folder beside their place, and swapped in when all are whole."""

from __future__ import annotations

import shutil
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from .location import Location


def new_stage(path: Path) -> Path:
    """An empty folder on the same disk as `path`, whose own folder may not exist yet."""
    parent = next(folder for folder in path.resolve().parents if folder.exists())
    # Not mkdtemp: on Windows its files would stay private to their writer once moved.
    stage = parent / f".gwr-{uuid.uuid4().hex[:8]}"
    stage.mkdir()
    return stage


@contextmanager
def swapping_files(stage: Path, place: Location) -> Iterator[None]:
    """Put the stage's files in place of the earlier ones, and undo that if the block fails."""
    place = Location(place.path.resolve())  # a link stays a link
    folder, new = place.path.parent, sorted(stage.iterdir())
    clashing = (folder / path.name for path in new if (folder / path.name).exists())
    earlier = list(dict.fromkeys([*place.existing_files(), *clashing]))
    folder.mkdir(parents=True, exist_ok=True)
    for path in new:
        with suppress(OSError):  # there is no earlier file, or its disk has no modes
            shutil.copymode(folder / path.name, path)
    aside, moved = new_stage(place.path), []
    moves = [(path, aside / path.name) for path in earlier]
    moves += [(path, folder / path.name) for path in new]
    try:
        for source, target in moves:
            source.replace(target)
            moved.append((source, target))
        yield
    except BaseException:
        for source, target in reversed(moved):
            target.replace(source)
        aside.rmdir()  # not reached if a file couldn't be put back, so that it isn't lost
        raise
    shutil.rmtree(aside, ignore_errors=True)


def is_held_open(place: Location) -> bool:
    """Windows won't rename a file that a program has open, not even to its own name."""
    try:
        for path in place.existing_files():
            path.replace(path)
    except PermissionError:
        return True
    return False
