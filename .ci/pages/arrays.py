"""What the reference solvers and the checks share about arrays."""

from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]


def with_noise(field: Array, level: float) -> Array:
    """Complex noise of that share of the largest modulus at each frequency, which is the first axis."""
    random = np.random.default_rng(1)
    noise = (random.normal(size=field.shape) + 1j * random.normal(size=field.shape)) / np.sqrt(2)
    return np.asarray(field + level * abs(field).max(axis=(1, 2), keepdims=True) * noise)


def pairs(points: Array) -> Array:
    return np.column_stack([points.real, points.imag])


def table(path: str | Path) -> Array:
    """A CSV of numbers, by its columns' names."""
    with Path(path).open(encoding="utf-8") as file:
        return np.loadtxt(file, delimiter=",", dtype=[(name, float) for name in file.readline().strip().split(",")], ndmin=1)


def places(rows: Array) -> Array:
    return np.asarray(rows["x"] + 1j * rows["y"])
