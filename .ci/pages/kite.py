"""The penetrable kite under plane waves, by the method of fundamental solutions, which stays exact up to the wall."""

import numpy as np
from scipy.linalg import lstsq
from scipy.special import hankel1, j0, y0

from arrays import Array

POLES = 400
# The poles lie on the wall's continuation to complex parameters, short of where that folds over.
POLE_OFFSET = 0.08


def wall(parameter: Array) -> Array:
    return np.asarray(np.cos(parameter) + 0.65 * np.cos(2 * parameter) - 0.65 + 1.5j * np.sin(parameter))


def normal(parameter: Array) -> Array:
    tangent = -np.sin(parameter) - 1.3 * np.sin(2 * parameter) + 1.5j * np.cos(parameter)
    return np.asarray(-1j * tangent / abs(tangent))


def turn(count: int) -> Array:
    return np.linspace(0, 2 * np.pi, count, endpoint=False)


def contains(points: Array) -> Array:
    sine_squared = (points.imag / 1.5) ** 2
    return np.asarray((points.real + 1.3 * sine_squared) ** 2 + sine_squared < 1)


def radiated(k: complex, poles: Array, strengths: Array, points: Array) -> Array:
    def hankel(distances: Array) -> Array:
        # The real functions are several times as fast, which counts on a whole grid.
        return np.asarray(j0(k.real * distances) + 1j * y0(k.real * distances) if k.imag == 0 else hankel1(0, k * distances))

    return np.concatenate([hankel(abs(part[:, None] - poles)) @ strengths for part in np.array_split(points, 1 + len(points) // 2000)])


class Solution:
    """Fields are [point, wave]. The weight multiplies the normal derivative inside."""

    def __init__(self, k: float, index: complex, weight: complex, angles: Array) -> None:
        self.k, self.index, self.weight, self.angles = k, index, weight, angles
        self.inner_poles, self.outer_poles = wall(turn(POLES) + 1j * POLE_OFFSET), wall(turn(POLES) - 1j * POLE_OFFSET)
        self.strengths = lstsq(*self.conditions(turn(3 * POLES // 2)), lapack_driver="gelsy")[0]
        # Both sides solve their equations exactly, so the jump between the fitted points is all of the error.
        matrix, wanted = self.conditions(turn(POLES + 1) + 0.001)
        self.largest_jump = float(abs(matrix @ self.strengths - wanted).max())

    def conditions(self, parameter: Array) -> tuple[Array, Array]:
        points, normals = wall(parameter), normal(parameter)[:, None]

        def traces(index: complex, weight: complex, poles: Array) -> Array:
            offsets = points[:, None] - poles
            phases = self.k * index * abs(offsets)
            return np.vstack([hankel1(0, phases), -weight * index * hankel1(1, phases) * (offsets / normals).real / abs(offsets)])

        incident = self.incident(points)
        slope = 1j * (np.exp(1j * self.angles) / normals).real * incident
        matrix = np.hstack([-traces(1, 1, self.inner_poles), traces(self.index, self.weight, self.outer_poles)])
        return matrix, np.vstack([incident, slope])

    def incident(self, points: Array) -> Array:
        return np.asarray(np.exp(1j * self.k * np.outer(points, np.exp(-1j * self.angles)).real))

    def scattered(self, points: Array) -> Array:
        return radiated(self.k, self.inner_poles, self.strengths[:POLES], points)

    def total(self, points: Array) -> Array:
        field, inside = self.incident(points), contains(points)
        field[~inside] += self.scattered(points[~inside])
        field[inside] = radiated(self.k * self.index, self.outer_poles, self.strengths[POLES:], points[inside])
        return field
