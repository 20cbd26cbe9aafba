"""Telling whether two spellings name the same student."""

import unicodedata


def name_key(name: str) -> str:
    """Equal for “Noether, Emmy” and “emmy  noether”."""
    return " ".join(sorted(unicodedata.normalize("NFKC", name).casefold().replace(",", " ").split()))
