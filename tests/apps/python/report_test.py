"""cryoflame report, and plots of several runs."""

import shutil
import sys
import unittest
from contextlib import contextmanager
from html.parser import HTMLParser
from importlib.util import find_spec
from pathlib import Path

import numpy as np

sys.path.insert(0, str(Path(__file__).parents[1]))
from program import CASES, CONTACT, ProgramTest, last_fields, summary

sys.path.insert(0, str(CASES.parent / "apps/python"))
from cryoflame.plot.comparison import draw_together
from cryoflame.plot.measured import Overlay

HOSTILE = "<img src=x onerror=alert(1)></pre><script>document.title='$x^$'</script>"
CASE = f"""
parameters: {{n: 8, flux: 1000}}
fluid:
  mechanism: burke2012
  pressure: 50 bar
  stream: {{composition: {{N2: 1}}, temperature: 300}}
mesh: {{x: {{from: 0, to: 1, cells: n}}, y: {{from: 0, to: 1, cells: n}}}}
solids: {{"{HOSTILE}": {{where: y > 0.75, heat_flux: -flux}}}}
boundaries: {{x: slip_wall, y: slip_wall}}
initial: {{p: 50e5 + 1e3 * cos(pi * x), T: 300 K}}
probes: {{corner: {{at: [0.1, 0.1], fields: [p]}}}}
time: {{steps: 2000}}
"""


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags, self.texts = [], []
        self.feed(path.read_text())

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))

    def handle_data(self, data):
        self.texts.append(data)


@contextmanager
def browser():
    from selenium import webdriver
    from selenium.webdriver.chrome.service import Service

    options = webdriver.ChromeOptions()
    for word in ("--headless", "--no-sandbox", "--disable-dev-shm-usage", "--window-size=500,900"):
        options.add_argument(word)
    with webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options) as driver:
        yield driver


class ReportTest(ProgramTest):
    def make_pages(self):
        (self.folder / "case.yaml").write_text(CASE)
        varied = ["--vary", "parameters.n=8,12,16", "--vary", "parameters.flux=2e6"]
        self.cryoflame("sweep", "case.yaml", *varied, "--out", "study", time__steps=2)
        for folder in (self.run_case("case.yaml"), "study"):
            self.cryoflame("report", folder)
        return self.folder / "out/report.html", self.folder / "study/report.html"

    def test_pages_have_the_figures_and_need_nothing_else(self):
        run, study = map(Page, self.make_pages())
        self.assertIn(f"{summary(self.folder / 'out')['p_max'] / 1e5:.5g}", run.texts)
        self.assertIn("peak        p at", "".join(run.texts))  # the box's first mode
        self.assertLessEqual({"Fields", "Walls", "Convergence", "Spectra", "Case"}, set(run.texts))
        self.assertLessEqual({"Trends", "The mesh", "Profiles", "2e6", "2"}, set(study.texts))
        for page in (run, study):
            self.assertIn(HOSTILE, "".join(page.texts))
            self.assertNotIn("Not drawn", "".join(page.texts))
            self.assertNotIn("script", [tag for tag, _ in page.tags])
            for _, attributes in page.tags:
                self.assertRegex(attributes.get("src", attributes.get("href", "#")), "^(data:|#)")
        self.assert_refused("has no summary.json", "report", self.folder)

    @unittest.skipUnless(
        find_spec("selenium") and shutil.which("chromedriver"),
        "`ci/install-packages browser` installs one",
    )
    def test_a_browser_shows_every_picture_and_runs_nothing(self):
        with browser() as driver:
            for path in self.make_pages():
                driver.get(path.as_uri())
                widths = driver.execute_script(
                    "return [...document.images].map(i => i.naturalWidth)"
                )
                self.assertGreater(len(widths), 4)
                self.assertGreater(min(widths), 300)
                self.assertNotIn("$x^$", driver.title)
                self.assertEqual(driver.get_log("browser"), [])
                overflow = "return document.documentElement.scrollWidth - window.innerWidth"
                self.assertLessEqual(driver.execute_script(overflow), 0)

    def test_a_failed_run_says_so(self):
        unstable = {"time__cfl": 20, "numerics__flux": "double"}
        self.cryoflame("run", CASES / "n2_riemann.yaml", "--out", "out", status=1, **unstable)
        self.cryoflame("report", "out", "--out", "page.html")
        self.assertIn(
            "The run failed before its end", "".join(Page(self.folder / "page.html").texts)
        )

    def test_several_runs_share_axes(self):
        runs = {name: self.folder / name for name in ("20", "30")}
        for cells in runs:
            self.cryoflame("run", CONTACT, "--out", cells, parameters__cells=cells, time__steps=3)
        (axes,) = draw_together(runs, ["T"], Overlay([])).axes
        for line, folder in zip(axes.lines, runs.values(), strict=True):
            np.testing.assert_array_equal(line.get_ydata(), last_fields(folder)["T"].ravel())
        self.cryoflame("plot", "20/history.csv", "30/history.csv")
        self.assertTrue((self.folder / "comparison.png").exists())
        self.assert_refused("not of one kind", "plot", "20", "30/history.csv")


if __name__ == "__main__":
    unittest.main()
