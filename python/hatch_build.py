"""Puts the jar, and what goes with it, into the package."""

import os
import shutil
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

MAVEN = "-B -q -Dmaven.test.skip -Dassembly.skipAssembly -pl driver -am package"
FILES = ("driver/target/roundmc.jar", "conf/jvm.options", "LICENSE", "NOTICE")


class JarHook(BuildHookInterface):  # type: ignore[type-arg]  # Its parameters differ by release.
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        checkout = Path(self.root).parent
        target = Path(self.root, "src", "roundmc", "java")
        if not (checkout / "worker-core" / "pom.xml").exists():
            # A source distribution has the jar already.
            if not (target / "roundmc.jar").exists():
                raise RuntimeError("build roundmc's Python package inside the whole checkout")
            return
        if not os.environ.get("ROUNDMC_NO_BUILD"):
            maven = shutil.which("mvn")
            if maven is None:
                raise RuntimeError("building roundmc needs Maven (mvn) and a JDK, 17 or later")
            subprocess.run([maven, *MAVEN.split()], cwd=checkout, check=True)
        target.mkdir(exist_ok=True)
        for name in FILES:
            shutil.copy(checkout / name, target)
