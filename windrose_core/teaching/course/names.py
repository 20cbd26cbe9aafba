"""Telling whether two spellings name the same student."""

import unicodedata


def name_key(name: str) -> str:
    """Equal for “Noether, Emmy” and “emmy  noether”."""
    return " ".join(sorted(unicodedata.normalize("NFKC", name).casefold().replace(",", " ").split()))


def is_number(name: str) -> bool:
    """Whether it only counts a variant. A longer number is a student's own."""
    return name.isdecimal() and len(name) <= 4 and not name.startswith("0")
