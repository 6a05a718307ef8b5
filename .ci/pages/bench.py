"""The pages on comparing, planning, batches and arrays."""

import csv
import json
from pathlib import Path

import numpy as np
from scipy.io import loadmat

import printed
from manual import Manual, read_result


def rows_of(path: str) -> list[dict[str, str]]:
    with Path(path).open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def comparing(manual: Manual) -> None:
    page = "docs/regression.md"
    manual.check(
        "a converted file gives the same answer", printed.after("same", manual.run(page, "compare before after")).startswith("yes")
    )
    manual.check(
        "its permittivity was compared", any(row["name"] == "0.permittivity" for row in rows_of("echoform-compare/differences.csv"))
    )
    for words in ["-o last", "-o next"]:
        manual.run(page, words)
    manual.check("two verifications agree", printed.after("same", manual.run(page, "compare last")).startswith("yes"))


def planning(manual: Manual) -> None:
    manual.run("docs/planning.md", "echoform plan")
    steps = json.loads(Path("echoform-plan/plan.json").read_text(encoding="utf-8"))["sweep"]["steps"]
    widths = {step["value"]: claim["high"] - claim["low"] for step in steps for claim in step["claims"] if claim["name"] == "permittivity"}
    # Twice the antennas make four times the measurements.
    manual.near("the interval with 12 antennas over that with 24", widths[12] / widths[24], 2, 0.05)


def many_scans(manual: Manual) -> None:
    manual.run("docs/many-scans.md", "mkdir scans")
    rows = rows_of("results/scans.csv")
    manual.equal("the list of states", [row["state"] for row in rows], ["usable"] * 3)
    for day, row in enumerate(rows, 1):
        manual.near(f"day {day}'s permittivity", float(row["0.permittivity"]), 2 + day / 10, 0.005)


def arrays(manual: Manual) -> None:
    page = "docs/python.md"
    manual.run(page, "-o disk.mat")
    data = loadmat("disk.mat", squeeze_me=True)
    manual.equal(
        "the list of shapes", [data[name].shape for name in ["k", "sources", "receivers", "field"]], [(4,), (12,), (24, 2), (4, 12, 24)]
    )
    manual.run(page, "--export npz")
    saved = np.load("disk/linearisation.npz")
    manual.check("the exported field is the file's", np.isin(saved["field"], data["field"]).all())
    column = list(saved["parameters"]).index("0.permittivity")
    manual.near(
        "the exported error", saved["covariance"][column, column] ** 0.5, read_result("disk")["standardError"]["permittivity"], 1e-4
    )
    # The disk's place is orthogonal to the gain, so the Jacobian alone gives its variance.
    variances = {k: np.mean(abs(saved["residual"][saved["k"] == k]) ** 2) for k in set(saved["k"])}
    information = 2 * sum(abs(slope) ** 2 / variances[k] for k, slope in zip(saved["k"], saved["jacobian"][:, 0], strict=True))
    manual.near("the variance of its x", saved["covariance"][0, 0], 1 / information, 0.02)


CASES = [comparing, planning, many_scans, arrays]
