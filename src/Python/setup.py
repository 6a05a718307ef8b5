"""Builds the wheel: this package, and the library's assemblies for the platform at hand. It needs the .NET SDK."""

import subprocess
import sysconfig
from pathlib import Path
from xml.etree import ElementTree

from setuptools import setup
from setuptools.command.build_py import build_py

HERE = Path(__file__).resolve().parent


class BuildWithAssemblies(build_py):  # type: ignore[misc]  # setuptools has no types here.
    def run(self) -> None:
        super().run()
        options = ["-c", "Release", "--use-current-runtime", "--no-self-contained", "-p:PublishReadyToRun=true", "-p:RunAnalyzers=false"]
        folder = Path(self.build_lib, "echoform", "assemblies").resolve()
        subprocess.run(["dotnet", "publish", HERE / "Bridge", *options, "--verbosity", "quiet", "-o", folder], check=True)


setup(
    version=ElementTree.parse(HERE.parents[1] / "Directory.Build.props").findtext("*/Version"),
    cmdclass={"build_py": BuildWithAssemblies},
    options={"bdist_wheel": {"plat_name": sysconfig.get_platform()}},
)
