"""Optional packages, imported when first needed."""

import shutil
import sys
from importlib import import_module
from pathlib import Path
from typing import Any

from construct.errors import ConstructError

_PACKAGES = {
    "cv2": "opencv-python-headless",
    "pillow_heif": "pillow-heif",
    "pptx": "python-pptx",
    "docx": "python-docx",
}


def optional(module: str, purpose: str) -> Any:
    """The module; if it is missing, a refusal that says what it is for and how to install it."""
    try:
        return import_module(module)
    except ImportError:
        root = module.split(".")[0]
        package = _PACKAGES.get(root, root)
        command = f"{_python()} -m pip install --prefer-binary {package}"
        raise ConstructError(f"{purpose} needs the package {package}; install it with: {command}") from None


def _python() -> str:
    """How to call this interpreter, whose environment may not be the shell's."""
    usual = shutil.which("python")
    if usual and Path(usual).parent == Path(sys.executable).parent:
        return "python"
    return f'"{sys.executable}"' if " " in sys.executable else sys.executable
