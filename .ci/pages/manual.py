"""Runs the pages' commands as they stand, and counts the checks of what they gave."""

import json
import subprocess
from pathlib import Path
from typing import Any

from blocks import Block, read_blocks

Json = dict[str, Any]


class Manual:
    def __init__(self, root: Path, tool: Path) -> None:
        self.root, self.tool = root, tool
        self.blocks = read_blocks(root)
        self.used: set[Block] = set()
        self.passed = self.failed = 0

    def find(self, page: str, words: str, kind: str = "shell") -> Block:
        """The one block of the page that holds these words."""
        found = [block for block in self.blocks if (block.page, block.kind) == (page, kind) and words in block.text]
        if len(found) != 1:
            raise LookupError(f"{page} has {len(found)} {kind} blocks with '{words}'")
        self.used.add(found[0])
        return found[0]

    def run(self, page: str, words: str) -> str:
        """Runs a command in the working folder, and returns its standard output."""
        block = self.find(page, words)
        print(f"run   {block}")
        script = f'echoform() {{ dotnet "$0" "$@"; }}\n{block.text}'
        done = subprocess.run(["sh", "-ec", script, self.tool], capture_output=True, encoding="utf-8", check=False)
        if done.returncode != 0:
            raise ChildProcessError(f"exit code {done.returncode}\n{done.stdout}{done.stderr}")
        return done.stdout

    def run_python(self, page: str, words: str, **names: object) -> dict[str, Any]:
        """Runs a Python example with the names that it takes for granted, and returns those that it leaves."""
        exec(self.find(page, words, "python").text, names)
        return names

    def check(self, description: str, holds: object) -> None:
        print(f"{'pass' if holds else 'FAIL'}  {description}")
        self.passed += bool(holds)
        self.failed += not holds

    def equal(self, name: str, value: object, expected: object) -> None:
        self.check(f"{name} is {value}" + ("" if value == expected else f", and should be {expected}"), value == expected)

    def below(self, name: str, value: float, limit: float) -> None:
        self.check(f"{name} is {value:.2g}, at most {limit:g}", value <= limit)

    def near(self, name: str, value: float, truth: float, share: float) -> None:
        self.check(f"{name} is {value:.6g}, within {100 * share:g}% of {truth:.6g}", abs(value - truth) <= share * abs(truth))


def read_result(folder: str) -> Json:
    result: Json = json.loads(Path(folder, "result.json").read_text(encoding="utf-8"))
    return result
