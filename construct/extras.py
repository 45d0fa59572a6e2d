"""Optional packages, imported when first needed."""

from importlib import import_module
from typing import Any

from construct.errors import ConstructError

_PACKAGES = {"cv2": "opencv-python-headless"}


def optional(module: str, purpose: str) -> Any:
    try:
        return import_module(module)
    except ImportError:
        root = module.split(".")[0]
        package = _PACKAGES.get(root, root)
        raise ConstructError(
            f"{purpose} needs the package {package}; install it with 'python -m pip install {package}'."
        ) from None
