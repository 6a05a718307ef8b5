"""The field of disks, by Bessel series and Graf's addition theorem. Points are complex numbers, and time goes as exp(-iωt)."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from scipy.special import h1vp, hankel1, jv, jvp

from arrays import Array

LIGHT_SPEED = 299792458
VACUUM_PERMITTIVITY = 8.8541878128e-12


@dataclass(frozen=True)
class Disk:
    """The index and the density are relative to the background's. With no index the field is 0 on the wall."""

    centre: complex
    radius: float
    index: complex | None = None
    density: complex = 1
    inside: "Disk | None" = None


def conductor_index(permittivity: float, conductivity: float, frequency: float) -> complex:
    return complex(np.sqrt(permittivity + 1j * conductivity / (2 * np.pi * frequency * VACUUM_PERMITTIVITY)))


def ring(count: int, radius: float, first_angle: float = 0) -> Array:
    return np.asarray(radius * np.exp(1j * (first_angle + 2 * np.pi * np.arange(count) / count)))


def orders_for(size: float) -> Array:
    """Enough cylindrical waves for a disk whose radius is that many radians."""
    highest = int(size + 3 * size ** (1 / 3)) + 5
    return np.arange(-highest, highest + 1)


def translation(function: Callable[[Array, complex], Array], k: complex, move: complex, orders: Array) -> Array:
    steps = orders[None, :] - orders[:, None]
    return np.asarray(function(steps, k * abs(move)) * np.exp(1j * steps * np.angle(move)))


def response(disk: Disk, k: float, orders: Array, host_index: complex = 1, host_density: complex = 1) -> Array:
    """The matrix that takes the regular waves about the centre to the outgoing ones."""
    outer = k * host_index * disk.radius
    regular, outgoing = np.diag(jv(orders, outer)), np.diag(hankel1(orders, outer))
    if disk.index is None:
        return -np.linalg.solve(outgoing, regular)

    inner = k * disk.index * disk.radius
    value, slope = np.diag(jv(orders, inner)), np.diag(jvp(orders, inner))
    if disk.inside:
        move = disk.inside.centre - disk.centre
        echo = response(disk.inside, k, orders, disk.index, disk.density)
        echo = translation(jv, k * disk.index, -move, orders) @ echo @ translation(jv, k * disk.index, move, orders)
        value = value + hankel1(orders, inner)[:, None] * echo
        slope = slope + h1vp(orders, inner)[:, None] * echo
    admittance = disk.index * host_density / (host_index * disk.density) * slope @ np.linalg.inv(value)
    return np.linalg.solve(np.diag(h1vp(orders, outer)) - admittance @ outgoing, admittance @ regular - np.diag(jvp(orders, outer)))


def scattered(disks: Sequence[Disk], k: float, sources: Array, receivers: Array) -> Array:
    """The field [source, receiver]. Complex sources are the places of line sources, and real ones the angles of plane waves."""
    orders = orders_for(k * max(disk.radius for disk in disks))

    def waves(disk: Disk, points: Array, sign: int) -> Array:
        offsets = points - disk.centre
        return np.asarray(hankel1(orders[:, None], k * abs(offsets)) * np.exp(sign * 1j * orders[:, None] * np.angle(offsets)))

    def incident(disk: Disk) -> Array:
        if np.iscomplexobj(sources):
            return 0.25j * waves(disk, sources, -1)
        return np.asarray(np.exp(1j * k * (disk.centre * np.exp(-1j * sources)).real + 1j * orders[:, None] * (np.pi / 2 - sources)))

    def coupling(disk: Disk, own: Array, other: Disk) -> Array:
        return np.eye(len(orders)) if other is disk else -own @ translation(hankel1, k, disk.centre - other.centre, orders)

    responses = [(disk, response(disk, k, orders)) for disk in disks]
    system = np.block([[coupling(disk, own, other) for other in disks] for disk, own in responses])
    strengths = np.linalg.solve(system, np.vstack([own @ incident(disk) for disk, own in responses]))
    return np.asarray(strengths.T @ np.vstack([waves(disk, receivers, 1) for disk in disks]))


def direct(k: float, sources: Array, receivers: Array) -> Array:
    """The field of line sources in empty space, and 0 where an antenna would hear itself."""
    distances = abs(sources[:, None] - receivers)
    return np.where(distances > 0, 0.25j * hankel1(0, k * distances), 0)
