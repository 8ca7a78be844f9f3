"""The two runs: a mixing layer, and a flame that is lit in it."""

import json
import subprocess
from pathlib import Path

CASES = Path(__file__).resolve().parents[2] / "cases"

# In flow-through times.
MIXING_SETTLES, MIXING_AVERAGES = 2, 15
FLAME_SETTLES, FLAME_AVERAGES = 1, 4
FILES_PER_FLOW_THROUGH = 4


def run(command: list[str], name: str, folder: Path, settings: dict[str, object]) -> None:
    """Goes on from the folder's checkpoint if it has one, and does nothing if it has finished."""
    summary = folder / "summary.json"

    def has_finished() -> bool:
        return summary.exists() and json.loads(summary.read_text())["status"] == "finished"

    if has_finished():
        return
    words = [*command, "run", str(CASES / f"lox_gh2_{name}.yaml"), "--out", str(folder)]
    words += ["--restart", str(folder)] if any(folder.glob("checkpoint_*.h5")) else ["--overwrite"]
    for key, value in settings.items():
        words += ["--set", f"{key}={value}"]
    if subprocess.run(words, check=False).returncode != 0 or not has_finished():
        raise SystemExit(f"the {name} run did not finish; the same command goes on with it")


def common_settings(cells_per_lip: int, settles: int, averages: int) -> dict[str, object]:
    return {
        "parameters.cells_per_lip": cells_per_lip,
        "numerics.sound": "explicit",
        "time.end": f"{settles + averages} * flow_through",
        "statistics": f"{{start: {settles} * flow_through, steps: 20, fields: [u, v, T, Y_O2]}}",
        "output.interval": f"flow_through / {FILES_PER_FLOW_THROUGH}",
        "output.extra": "[cp, vorticity]",
        "output.precision": "single",
        "checkpoint.interval": "flow_through / 2",
        "probes.layer": "{at: [5 * h, 0], fields: [p, v], steps: 10}",
    }


def run_mixing(command: list[str], out: Path, cells_per_lip: int) -> None:
    settings = common_settings(cells_per_lip, MIXING_SETTLES, MIXING_AVERAGES)
    run(command, "mixing", out / "mixing", settings)


def run_flame(command: list[str], out: Path, cells_per_lip: int) -> None:
    settled = out / "mixing" / f"fields_{MIXING_SETTLES * FILES_PER_FLOW_THROUGH:06}.h5"
    settings = common_settings(cells_per_lip, FLAME_SETTLES, FLAME_AVERAGES)
    settings["initial"] = json.dumps({"from": str(settled.resolve())}, ensure_ascii=False)
    run(command, "flame", out / "flame", settings)
