"""Prints each dependency of pyproject.toml at the lowest version that it allows, as requirements for pip."""

import tomllib
from pathlib import Path

project = tomllib.loads((Path(__file__).parent.parent / "pyproject.toml").read_text("utf-8"))["project"]
extras = [each for name, needs in project["optional-dependencies"].items() if name != "dev" for each in needs]
for requirement in project["dependencies"] + extras:
    name, bounds = requirement.split(">=")
    print(f"{name}=={bounds.partition(',')[0]}")
