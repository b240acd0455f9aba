"""Run gwr:effects, then gwr:gwr, on the sample: through qgis_process, from the zip, afresh."""

from __future__ import annotations

import re
import shutil
import sys
import tempfile
from pathlib import Path

from build_zip import ROOT
from qgis_session import make_profile, qgis_process

FOLDER = ROOT / "build" / "demo"


def run(home: Path, algorithm: str, **parameters: object) -> None:
    settings = (f"{name}={value}" for name, value in parameters.items())
    done = qgis_process(home, "run", algorithm, "--", *settings)
    if done.returncode:
        sys.exit(done.stdout + done.stderr)
    log = re.sub(r"\.*(\d+\.{3})+\d*|\.{2,}\d*| - done\.", "", done.stdout)
    print(f"===== {algorithm} =====", re.sub(r"\n{3,}", "\n\n", log))


def main() -> None:
    shutil.rmtree(FOLDER, ignore_errors=True)
    FOLDER.mkdir(parents=True)
    with tempfile.TemporaryDirectory() as scratch:
        home = Path(scratch)
        sample = make_profile(home) / "resources" / "sample" / "synthetic_city.geojson"
        fields = {"INPUT": sample, "DEPENDENT": "price", "EXPLANATORY": "green;income;graduates"}
        for name in ("effects", "gwr"):
            layer = FOLDER / f"{name}.gpkg"
            run(home, f"gwr:{name}", **fields, OUTPUT=layer, REPORT=layer.with_suffix(".html"))
            run(home, "gwr:figure", INPUT=layer, OUTPUT=layer.with_suffix(".png"))
    print("The sample is synthetic: it describes no real place. Layers, reports and figures:")
    print(*sorted(FOLDER.iterdir()), sep="\n")


if __name__ == "__main__":
    main()
