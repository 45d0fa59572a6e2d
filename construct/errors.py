"""The one error that Construct raises, and the wording that its messages share."""

from collections.abc import Iterable


class ConstructError(ValueError):
    """A refusal: one sentence that names the cause and the cure."""


def listed(words: Iterable[str], conjunction: str = "and") -> str:
    """'a, b and c'."""
    *most, last = list(words) or ["nothing"]
    return f"{', '.join(most)} {conjunction} {last}" if most else last


def quoted(value: object) -> str:
    """A user's value, short enough to repeat in a message, on one line."""
    text = "".join(letter if letter.isprintable() else " " for letter in str(value)[:61])
    return f"'{text[:57]}...'" if len(text) > 60 else f"'{text}'"


def suggestion(word: str, known: Iterable[str]) -> str:
    """The cure for a word that is not among those known: the nearest one, or all of them."""
    from difflib import get_close_matches

    by_folded = {name.casefold(): name for name in known}
    typed = word.casefold()[:80]
    transposed = [name for name in by_folded if sorted(name) == sorted(typed)]
    nearest = transposed or get_close_matches(typed, by_folded, n=1, cutoff=0.6)
    return f"did you mean '{by_folded[nearest[0]]}'?" if nearest else f"use {listed(by_folded.values(), 'or')}."
