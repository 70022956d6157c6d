from collections.abc import Callable

Command = tuple[str, list[str], list[tuple[str, str]]]
Told = list[tuple[str, str]]

version: str

class InputError(ValueError): ...

class Session:
    def execute(self, verb: str, words: list[str], pairs: list[tuple[str, str]]) -> Told: ...
    def run_script(self, text: str) -> Told: ...
    def view(self, symbol: str | None, depth: int) -> str: ...

def replay(
    files: list[str],
    symbols: list[str],
    options: dict[str, str],
    strategy: Callable[[int, str, str, int, int, Told], list[Command]] | None,
) -> str: ...
