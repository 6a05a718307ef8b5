"""Holds what a command wrote against the truth."""

from collections.abc import Callable
from pathlib import Path

import h5py
import numpy as np

from arrays import Array, places, table
from manual import Json, Manual, read_result

# Inputs are seeded, so a value this many standard errors off is a fault and no chance.
MOST_ERRORS = 4


def usable_bodies(manual: Manual, folder: str, *models: str) -> list[Json]:
    result = read_result(folder)
    manual.equal("usable", result["usable"], True)
    bodies: list[Json] = result["bodies"]
    manual.equal("the list of models", [body["model"] for body in bodies], list(models))
    return bodies


def check_value(manual: Manual, values: Json, errors: Json, name: str, truth: float, limit: float) -> None:
    """A value is close to the truth, and its error bar owns up to the rest."""
    value, error = values[name], errors[name]
    manual.check(
        f"{name} is {value:.6g} ± {error:.2g}, within {limit:.2g} and {MOST_ERRORS} errors of {truth:.6g}",
        abs(value - truth) <= min(limit, MOST_ERRORS * error),
    )


def check_material(manual: Manual, medium: Json, share: float, **truths: float) -> None:
    for name, truth in truths.items():
        check_value(manual, medium["material"], medium["standardError"], name, truth, share * truth)


def check_disk(manual: Manual, body: Json, centre: complex, radius: float, share: float) -> None:
    """The share is of the diameter."""
    shape = body["shape"]
    manual.equal("the wall's kind", shape["kind"], "disk")
    for name, truth in [("centreX", centre.real), ("centreY", centre.imag), ("diameter", 2 * radius)]:
        check_value(manual, shape, shape["standardError"], name, truth, share * 2 * radius)


def area_error(found: Array, truth: Array) -> float:
    """Along a level line, the crossings of both outlines bound in turn the stretches that lie inside just one."""

    def covered(outlines: list[Array], level: float) -> float:
        starts, ends = np.concatenate(outlines), np.concatenate([np.roll(outline, 1) for outline in outlines])
        crosses = (starts.imag < level) != (ends.imag < level)
        starts, sides = starts[crosses], (ends - starts)[crosses]
        crossings = np.sort(starts.real + (level - starts.imag) * sides.real / sides.imag)
        return float((crossings[1::2] - crossings[::2]).sum())

    heights = np.concatenate([found, truth]).imag
    levels = np.linspace(heights.min(), heights.max(), 4000)
    return sum(covered([found, truth], level) for level in levels) / sum(covered([truth], level) for level in levels)


def check_outline(manual: Manual, folder: str, truth: Array, limit: float) -> float:
    error = area_error(places(table(Path(folder, "boundary.csv"))), truth)
    manual.below("the area error of boundary.csv", error, limit)
    manual.near("the area error in result.json", read_result(folder)["areaError"], error, 0.1)
    return error


def measurements(path: str) -> list[tuple[float, Array, Array, Array]]:
    """For each frequency of an HDF5 file: k, and each measurement's source, receiver and value. A plane wave is its angle."""

    def probes(group: h5py.Group, role: str) -> Array:
        angles, x, y = group[f"{role}s"][:][group[f"{role}_index"][:]].T
        return np.asarray(x + 1j * y if np.isnan(angles).all() else angles)

    with h5py.File(path) as file:
        groups = file["frequencies"].values()
        return [(float(group["k"][()]), probes(group, "source"), probes(group, "receiver"), group["field"][:]) for group in groups]


def each_pair(solve: Callable[[Array, Array], Array], sources: Array, receivers: Array) -> Array:
    """Picks the listed pairs from a solver that gives every [source, receiver]."""
    distinct_sources, source_index = np.unique(sources, return_inverse=True)
    distinct_receivers, receiver_index = np.unique(receivers, return_inverse=True)
    return np.asarray(solve(distinct_sources, distinct_receivers)[source_index, receiver_index])


def check_simulation(manual: Manual, fields: list[tuple[Array, Array]], noise: float) -> None:
    """Simulated and exact fields, at each frequency, differ by the noise that was asked for and by nothing else."""
    differences = np.concatenate([(simulated - exact) / abs(exact).max() for simulated, exact in fields])
    # The root mean square of n complex normal values has a standard deviation of 1/(2√n).
    chance = round(MOST_ERRORS / (2 * np.sqrt(len(differences))), 3)
    manual.near("the simulation's distance from the exact field", float(np.sqrt(np.mean(abs(differences) ** 2))), noise, chance)
