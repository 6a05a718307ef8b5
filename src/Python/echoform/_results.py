"""What the calls give back."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray


class Jacobian(NamedTuple):
    """`values[frequency, source, receiver, parameter]`, and the parameters' names."""

    values: NDArray[np.complex128]
    parameters: list[str]


@dataclass(frozen=True)
class Claim:
    """One statement with its 95% interval. An end is None where the data sets no bound. An open claim has a cause and a reason."""

    name: str
    value: float
    low: float | None
    high: float | None
    established: bool
    body: int | None = None
    cause: str | None = None
    reason: str | None = field(default=None, repr=False)


@dataclass(frozen=True)
class Body:
    """A body of the best fit. Its claims say how far to trust each number. `boundary` is n x 2, counter-clockwise."""

    model: str
    kind: str
    material: dict[str, float]
    parent: int | None
    boundary: NDArray[np.float64] = field(repr=False)
    boundary_errors: NDArray[np.float64] = field(repr=False)


@dataclass(frozen=True)
class Plan:
    """The claims to expect. `json` is what the tool would write."""

    usable: bool
    claims: list[Claim]
    warnings: list[str]
    json: dict[str, Any] = field(repr=False)

    def claim(self, name: str, body: int | None = None) -> Claim:
        """The claim of this name. `body` may be left out where only one has it."""
        found = [claim for claim in self.claims if claim.name == name and body in (None, claim.body)]
        if len(found) != 1:
            known = ", ".join(claim.name if claim.body is None else f"{claim.body}.{claim.name}" for claim in self.claims)
            raise KeyError(f"{len(found)} claims are named {name}{'' if body is None else f' in body {body}'}. There are: {known}")
        return found[0]


@dataclass(frozen=True)
class Result(Plan):
    """An inversion's claims and bodies. `json` is its result.json, and serves as a scene."""

    bodies: list[Body]


def plan_of(json: dict[str, Any]) -> Plan:
    return Plan(json["usable"], [Claim(**claim) for claim in json["claims"]], json["warnings"], json)


def result_of(json: dict[str, Any]) -> Result:
    bodies = [
        Body(
            body["model"],
            body["shape"]["kind"],
            body["material"],
            body["parent"],
            np.array(body["boundary"]["points"]),
            np.array(body["wallErrors"], float),
        )
        for body in json["bodies"]
        if not body.get("known")
    ]
    return Result(**vars(plan_of(json)), bodies=bodies)
