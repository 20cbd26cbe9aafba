"""All that a student has done at a task, as the one string that the state's `attempt` holds.

It has sections, parted by semicolons. The first is the answer, which may be empty:

    1 WORD…             a drawing: "x,y" for each vertex, then "x,y" for each edge's bend or "-" for none
    2 EMBEDDING LABELS  a labelling; labelling.py writes EMBEDDING, and LABELS has a digit or "-" for each corner

Any of these may follow. Others are passed over.

    no EDGE…            the claim that it is impossible, with the numbers of the edges that show it
    hints COUNT
    revealed

The page imports this module too, so it stays within what MicroPython runs.
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    Point = tuple[int, int]

SIDE = 1000  # of the square board, on which north is up
UNLABELLED = "-"
_LONGEST_NUMBER = 6  # digits


class Record:
    def __init__(self, stored: object = "") -> None:
        sections = [section.strip() for section in (stored if isinstance(stored, str) else "").split(";")]
        self.answer = sections[0]
        self.claim: list[int] | None = None
        self.hints = 0
        self.revealed = False
        for words in [section.split(" ") for section in sections[1:]]:
            numbers = [int(word) for word in words[1:] if _is_number(word)]
            if words[0] == "no":
                self.claim = sorted(set(numbers))
            elif words[0] == "hints" and numbers:
                self.hints = numbers[0]
            elif words[0] == "revealed":
                self.revealed = True

    def __str__(self) -> str:
        sections = [self.answer]
        if self.claim is not None:
            sections.append(" ".join(["no"] + [str(edge) for edge in self.claim]))
        if self.hints:
            sections.append(f"hints {self.hints}")
        if self.revealed:
            sections.append("revealed")
        return ";".join(sections)

    def positions(self, vertex_count: int, edge_count: int) -> "list[Point | None] | None":
        """Of the vertices and then the bends, if the answer is a drawing that fits such a graph."""
        words = self.answer.split(" ")
        if len(words) != 1 + vertex_count + edge_count or words[0] != "1" or "-" in words[: vertex_count + 1]:
            return None
        try:
            return [None if word == "-" else _place(word) for word in words[1:]]
        except ValueError:
            return None

    def labelling(self, edge_count: int) -> "tuple[str, list[int | None]] | None":
        """The embedding and each corner's quarter turns, if the answer is a labelling that fits such a graph."""
        words = self.answer.split(" ")
        if len(words) != 3 or words[0] != "2" or len(words[2]) != 2 * edge_count or words[2].strip("-01234"):
            return None
        return words[1], [None if mark == UNLABELLED else int(mark) for mark in words[2]]


def drawing_answer(positions: "list[Point | None]") -> str:
    return " ".join(["1"] + [f"{position[0]},{position[1]}" if position else "-" for position in positions])


def labelling_answer(embedding: str, labels: "list[int | None]") -> str:
    return f"2 {embedding} " + "".join([UNLABELLED if label is None else str(label) for label in labels])


def on_board(value: int) -> int:
    return min(max(value, 0), SIDE)


def _place(word: str) -> "Point":
    x, y = word.split(",")
    return on_board(int(x)), on_board(int(y))


def _is_number(word: str) -> bool:
    return 0 < len(word) <= _LONGEST_NUMBER and not word.strip("0123456789")
