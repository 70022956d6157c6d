from collections.abc import Callable

Command = tuple[str, list[str], list[tuple[str, str]]]
Told = list[tuple[str, str]]
Response = tuple[list[Command], list[tuple[str, str]]]

version: str

class InputError(ValueError): ...

class Session:
    def execute(self, verb: str, words: list[str], pairs: list[tuple[str, str]]) -> Told: ...
    def run_script(self, text: str) -> Told: ...
    def view(self, symbol: str | None, depth: int) -> str: ...

class Sight:
    position: int
    last_sale: int
    timer: str
    def head(self) -> tuple[int, str, str, int, int, Told]: ...
    def levels(self, of_bids: bool, /) -> list[tuple[int, int, int]]: ...
    def record(self) -> tuple[int, int, str, bool, str, int]: ...
    def orders(self) -> list[tuple[str, str, int, int, int, int, int]]: ...

def replay(
    files: list[str],
    symbols: list[str],
    options: dict[str, str],
    respond: Callable[[Sight], Response] | None,
    kinds: list[str],
) -> str: ...
