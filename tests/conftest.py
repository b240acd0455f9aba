"""Where the tests find the code, and the data that isn't ours."""

import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
sys.path[:0] = [
    str(ROOT),
    str(ROOT / "scripts"),
    str(ROOT / "tests"),
    str(ROOT / "tests" / "engine"),
]
