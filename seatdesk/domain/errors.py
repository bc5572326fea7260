"""The one error that users are shown as it stands."""

from pathlib import Path


class InputError(ValueError):
    """Something that the user gave cannot be used. Names the file and line where they are known."""

    def __init__(self, cause: str, file: str | Path = "", line: int | None = None) -> None:
        super().__init__(cause, str(file), line)
        self.cause = cause
        self.file = str(file)
        self.line = line

    def __str__(self) -> str:
        place = ", ".join(filter(None, (self.file, f"line {self.line}" if self.line else "")))
        return f"{place}: {self.cause}" if place else self.cause
