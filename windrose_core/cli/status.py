"""Exit statuses, and messages beside the output."""

import sys

BAD_INPUT, DEFECT, INTERRUPTED = 2, 4, 130
STATUS_OF = {"yes": 0, "no": 1, "error": BAD_INPUT, "unknown": 3}

# Names come from files, and must not reach a terminal as commands.
_ESCAPES = {code: f"\\x{code:02x}" for code in (*range(32), *range(127, 160))}


def printable(message: str) -> str:
    return message.translate(_ESCAPES)


def say(message: str) -> None:
    print(printable(message), file=sys.stderr)
