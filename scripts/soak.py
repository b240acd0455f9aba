"""Many runs and cancels in the real QGIS window, while the map is drawn: soak.py [ROUNDS]."""

from __future__ import annotations

import sys
import tempfile
from pathlib import Path

from qgis_session import run_in_window

_SECONDS_A_ROUND = 60


def main() -> None:
    rounds = int(sys.argv[1]) if len(sys.argv) > 1 else 50
    script = Path(__file__).with_name("soak_in_window.py")
    with tempfile.TemporaryDirectory() as home:
        done = run_in_window(Path(home), script, rounds * _SECONDS_A_ROUND, GWR_ROUNDS=str(rounds))
        log = Path(home) / "soak.log"
        print(log.read_text(encoding="utf-8") if log.exists() else "", end="")
    if done.returncode:
        sys.exit(f"{done.stdout}{done.stderr}The soak failed, with status {done.returncode}.")


if __name__ == "__main__":
    main()
