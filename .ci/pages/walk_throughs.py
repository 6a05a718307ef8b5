"""The walk-throughs: their simulated data, their answers, and the lines that the page quotes."""

import re

import numpy as np

import ground
import printed
from answers import check_disk, check_material, check_simulation, each_pair, measurements, usable_bodies
from arrays import Array
from disks import LIGHT_SPEED, Disk, conductor_index, scattered
from manual import Manual, read_result

PAGE = "docs/walk-throughs.md"


def follow(manual: Manual, scene: str, found: str) -> None:
    # The block runs whole, so a command that was added to it would otherwise pass with nothing checked.
    manual.equal("the list of commands", re.findall(r"\bechoform (\S+)", manual.find(PAGE, scene).text), ["simulate", "invert"])
    output = manual.run(PAGE, scene)
    printed.check_quotation(manual, PAGE, found, output)


def microwave_ring(manual: Manual) -> None:
    follow(manual, "ring.json", "a dielectric disk")
    rod = Disk(0.01 + 0.005j, 0.012, 3**0.5)
    foam = Disk(0, 0.035, 1.5**0.5, inside=rod)

    def exact(k: float, sources: Array, receivers: Array) -> Array:
        return each_pair(lambda *probes: scattered([foam], k, *probes), sources, receivers)

    check_simulation(manual, [(field, exact(k, sources, receivers)) for k, sources, receivers, field in measurements("ring.h5")], 0.01)
    bodies = usable_bodies(manual, "ring", "dielectric", "dielectric")
    manual.equal("the list of parents", [body["parent"] for body in bodies], [None, 0])
    for body, disk, permittivity in zip(bodies, [foam, rod], [1.5, 3], strict=True):
        check_disk(manual, body, disk.centre, disk.radius, 0.02)
        check_material(manual, body, 0.02, permittivity=permittivity)


def solid_in_a_tank(manual: Manual) -> None:
    follow(manual, "tank.json", "a solid disk")
    (body,) = usable_bodies(manual, "tank", "elastic")
    check_disk(manual, body, 0.002 - 0.001j, 0.008, 0.01)
    check_material(manual, body, 0.01, speedRatio=1.84, shearRatio=0.92, densityRatio=1.19)


def buried_pipe(manual: Manual) -> None:
    follow(manual, "pipe.json", "a metal disk")
    pipe = Disk(0.1 - 0.25j, 0.05)
    fields = [
        (field, ground.echo(pipe, k, conductor_index(6, 0.005, k * LIGHT_SPEED / (2 * np.pi)), sources, receivers))
        for k, sources, receivers, field in measurements("pipe.h5")
    ]
    check_simulation(manual, fields, 0.005)
    (body,) = usable_bodies(manual, "pipe", "sound-soft")
    check_disk(manual, body, pipe.centre, pipe.radius, 0.05)
    manual.near("the cover", body["cover"], 0.2, 0.02)
    soil = read_result("pipe")["ground"]
    check_material(manual, soil, 0.02, permittivity=6)
    check_material(manual, soil, 0.05, conductivity=0.005)


CASES = [microwave_ring, solid_in_a_tank, buried_pipe]
