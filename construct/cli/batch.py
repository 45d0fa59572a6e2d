"""Many files in one command: finding them, and working through them with a progress bar."""

import sys
from collections.abc import Collection, Iterable, Sequence
from glob import glob
from pathlib import Path
from typing import TypeVar

from construct.errors import ConstructError, listed

Thing = TypeVar("Thing")


def expanded(names: Iterable[str], extensions: Collection[str]) -> list[Path]:
    """The files named, with folders and wildcards (which Windows leaves to the program) opened out."""
    found: list[Path] = []
    for name in names:
        if _is_folder(name):
            inside = sorted(
                path
                for path in Path(name).iterdir()
                if path.suffix.lower() in extensions and not path.name.startswith((".", "~$"))
            )
            if not inside:
                raise ConstructError(f"{name}: the folder has no {listed(extensions, 'or')} files; check its name.")
            found += inside
        else:
            found += map(Path, (sorted(glob(name)) if "*" in name or "?" in name else []) or [name])  # noqa: PTH207
    return found


def _is_folder(name: str) -> bool:
    try:
        return Path(name).is_dir()
    except OSError:
        return False


def names_folder(name: str) -> bool:
    return name.endswith(("/", "\\")) or (not Path(name).suffix and _is_folder(name))


def make_folder(name: str) -> Path:
    try:
        Path(name).mkdir(parents=True, exist_ok=True)
    except (OSError, ValueError) as error:
        raise ConstructError(
            f"{name}: the folder cannot be made ({getattr(error, 'strerror', error)}); choose another."
        ) from None
    return Path(name)


def with_progress(things: Sequence[Thing], unit: str) -> Iterable[Thing]:
    if len(things) < 2 or not sys.stderr.isatty():
        return things
    from tqdm import tqdm

    return tqdm(things, unit=f" {unit}", leave=False, file=sys.stderr)  # type: ignore[no-any-return]
