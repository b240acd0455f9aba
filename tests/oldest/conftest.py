"""These tests run on the plugin as it ships, under the packages of requirements-oldest.txt."""

import sys

from build_zip import ROOT

sys.path.insert(0, str(ROOT / "build" / "plugins"))
