"""Run the example or the checks, in an environment of their own. Needs only Python 3.11 or later.

python run.py example    fill workbooks/example.xlsx into example-montage.xlsx
python run.py test       run the tests; further arguments go to pytest
python run.py lint       run ruff on all code and mypy on the source
"""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
TASKS = {
    "example": [["thermoxl", "fill", "workbooks/example.xlsx", "-o", "example-montage.xlsx", "--explain", "8"]],
    "test": [["pytest"]],
    "lint": [["ruff", "check", "."], ["ruff", "format", "--check", "."], ["mypy"]],
}


def run(*arguments: str) -> None:
    if status := subprocess.call([str(PYTHON), "-m", *arguments], cwd=ROOT):
        sys.exit(status)


def prepare(requirement: str) -> None:
    """Make the environment, and install into it again whenever the project's needs change."""
    needs = (ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT) + requirement.encode()
    done = ENVIRONMENT / f"installed-{hashlib.sha256(needs).hexdigest()[:16]}"
    if not done.exists() or not PYTHON.exists():
        print("Installing into .venv ...", flush=True)
        try:
            venv.create(ENVIRONMENT, with_pip=True)
        except subprocess.CalledProcessError:
            sys.exit("Could not make the environment. On Debian and Ubuntu, install python3-venv.")
        run("pip", "install", "--quiet", "--disable-pip-version-check", "--editable", requirement)
        done.touch()


def main() -> None:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("thermoxl needs Python 3.11 or later.")
    if len(sys.argv) < 2 or sys.argv[1] not in TASKS:
        sys.exit(__doc__)
    task, *more = sys.argv[1:]
    prepare("." if task == "example" else ".[dev]")
    for command in TASKS[task]:
        run(*command, *more)


if __name__ == "__main__":
    main()
