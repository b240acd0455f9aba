"""Run gwr:gwr on the bundled sample through qgis_process, from the zip, in a throw-away profile."""

from __future__ import annotations

import re
import shutil
import sys
import tempfile
from pathlib import Path

from build_zip import ROOT
from qgis_session import make_profile, qgis_process, start_qgis

FOLDER = ROOT / "build" / "demo"


def main() -> None:
    shutil.rmtree(FOLDER, ignore_errors=True)
    FOLDER.mkdir(parents=True)
    package, report, picture = (FOLDER / name for name in ("gwr.gpkg", "report.html", "map.png"))
    with tempfile.TemporaryDirectory() as scratch:
        home = Path(scratch)
        sample = make_profile(home) / "resources" / "sample" / "synthetic_city.geojson"
        fields = ("DEPENDENT=price", "EXPLANATORY=green;income;graduates")
        outputs = (f"OUTPUT={package}", f"REPORT={report}")
        done = qgis_process(home, "run", "gwr:gwr", "--", f"INPUT={sample}", *fields, *outputs)
        if done.returncode or not report.exists():
            sys.exit(done.stdout + done.stderr)
        print(
            re.sub(
                r"\n{3,}", "\n\n", re.sub(r"\.*(\d+\.{3})+\d*|\.{2,}\d*| - done\.", "", done.stdout)
            )
        )
        application = start_qgis(home)
        from map_image import export_map
        from qgis.core import QgsVectorLayer

        export_map(QgsVectorLayer(str(package)), "GWR of price", picture)
        application.exitQgis()
    print("The sample is synthetic: it describes no real place.")
    print(f"GeoPackage: {package}\nReport:     {report}\nMap:        {picture}")


if __name__ == "__main__":
    main()
