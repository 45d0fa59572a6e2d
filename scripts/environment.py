"""Makes the project's own Python environment, .venv, and keeps it in step with pyproject.toml."""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
FOLDER = ROOT / ".venv"
PYTHON = FOLDER / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def python_with(extra: str) -> str:
    """The environment's interpreter, with Construct and one of its extras installed."""
    if sys.version_info < (3, 11):  # noqa: UP036 - this runs before anything has checked the version
        sys.exit("Construct needs Python 3.11 or later; install it from python.org and run this again.")
    stamp = FOLDER / f"installed-{extra}"
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)).hexdigest()
    if not (PYTHON.exists() and stamp.exists() and stamp.read_text() == wanted):
        print("Setting up Construct in .venv; this happens once.", file=sys.stderr)
        try:
            if not (PYTHON.exists() and any(FOLDER.glob("installed-*"))):
                venv.create(FOLDER, with_pip=True, clear=True, symlinks=os.name != "nt")
            install = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
            subprocess.run([*install, "--editable", f".[{extra}]"], cwd=ROOT, check=True, stdout=sys.stderr)
        except (OSError, subprocess.CalledProcessError):
            sys.exit("Set-up failed. Check your internet connection; on Debian or Ubuntu, install python3-venv.")
        stamp.write_text(wanted)
    return str(PYTHON)


if __name__ == "__main__":
    print(python_with(sys.argv[1]))
