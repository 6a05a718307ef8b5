"""Runs every case, or those that are named, each in a folder of its own. A whole run also fails for a command that none has run."""

import os
import sys
import time
import traceback
from pathlib import Path

import bench
import captures
import elsewhere
import own_data
import readme
import walk_throughs
from manual import Manual


def main(tool: str, *names: str) -> int:
    manual, scratch = Manual(Path(__file__).resolve().parents[2], Path(tool).resolve()), Path.cwd()
    cases = {case.__name__: case for case in [*readme.CASES, *walk_throughs.CASES, *own_data.CASES, *bench.CASES, *captures.CASES]}
    if not set(names) <= set(cases):
        sys.exit(f"The cases are: {', '.join(cases)}")
    for name in names or cases:
        started = time.monotonic()
        (scratch / name).mkdir()
        os.chdir(scratch / name)
        try:
            cases[name](manual)
        except Exception:  # One broken case must not hide the others.
            manual.check(f"{name} runs to its end\n{traceback.format_exc()}", False)
        print(f"{name}: {time.monotonic() - started:.0f} s\n")
    if not names:
        elsewhere.check_nothing_is_left(manual)
    print(f"{manual.passed} passed, {manual.failed} failed")
    return int(manual.failed > 0)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
