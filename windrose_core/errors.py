"""The one error that users' input can cause, and the one that it should not."""


class Defect(Exception):
    """Windrose contradicted itself, which no input should bring about."""


class InputError(ValueError):
    """Bad input, with its place where there is one. Lines and columns count from 1."""

    def __init__(self, message: str, line: int | None = None, column: int | None = None) -> None:
        super().__init__(message, line, column)
        self.message = message
        self.line = line
        self.column = column

    def __str__(self) -> str:
        if self.line is None:
            return self.message
        column = "" if self.column is None else f", column {self.column}"
        return f"line {self.line}{column}: {self.message}"
