"""The commands that need no file of the user's: the README's airplane and kite, and `verify`."""

import csv
import re
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
from scipy.spatial import KDTree

import kite
import printed
from answers import check_material, check_outline, check_simulation, each_pair, measurements, usable_bodies
from arrays import Array, pairs, places, table
from manual import Json, Manual

PAGE = "README.md"
FEWEST_CHECKS = 245
PAPER_SPEED, PAPER_DENSITY = 0.5, 1.2 / 0.7
KITE = kite.wall(kite.turn(4000))


def from_the_wall(points: Array) -> Array:
    return np.asarray(KDTree(pairs(KITE)).query(pairs(points))[0])


def check_summary(manual: Manual, output: str, body: Json, area_error: float) -> None:
    """The terminal tells what the files hold."""
    manual.near("the printed area error", printed.numbers("area error", output)[0], area_error, 0.1)
    for name in ["delta", "speedRatio", "densityRatio"]:
        value, error = printed.numbers(name, output)[:2]
        manual.check(f"the printed {name} is that of result.json", abs(value - body["material"][name]) <= error / 10)


def airplane(manual: Manual) -> None:
    output = manual.run(PAGE, "simulate --shape airplane-detailed")
    # There are 10 k directions and as many receivers.
    count = sum((5 * step) ** 2 for step in range(2, 81))
    manual.equal("the count of measurements and frequencies", printed.numbers("wrote", output)[:2], [count, 79])
    delta = 40 * 3**0.5

    output = manual.run(PAGE, "-o default")
    (body,) = usable_bodies(manual, "default", "transmission")
    # Only the tool has the airplane's outline. Its measure of area is held against our own on the kite.
    manual.below("the area error", body["areaError"], 1e-3)
    check_summary(manual, output, body, body["areaError"])
    check_material(manual, body, 0.003, delta=delta, speedRatio=PAPER_SPEED, densityRatio=PAPER_DENSITY)

    output = manual.run(PAGE, "--method paper")
    (body,) = usable_bodies(manual, "paper", "abv")
    # The default's outline is several times closer, so it can stand for the truth.
    check_summary(manual, output, body, check_outline(manual, "paper", places(table("default/boundary.csv")), 6e-3))
    # The model is only asymptotic, and these two are all that it can tell of a fluid.
    manual.near("delta", body["material"]["delta"], delta, 0.1)
    manual.near("impedanceRatio", body["material"]["impedanceRatio"], PAPER_SPEED * PAPER_DENSITY, 0.1)


def exact_kite(k: float, angles: Array, receivers: Array) -> Array:
    loss = 1 + 4j / k

    def solve(angles: Array, receivers: Array) -> Array:
        return kite.Solution(k, loss**0.5 / PAPER_SPEED, 1 / (PAPER_DENSITY * loss), angles).scattered(receivers).T

    return each_pair(solve, angles, receivers)


def check_kite_image(manual: Manual) -> None:
    output = manual.run(PAGE, "image kite.h5")
    # The kite absorbs, so its echoes come from its wall.
    half_wavelength = round(np.pi / 10, 2)
    spots = np.array(printed.points("brightest at", output) + printed.points("then at", output))
    manual.below("the printed spots' distance from the wall", from_the_wall(spots).max(), half_wavelength)
    image = table("kite-image/image.csv")
    manual.below("the first one's from the brightest cell", abs(places(image)[image["back_propagation"].argmax()] - spots[0]), 0.06)

    cells = table("kite-image/map.csv")
    inside, distances = kite.contains(places(cells)), from_the_wall(places(cells))
    contrast = abs(cells["index_re"] + 1j * cells["index_im"] - 1)
    # A cell is 0.1 wide, and the contrast is about 1. No wave gets through the kite, so the map may fill the hollow between its wings.
    in_hollow = (cells["x"] > KITE.real.min()) & (cells["x"] < -1) & (abs(cells["y"]) < 1.3)
    manual.below("the map's largest contrast around the kite", contrast[~inside & ~in_hollow & (distances > 0.2)].max(), 0.5)
    manual.below("its median there", float(np.median(contrast[~inside])), 0.02)
    manual.check("the tool says that its values there mean nothing", "a hollow may be filled" in output)
    manual.check("the map fills the kite", contrast[inside & (distances > 0.1)].min() > 0.5)
    manual.near("its speed inside", float(np.median(cells["speed_ratio"][inside & (distances > 0.1)])), PAPER_SPEED, 0.1)


