"""Echoform on NumPy arrays: the shapes and materials of 2-D bodies, from the waves that they scatter.

`k` holds the wavenumbers. `sources` and `receivers` are each n x 2 positions, or n angles in radians for plane waves and the far field.
A field is `[frequency, source, receiver]`, with the time factor exp(-iwt). A scene is a dict in the form of a scene file, or its path.
"""

import os
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._results import Body, Claim, Jacobian, Plan, Result, plan_of, result_of
from ._runtime import EchoformWarning, InvalidInputError, build, call, numbers

__all__ = [
    "Body",
    "Claim",
    "EchoformWarning",
    "InvalidInputError",
    "Jacobian",
    "Plan",
    "Result",
    "Scene",
    "build",
    "invert",
    "jacobian",
    "plan",
    "simulate",
]

Scene = dict[str, Any] | str | os.PathLike[str]
Calibration = Literal["auto", "none", "frequency", "antenna"]
Walls = Literal["auto", "free", "disk", "ellipse", "rectangle", "polygon"]


def _vector(name: str, values: ArrayLike) -> NDArray[Any]:
    array = numbers(name, values)
    if array.ndim != 1:
        raise InvalidInputError(f"{name} has the shape {array.shape}, but it must have one axis.")
    return array


def _layout(k: ArrayLike, sources: ArrayLike, receivers: ArrayLike) -> tuple[dict[str, NDArray[Any] | None], tuple[int, ...]]:
    """The three arrays, and the shape of their field."""
    arrays = {"k": _vector("k", k), "sources": numbers("sources", sources), "receivers": numbers("receivers", receivers)}
    for name, array in arrays.items():
        if array.shape[1:] not in ((), (2,)):
            raise InvalidInputError(f"{name} has the shape {array.shape}, but it must be n x 2 positions, or n angles.")
    return dict(arrays), tuple(len(array) for array in arrays.values())


def simulate(
    scene: Scene,
    k: ArrayLike,
    sources: ArrayLike,
    receivers: ArrayLike,
    *,
    noise: float = 0.0,
    seed: int = 0,
    tolerance: float | None = None,
    changes: ArrayLike | None = None,
    modes: int = 3,
    threads: int | None = None,
) -> NDArray[np.complex128]:
    """The scattered field.

    `noise` is a share of each frequency's largest modulus, and `tolerance` the relative error, 1e-8 by default.
    `changes` moves the scene first, with an entry for each parameter that `jacobian` names under the same `modes`.
    """
    arrays, shape = _layout(k, sources, receivers)
    arrays["changes"] = None if changes is None else _vector("changes", changes)
    options = {"scene": scene, "noise": noise, "seed": seed, "tolerance": tolerance, "modes": modes, "threads": threads}
    return call("simulate", arrays, dict(options))[1].reshape(shape)


def jacobian(
    scene: Scene,
    k: ArrayLike,
    sources: ArrayLike,
    receivers: ArrayLike,
    *,
    modes: int = 3,
    changes: ArrayLike | None = None,
    tolerance: float | None = None,
    threads: int | None = None,
) -> Jacobian:
    """The derivative of `simulate` for each of its `changes`, at those that are given, or at 0.

    They are each free wall's normal moves up to the Fourier mode `modes`, a polygon's corners, and the materials' values.
    """
    arrays, shape = _layout(k, sources, receivers)
    arrays["changes"] = None if changes is None else _vector("changes", changes)
    names, values = call("jacobian", arrays, {"scene": scene, "modes": modes, "tolerance": tolerance, "threads": threads})
    return Jacobian(values.reshape(*shape, len(names)), names)


def invert(
    field: ArrayLike,
    k: ArrayLike,
    sources: ArrayLike,
    receivers: ArrayLike,
    *,
    model: str = "auto",
    method: Literal["joint", "paper"] = "joint",
    bodies: int | None = None,
    walls: Walls = "auto",
    calibrate: Calibration = "auto",
    constrain: str | None = None,
    initial: Scene | None = None,
    known: Scene | None = None,
    polarisation: Literal["tm", "te"] | None = None,
    background_speed: float | None = None,
    background_loss: float | None = None,
    ground: float | None = None,
    conjugate: bool | None = None,
    total_field: bool = False,
    noise: float | None = None,
    k_min: float | None = None,
    k_max: float | None = None,
    region: tuple[float, float, float, float] | None = None,
    time_limit: float | None = None,
    threads: int | None = None,
    output: str | os.PathLike[str] | None = None,
    force: bool = False,
    resume: bool = False,
) -> Result:
    """The bodies, their shapes and their materials, from a field with NaN where nothing was measured.

    Each keyword is the option of `echoform invert` of that name. `region` is x_min, x_max, y_min, y_max. Only with `output` is a folder
    written, with its report. An answer that is not usable draws an `EchoformWarning`.
    """
    options = {name: value for name, value in locals().items() if name not in ("field", "k", "sources", "receivers")}
    arrays, shape = _layout(k, sources, receivers)
    values = arrays["field"] = numbers("field", field, is_complex=True)
    if values.shape != shape:
        raise InvalidInputError(f"field has the shape {values.shape}, but it must be {shape}: frequency, source, receiver.")
    if not np.iscomplexobj(field):
        raise InvalidInputError("field is real, but it must be complex, with its phase.")
    return result_of(call("invert", arrays, options)[0])


def plan(
    scene: Scene,
    k: ArrayLike,
    sources: ArrayLike,
    receivers: ArrayLike,
    *,
    noise: float,
    measured: ArrayLike | None = None,
    walls: Walls = "auto",
    calibrate: Calibration = "auto",
    constrain: str | None = None,
    threads: int | None = None,
) -> Plan:
    """The interval that each claim would have, with no inversion.

    `measured[source, receiver]` is False for the pairs that will be missing. The other keywords are those of `echoform plan`.
    """
    arrays, shape = _layout(k, sources, receivers)
    if measured is not None:
        mask = np.asarray(measured)
        if mask.dtype != bool or mask.shape not in (shape, shape[1:]):
            raise InvalidInputError(f"measured is {mask.dtype} of the shape {mask.shape}, but it must be bool of the shape {shape[1:]}.")
        arrays["field"] = numbers("measured", np.broadcast_to(np.where(mask, 0, np.nan), shape), is_complex=True)
    options = {"scene": scene, "noise": noise, "walls": walls, "calibrate": calibrate, "constrain": constrain, "threads": threads}
    return plan_of(call("plan", arrays, dict(options))[0])
