"""What a call from Python costs beyond its solve: the time of problems whose solve is next to nothing."""

import timeit
from collections.abc import Callable

import echoform
import numpy as np

DISK = {"bodies": [{"boundary": {"centre": [0, 0], "radius": 1}, "model": "sound-soft"}]}
TURN = np.linspace(0, 2 * np.pi, 64, endpoint=False)
CALLS: dict[str, Callable[[], object]] = {
    "simulate, one value": lambda: echoform.simulate(DISK, [0.1], [0], [0], tolerance=1e-2),
    "jacobian, one row": lambda: echoform.jacobian(DISK, [0.1], [0], [0], modes=0, tolerance=1e-2),
    "simulate, 64 x 64 values": lambda: echoform.simulate(DISK, [0.1], TURN, TURN, tolerance=1e-2),
}

for name, call in CALLS.items():
    print(f"{name}: {1e3 * np.median(timeit.repeat(call, number=1, repeat=2000)):.2f} ms, with the solve")