def check_kite_copy(manual: Manual, original: list[tuple[float, Array, Array, Array]]) -> None:
    manual.run(PAGE, "convert kite.h5")
    copy = table("kite.csv")
    columns = [copy["k"], copy["incident_angle"], copy["receiver_x"] + 1j * copy["receiver_y"], copy["re"] + 1j * copy["im"]]
    rows = np.hstack([np.broadcast_arrays(*frequency) for frequency in original])
    manual.check(f"the copy has every digit of the {rows.shape[1]} rows, in order", np.array_equal(columns, rows))

    Path("data.h5").symlink_to("kite.h5")
    names, first = manual.run_python("docs/files.md", "import h5py"), copy["k"] == 1
    manual.check(
        "the example in h5py reads the same angles and values",
        np.array_equal([names["angles"], names["field"]], [columns[1][first], columns[3][first]]),
    )


def kite_measurements(manual: Manual) -> None:
    manual.run(PAGE, "simulate --shape kite")
    data = measurements("kite.h5")
    manual.check("k runs from 1 to 10 by halves", [k for k, *_ in data] == list(np.arange(1, 10.5, 0.5)))
    check_simulation(manual, [(field, exact_kite(k, angles, receivers)) for k, angles, receivers, field in data[::9]], 0.02)

    output = manual.run(PAGE, "invert kite.h5")
    (body,) = usable_bodies(manual, "kite", "transmission")
    check_summary(manual, output, body, check_outline(manual, "kite", KITE, 5e-3))
    check_material(manual, body, 0.01, delta=4, speedRatio=PAPER_SPEED, densityRatio=PAPER_DENSITY)
    check_kite_image(manual)
    check_kite_copy(manual, data)


def kite_field(manual: Manual) -> None:
    manual.run(PAGE, "echoform field")
    grid, exact = table("kite-field/field.csv"), kite.Solution(12, 3**0.5, 1, np.zeros(1))
    manual.below("the reference's own jump across the wall", exact.largest_jump, 1e-7)
    points = places(grid)
    manual.equal("the count of points", len(np.unique(points)), 300 * 300)
    errors = abs(grid["re"] + 1j * grid["im"] - exact.total(points)[:, 0])
    inside, close = kite.contains(points), from_the_wall(points) < 0.02
    for name, part in [("inside", inside & ~close), ("outside", ~inside & ~close), ("within 0.02 of the wall", close)]:
        # The default tolerance is 1e-6 of a field that reaches about 4.
        manual.below(f"the largest error at {part.sum()} points {name}", errors[part].max(), 4e-6)


def verify(manual: Manual) -> None:
    # The two pages give one command, which is too slow to run twice.
    manual.equal("the README's command", manual.find(PAGE, "echoform verify").text, manual.find("docs/verification.md", "verify").text)
    output = manual.run(PAGE, "echoform verify")
    suites = ElementTree.parse("echoform-verify/junit.xml").getroot()
    manual.equal("JUnit's count of tests", [int(suites.attrib["tests"]), len(suites.findall("*/testcase"))], [output.count("pass  ")] * 2)
    with Path("echoform-verify/checks.csv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    manual.equal("the count of lines that pass", len(re.findall("^pass ", output, re.MULTILINE)), len(rows))
    manual.check(f"it says that all {len(rows)} passed", f"\n{len(rows)} passed, 0 failed" in output)
    # The kernels are checked at each vector width that the processor has, so only the others have one count everywhere.
    count = sum(row["group"] != "kernels" for row in rows)
    manual.check(f"{count} checks are not of kernels, at least {FEWEST_CHECKS}", count >= FEWEST_CHECKS)


CASES = [airplane, kite_measurements, kite_field, verify]
