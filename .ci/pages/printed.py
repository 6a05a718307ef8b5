"""Reads the tool's summary, and compares it with the lines that a page quotes."""

import re
from collections.abc import Iterator

from manual import Manual

NUMBER = r"-?\d+(?:\.\d+)?(?:e[-+]?\d+)?"
ESTIMATE = rf"({NUMBER}) ± ({NUMBER})"


def after(label: str, output: str) -> str:
    match = re.search(rf"^ *{re.escape(label)}  +(.*)", output, re.MULTILINE)
    if not match:
        raise LookupError(f"no line '{label}' in\n{output}")
    return match[1]


def numbers(label: str, output: str) -> list[float]:
    return [float(number) for number in re.findall(NUMBER, after(label, output))]


def points(label: str, output: str) -> list[complex]:
    return [complex(float(x), float(y)) for x, y in re.findall(rf"\(({NUMBER}), ({NUMBER})\)", after(label, output))]


def estimates(line: str) -> Iterator[tuple[float, float]]:
    return ((float(value), float(error)) for value, error in re.findall(ESTIMATE, line))


def agrees(quoted: str, line: str) -> bool:
    """Words agree exactly. Another processor may end a fit elsewhere, so a value may move by half its error, and that by a fifth."""
    words, wanted = (re.sub("(?<=\\S)  +", "  ", re.sub(ESTIMATE, "±", text)) for text in (line, quoted))
    if not (words.startswith(wanted.removesuffix("...")) if wanted.endswith("...") else words == wanted):
        return False
    return all(
        abs(value - quoted_value) <= quoted_error / 2 and abs(error - quoted_error) <= quoted_error / 5
        for (value, error), (quoted_value, quoted_error) in zip(estimates(line), estimates(quoted), strict=False)
    )


def check_quotation(manual: Manual, page: str, words: str, output: str) -> None:
    """The quoted lines are among the printed ones, in their order."""
    block, lines = manual.find(page, words, "printed"), output.splitlines()
    missing = []
    for quoted in block.text.splitlines():
        at = next((number for number, line in enumerate(lines) if agrees(quoted, line)), None)
        if at is None:
            missing.append(quoted)
        else:
            lines = lines[at + 1 :]
    manual.check(f"it prints the lines at {page}:{block.line}", not missing)
    if missing:
        print("These were not printed:", *missing, "It printed:", output, sep="\n")
