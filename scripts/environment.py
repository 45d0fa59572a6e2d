"""Makes the project's own Python environment, .venv, and keeps it in step with pyproject.toml."""

import hashlib
import os
import re
import subprocess
import sys
import venv
from pathlib import Path
from typing import NoReturn

ROOT = Path(__file__).resolve().parents[1]
FOLDER = ROOT / ".venv"
PYTHON = FOLDER / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
# The newest OpenCV has no wheel for an older macOS. An earlier one has, and compiling it takes an hour or fails.
WHEELS = ("--prefer-binary",)
PROGRESS = re.compile(r"\s*(Collecting|Downloading \S+ \([\d.]+ MB|Building wheel|Installing collected|Successfully)")
LAST_LINES = 12  # of pip's output, shown if it fails
CAUSES = {  # the first that is found: a lost connection also makes pip say that it finds no version
    r"No space left|not enough space": "The disk is full; free 1 GB, and run this again.",
    r"CERTIFICATE_VERIFY_FAILED|SSLError": "The package index's certificate was not trusted; ask about your proxy.",
    r"ConnectionError|ConnectTimeout|ReadTimeout|ProxyError": "The package index did not answer; check the connection.",
    r"(?:Failed building wheel for|Failed to build) '?([\w.-]+)": "{0} has no ready-made build for this Python and "
    "system, and compiling it failed; try the Python from python.org that is one version older.",
    r"No matching distribution found for ([\w.-]+)": "{0} has no version for this Python and system; try the Python "
    "from python.org that is one version older.",
    r"Permission denied|Access is denied": "A file could not be written; close Construct if it is running, or move it "
    "to a folder of your own.",
}


def python_with(extra: str) -> str:
    """The environment's interpreter, with Construct and one of its extras installed."""
    if sys.version_info < (3, 11):  # noqa: UP036 - this runs before anything has checked the version
        give_up("Construct needs Python 3.11 or later; install it from python.org and run this again.")
    stamp = FOLDER / f"installed-{extra}"
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)).hexdigest()
    if not (PYTHON.exists() and stamp.exists() and stamp.read_text() == wanted):
        print("Setting up Construct in .venv; this happens once, and takes a minute or two.", file=sys.stderr)
        if not (PYTHON.exists() and any(FOLDER.glob("installed-*"))):
            create()
        install(extra)
        stamp.write_text(wanted)
    return str(PYTHON)


def create() -> None:
    try:
        venv.create(FOLDER, with_pip=True, clear=True, symlinks=os.name != "nt")
    except OSError as error:
        give_up(f"The folder {FOLDER} cannot be made ({error.strerror}); move Construct to a folder of your own.")
    except (subprocess.CalledProcessError, SystemExit):  # Debian's venv exits when it has no pip to give
        give_up("This Python cannot make an environment; on Debian or Ubuntu, install python3-venv.")


def install(extra: str) -> None:
    """Show pip's progress as it goes, and if it fails, say why."""
    command = [str(PYTHON), "-m", "pip", "install", "--disable-pip-version-check", *WHEELS, "--editable", f".[{extra}]"]
    lines = []
    with subprocess.Popen(command, cwd=ROOT, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, errors="replace") as pip:
        for line in pip.stdout or ():
            lines.append(line)
            if PROGRESS.match(line):
                print(" ", re.sub(r" \(from .*", "", line.strip())[:100], file=sys.stderr, flush=True)
    if pip.returncode:
        print("", *lines[-LAST_LINES:], sep="", file=sys.stderr)
        give_up(f"Set-up failed. {cause_of(''.join(lines))}")


def cause_of(output: str) -> str:
    """Why pip failed, and the cure, from what it printed."""
    for sign, cause in CAUSES.items():
        if found := re.search(sign, output):
            return cause.format(*found.groups())
    return "The installer's last words are above."


def give_up(reason: str) -> NoReturn:
    print(reason, file=sys.stderr)
    sys.exit(3)  # as for any fault of Construct's; 1 would mean that an attempt failed


if __name__ == "__main__":
    print(python_with(sys.argv[1]))
