"""Retake the tutorial's pictures in the real QGIS window: screenshots.py FOLDER."""

from __future__ import annotations

import sys
import tempfile
from pathlib import Path

from build_zip import zip_path
from qgis_session import run_in_window


def main() -> None:
    folder = Path(sys.argv[1]).resolve()
    folder.mkdir(parents=True, exist_ok=True)
    script = Path(__file__).with_name("tutorial_tour.py")
    with tempfile.TemporaryDirectory() as home:
        done = run_in_window(Path(home), script, GWR_PICTURES=str(folder), GWR_ZIP=str(zip_path()))
    if done.returncode:
        sys.exit(done.stdout + done.stderr)


if __name__ == "__main__":
    main()
