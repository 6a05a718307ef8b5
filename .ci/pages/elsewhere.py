"""The commands that this stage does not run, so that any other that no case has run can fail it."""

from manual import Manual

# Each command as the pages have it, its stage, and the words by which that stage runs it. A stage may use a folder or a script of its own.
OTHER_STAGES = {
    "dotnet build -c Release": ("run", "dotnet build -c Release"),
    "dotnet test -c Release": ("run", "dotnet test -c Release"),
    "dotnet tool restore && dotnet csharpier format . && dotnet fantomas src tests": ("lint", "dotnet csharpier check ."),
    "dotnet run -c Release --project src/Cli.CSharp -- demo": ("package", " demo -o "),
    "dotnet pack -c Release -o artifacts": ("package", "dotnet pack "),
    "dotnet tool install --global echoform --source artifacts": ("package", "dotnet tool install echoform"),
    "dotnet nuget add source /path/to/artifacts --name echoform": ("package", "RestoreAdditionalProjectSources"),
    "dotnet add package Echoform.Reports": ("package", "package Echoform.Reports"),
    "dotnet fsi src/Scripts.FSharp/04-dissipation.fsx [--quick] [--reports] [-o DIR] [--shape FILE | --shapes DIR] [--baseline DIR]": (
        "scripts",
        "04-dissipation",
    ),
    "src/Scripts.FSharp/slurm/submit src/Scripts.FSharp/04-dissipation.fsx -o /shared/run": ("slurm", "slurm/submit"),
    "src/Scripts.FSharp/slurm/submit echoform batch scans -o /shared/results": ("slurm", "echoform batch scans"),
    "pip install ./src/Python": ("python", "pip wheel"),
}
# The blocks that another stage runs as they stand: their page, words in each, and that stage.
RUN_WHOLE = [
    ("docs/regression.md", "$model", "regression"),
    ("docs/regression.md", "$script", "regression"),
    ("docs/python.md", "import echoform", "python"),
]
# No stage runs this one: it gives times, which belong in no test.
TIMINGS = {"dotnet run -c Release --project bench -- against OTHER/echoform.dll ../shared/data"}


def check_nothing_is_left(manual: Manual) -> None:
    for command, (stage, words) in OTHER_STAGES.items():
        manual.check(f".ci/{stage} stands for: {command}", words in (manual.root / ".ci" / stage).read_text(encoding="utf-8"))

    for page, words, stage in RUN_WHOLE:
        manual.check(f".ci/{stage} reads {page}", page in (manual.root / ".ci" / stage).read_text(encoding="utf-8"))
        manual.used |= {block for block in manual.blocks if block.page == page and words in block.text}

    commands, listed = [block for block in manual.blocks if block.kind in ("shell", "python")], {*OTHER_STAGES, *TIMINGS}
    left = [block for block in commands if block not in manual.used and block.text not in listed]
    for block in left:
        manual.check(f"no case runs this, and no other stage is listed for it: {block}", False)
    manual.check(f"all {len(commands)} commands of the pages are accounted for", not left)
    manual.equal("the list of excused commands that no page has", sorted(listed - {block.text for block in commands}), [])
