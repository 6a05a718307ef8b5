"""TM line sources over a flat ground that fills y < 0, by Sommerfeld's integrals."""

import numpy as np
from scipy.special import hankel1, jv

from arrays import Array
from disks import Disk, orders_for


def echo(pipe: Disk, k: float, soil_index: complex, sources: Array, receivers: Array) -> Array:
    """What a buried metal disk adds to the field of each source at its own receiver."""
    soil, depth = k * soil_index, -pipe.centre.imag
    orders = orders_for(abs(soil) * pipe.radius)[:, None]

    # The path passes the branch points on the side that makes the waves outgoing.
    step, dip = 0.05, min(2, k)
    reach = abs(soil) + 40 / depth
    along = np.arange(-reach, reach, step)
    bend = np.tanh(2 * along / k)
    across, weights = along - 1j * dip * bend, step * (1 - 2j * dip / k * (1 - bend**2))
    in_air, in_soil = 1j * np.sqrt(across**2 - k**2), 1j * np.sqrt(across**2 - soil**2)
    falling = (1j * (across + 1j * in_soil) / soil) ** orders
    rising = (-1j * (across + 1j * in_soil) / soil) ** orders

    def incident(points: Array) -> Array:
        phases = np.outer(across, pipe.centre.real - points.real) + np.outer(in_air, points.imag) + (in_soil * depth)[:, None]
        return np.asarray(0.5j / np.pi * (falling * weights / (in_air + in_soil)) @ np.exp(1j * phases))

    mirror = (in_soil - in_air) / (in_soil + in_air) * np.exp(2j * in_soil * depth)
    returned = (falling * weights * mirror / (np.pi * in_soil)) @ rising.T
    response = -jv(orders, soil * pipe.radius) / hankel1(orders, soil * pipe.radius)
    strengths = np.linalg.solve(np.eye(len(orders)) - response * returned, response * incident(sources))
    # By reciprocity a receiver hears each outgoing wave as it would send the regular one of the opposite order.
    return np.asarray((-4j * (-1.0) ** orders * incident(receivers)[::-1] * strengths).sum(axis=0))


def surface_wave(k: float, soil_index: complex, distance: float) -> complex:
    """The direct wave between two antennas that lie on the bare ground."""
    soil = k * soil_index
    return complex(0.5j * (soil * hankel1(1, soil * distance) - k * hankel1(1, k * distance)) / ((soil**2 - k**2) * distance))
