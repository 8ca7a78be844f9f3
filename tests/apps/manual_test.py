"""The manual, held to the program."""

import os
import re
import subprocess
import sys
import unittest
from pathlib import Path

from program import CASES, ProgramTest, long_check

DOCS = CASES.parent / "docs"
LES = CASES / "coaxial_les.yaml"
UNKNOWN = "q" * 30  # so far from any key that the program lists them all
# The maps to put it in.
PLACES = [
    *["", "fluid", "fluid.fuel", "fluid.critical.O2", "table", "table.points", "mesh", "mesh.x.0"],
    *["solids.a", "solids.a.box", "solids.a.cylinder", "solids.a.annulus", "boundaries"],
    *["boundaries.x_max", "boundaries.x_min.patches.oxygen"],
    *["boundaries.x_min.patches.oxygen.turbulence", "initial", "ignition", "flow", "numerics"],
    *["time", "output", "checkpoint", "history", "statistics", "probes.a", "lines.a", "slices.a"],
    *["solids.a.contour", "solids.a.stl", "chamber", "time.steady", "boundaries.y"],
    *["initial.turbulence", "pulse", "solids.tube.cooling"],
]

# What the manual's examples of plots take to be there.
EARLIER_RUNS = r"""
cryoflame run cases/lox_gh2_flame.yaml --out results/flame --set parameters.cells_per_lip=4 \
  --set time.end=4e-4 --set 'probes.wake={at: [2 mm, 0]}' --set 'statistics={fields: [u]}'
cp -r results/flame results/chamber && cp results/chamber/probes/{wake,wall}.csv
cryoflame run cases/lox_gh2_flame.yaml --restart results/chamber --set parameters.cells_per_lip=4 \
  --set time.end=1.1e-3 --set 'output={interval: 1e-5, extra: [heat_release]}'
printf 'x [mm], r [mm], u [m/s]\n1, 0.2, 31.5\n3, 0.2, 38\n' > piv.csv
"""
# By page, with what must run before it. All but the tutorial are long.
SCRIPTS = {
    "tutorial": "",
    "chamber": "",
    "studies": "",
    "commands": EARLIER_RUNS,
    "clusters": "",
    "open_boundaries": "",
}
# The lines that start so are left out of those, for these reasons.
NOT_RUN_HERE = {
    "CI runs it, or its like for a CPU": ("ci/", "tar -xf dist/", "cryoflame/bin/"),
    "package_test runs it, in a new environment": ("pip ",),
    "it needs a GPU, or Slurm": ("srun ", "cmake --preset hip", "cryoflame bench --dim 3 --cells"),
    "it takes hours": ("python3 tools/paper_benchmark", "python3 tools/validate.py"),
}


def commands_on(page):
    blocks = "".join(re.findall(r"```sh\n(.*?)```", page.read_text(), re.DOTALL))
    starts = sum(NOT_RUN_HERE.values(), ())
    return "".join(line for line in blocks.splitlines(True) if not line.startswith(starts))


class ManualTest(ProgramTest):
    def run_page(self, name, folder):
        self.run_script(SCRIPTS[name] + commands_on(DOCS / f"{name}.md"), folder)

    def run_script(self, text, folder):
        build = Path(os.environ["CRYOFLAME"]).parent
        (folder / "build").symlink_to(build)
        (folder / "cases").symlink_to(CASES)
        script = ["bash", "-ec", text]
        environment = {**os.environ, "HOME": str(folder), "PATH": f"{build}:{os.environ['PATH']}"}
        result = subprocess.run(
            script, cwd=folder, env=environment, capture_output=True, text=True, check=False
        )
        self.assertEqual(result.returncode, 0, result.stderr)

    def test_no_page_has_a_command_that_is_not_accounted_for(self):
        pages = [*DOCS.glob("*.md"), DOCS.parent / "README.md"]
        self.assertEqual({page.stem for page in pages if commands_on(page)}, set(SCRIPTS))

    @long_check
    def test_long_the_other_pages_run(self):
        for name in list(SCRIPTS)[1:]:
            with self.subTest(name):
                (self.folder / name).mkdir()
                self.run_page(name, self.folder / name)

    @long_check
    def test_long_the_commands_within_sentences_run(self):
        """But for those with a word in capitals, which the reader fills in."""
        text = "".join(page.read_text() for page in DOCS.glob("*.md"))
        commands = sorted(set(re.findall(r"`(cryoflame [a-z]+ [^`A-Z]+)`", text)))
        self.assertGreater(len(commands), 1)
        self.run_script("\n".join(commands), self.folder)

    def accepted_keys(self, place, **settings):
        settings[f"{place}.{UNKNOWN}".lstrip(".")] = 1
        errors = self.cryoflame("check", LES, status=2, **settings).stderr
        self.assertIn("the choices are ", errors)
        return set(errors.split("the choices are ")[1].strip().split(", "))

    def test_the_case_reference_has_the_keys_that_the_reader_accepts(self):
        accepted = self.accepted_keys("flow.subgrid", flow__subgrid="{model: vreman}")
        accepted |= self.accepted_keys("boundaries.x_max", boundaries__x_max="{type: nozzle}")
        for place in PLACES:
            accepted |= self.accepted_keys(place)
        page = (DOCS / "cases.md").read_text()
        mentioned = set(re.findall(r"\w+", " ".join(re.findall(r"`([^`\n]+)`", page))))
        self.assertEqual(accepted - mentioned, set())

        tables = re.findall(r"^\| (?:key|section) \|.*\n((?:\|.*\n)+)", page, re.MULTILINE)
        first_cells = " ".join(re.findall(r"^\| (`[^|]*)", "".join(tables), re.MULTILINE))
        listed = set(re.findall(r"\w+", first_cells))
        self.assertGreater(len(listed), 40)
        self.assertEqual(listed - accepted, set())

    def test_the_tutorial_runs(self):
        self.run_page("tutorial", self.folder)
        self.assertEqual(len(list(self.folder.glob("*.png"))), 2)
        self.assertEqual(len(list(self.folder.glob("results/flame/*.png"))), 2)
        (code,) = re.findall(r"```python\n(.*?)```", (DOCS / "files.md").read_text(), re.DOTALL)
        subprocess.run([sys.executable, "-c", code], cwd=self.folder, check=True)


if __name__ == "__main__":
    unittest.main()
