"""Finds the commands in the pages' indented and fenced blocks, and the output that the pages quote."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

FENCED = r"^ *(?P<fence>```+|~~~+)(?P<language>[^\n]*)\n(?P<fenced>.*?)^ *(?P=fence)$"
INDENTED = r"(?<=\n\n)(?P<indented>(?:(?: {4}|\t)[^\n]*\n)+)"
LISTINGS = {"csharp", "fsharp", "json", "mermaid"}


@dataclass(frozen=True)
class Block:
    """The kind is `shell`, `python`, `printed` or `table`. Each indented command is a block of its own."""

    page: str
    line: int
    kind: str
    text: str

    def __str__(self) -> str:
        return f"{self.page}:{self.line}: {self.text.splitlines()[0][:120]}"


def kind_of(line: str) -> str:
    """A line is a command unless it is plainly something else, so that an unforeseen program is not passed over."""
    if re.match(r"\S+ = ", line):
        return "formula"
    if re.match(r"[\w.]+,", line):
        return "table"
    is_aligned = re.match(r" *\w+( \w+){0,2}  +[^-\s]", line)
    return "printed" if is_aligned and not line.startswith(("echoform", "dotnet")) else "shell"


def blocks_of(page: str, text: str) -> Iterator[Block]:
    for match in re.finditer(f"{FENCED}|{INDENTED}", text + "\n", re.MULTILINE | re.DOTALL):
        first = text.count("\n", 0, match.start()) + 1
        if match["fence"]:
            if match["language"] not in LISTINGS:
                yield Block(page, first + 1, "python" if match["language"] == "python" else "shell", match["fenced"])
            continue
        lines = [re.sub(r" +# .*", "", line.expandtabs(4)[4:]) for line in match["indented"].splitlines()]
        kinds = [kind_of(line) for line in lines]
        if set(kinds) in ({"printed"}, {"table"}):
            yield Block(page, first, kinds[0], "\n".join(lines))
        elif set(kinds) != {"formula"}:
            yield from (Block(page, first + number, "shell", line.strip()) for number, line in enumerate(lines))


def read_blocks(root: Path) -> list[Block]:
    pages = sorted([*root.glob("*.md"), *root.glob("docs/*.md")])
    return [block for page in pages for block in blocks_of(str(page.relative_to(root)), page.read_text(encoding="utf-8"))]
