"""The plugin on machines with broken packages, and through an upgrade. Each has its own QGIS."""

import subprocess
import sys

import pytest
from build_zip import ROOT
from qgis_session import environment

START = """
import sys
from pathlib import Path
sys.path.insert(0, {scripts!r})
{before}
from qgis_session import start_qgis
application = start_qgis(Path({home!r}))
import processing
from qgis import core, utils

def fit():
    values = {{**{city!r}, "OUTPUT": "memory:", "REPORT": "TEMPORARY_OUTPUT"}}
    values.update(EXPLANATORY=["green"], BANDWIDTH=60)
    try:
        return Path(processing.run("gwr:gwr", values)["REPORT"]).read_text()
    except core.QgsProcessingException as error:
        return str(error)
"""
BREAK = """
class Broken:
    def find_spec(self, name, *_):
        if name == {module!r}:
            raise {error}
sys.meta_path.insert(0, Broken())
"""


def in_a_new_qgis(script, home, city, before=""):
    start = START.format(scripts=str(ROOT / "scripts"), home=str(home), city=city, before=before)
    done = subprocess.run(
        [sys.executable, "-c", f"{start}{script}\nsys.stdout.flush(); import os; os._exit(0)"],
        env=environment(home),
        capture_output=True,
        text=True,
        timeout=120,
    )
    assert done.returncode == 0, done.stderr
    assert "Traceback" not in done.stdout
    return done.stdout


@pytest.mark.parametrize(
    ("before", "expected"),
    [
        ("sys.modules['numpy'] = None", ["numpy, which is missing", "python3-numpy"]),
        ("sys.modules['scipy'] = None", ["scipy, which is missing", "python3-scipy"]),
        (
            BREAK.format(module="scipy.spatial", error="ValueError('dtype size changed')"),
            ["scipy, which is installed but fails to load (dtype size changed)", "python3-scipy"],
        ),
        (
            BREAK.format(module="matplotlib.ft2font", error="OSError('no libfreetype')"),
            ["no charts", "no libfreetype", "What we found", 'class="figure"'],
        ),
    ],
    ids=["no numpy", "no scipy", "broken scipy", "broken matplotlib"],
)
def test_a_missing_or_broken_package_is_named_with_its_cure(before, expected, city, tmp_path):
    said = in_a_new_qgis("print(fit())", tmp_path, city, before)
    assert not [phrase for phrase in expected if phrase not in said]


UPGRADE = """
def ours():
    return [name for name in sys.modules if name.partition(".")[0] == "gwr_toolbox"]

def upgrade(old, new):
    for path in Path(utils.plugin_paths[0]).rglob("*.py"):
        path.write_text(path.read_text().replace(old, new))
    assert utils.loadPlugin("gwr_toolbox") and utils.startProcessingPlugin("gwr_toolbox")
    assert new in fit()

assert not [name for name in sys.modules if name.startswith(("scipy", "matplotlib"))]
assert "Geographically weighted regression" in fit()
assert utils.unloadPlugin("gwr_toolbox")
assert not ours(), ours()
assert core.QgsApplication.processingRegistry().providerById("gwr") is None
upgrade("Geographically weighted regression", "The second version")

# The first release's unloading leaves its models behind.
left = {name: sys.modules[name] for name in ours() if ".gwr_plugin.models." in name}
assert left and utils.unloadPlugin("gwr_toolbox")
sys.modules.update(left)
upgrade("The second version", "The very latest version")
"""


def test_an_upgrade_without_a_restart_runs_only_the_new_code(city, tmp_path):
    in_a_new_qgis(UPGRADE, tmp_path, city)
