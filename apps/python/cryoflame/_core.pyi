def temperature(text: str, /) -> float: ...
def pressure(text: str, /) -> float: ...
def properties(
    files: list[str],
    eos: str,
    overrides: list[str],
    compositions: list[str],
    by_moles: bool,
    states: list[tuple[int, float, float]],
    /,
) -> tuple[list[tuple[str, list[float]]], list[str]]: ...
