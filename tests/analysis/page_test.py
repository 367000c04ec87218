"""Opens reports of bots' play in Chromium. Arguments: the crescendo program and a folder of 20 logs."""

import csv
import io
import json
import os
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from typing import Any
from unittest import mock

from scipy.stats import spearmanr
from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.support.ui import WebDriverWait

PROGRAM = sys.argv[1]
LOGS = sorted(Path(sys.argv[2]).glob("*.jsonl"))
Line = dict[str, Any]


def report(*arguments: object) -> str:
    command = [PROGRAM, "report", *map(str, arguments)]
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def lines_of(log: Path, event: str | None = None) -> list[Line]:
    lines = map(json.loads, log.read_text().splitlines())
    return [line for line in lines if event in (None, line["event"])]


def task_rooms(logs: list[Path]) -> list[Line]:
    latest = {(log, line["room"]): line for log in logs for line in lines_of(log, "room_summary")}
    return [line for line in latest.values() if line["task"]]


class Page(unittest.TestCase):
    browser: webdriver.Chrome

    @classmethod
    def setUpClass(cls) -> None:
        options = webdriver.ChromeOptions()
        for flag in ("headless", "disable-gpu", "disable-quic", "no-first-run", "disable-background-networking",
                     "disable-component-update", "disable-sync", "window-size=1280,900"):
            options.add_argument(f"--{flag}")
        if os.geteuid() == 0:
            options.add_argument("--no-sandbox")
        options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
        cls.browser = webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)
        cls.addClassCleanup(cls.browser.quit)

    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def tearDown(self) -> None:
        self.assertEqual(self.browser.get_log("browser"), [])

    def open(self, *arguments: object) -> None:
        report(*arguments, "--out", self.folder / "report.html")
        self.browser.get((self.folder / "report.html").as_uri())

    def texts(self, selector: str) -> list[str]:
        script = "return [...document.querySelectorAll(arguments[0])].map((node) => node.textContent)"
        return self.browser.execute_script(script, selector)

    def click(self, selector: str) -> None:
        self.browser.find_element(By.CSS_SELECTOR, selector).click()

    def write_log(self, lines: list[Line]) -> Path:
        log = self.folder / "edited.jsonl"
        log.write_text("".join(json.dumps(line) + "\n" for line in lines))
        return log

    def colours_of_picture(self) -> int:
        WebDriverWait(self.browser, 30).until(lambda _: self.texts(".plan image"))
        return self.browser.execute_async_script("""const image = new Image();
            image.src = document.querySelector(".plan image").getAttribute("href");
            image.decode().then(() => {
              const pen = new OffscreenCanvas(image.width, image.height).getContext("2d");
              pen.drawImage(image, 0, 0);
              const pixels = new Uint32Array(pen.getImageData(0, 0, image.width, image.height).data.buffer);
              arguments[0](new Set(pixels.map((pixel) => pixel & 0xe0e0e0)).size);
            })""")

    def test_a_bots_play_is_drawn_on_its_floor_through_time_and_without_the_art(self) -> None:
        play = [PROGRAM, "playtest", "--floor", "5", "--room", "boss", "--out", self.folder / "logs"]
        log = Path(subprocess.run(play, check=True, capture_output=True, text=True).stdout.strip())
        lines = lines_of(log)
        lines.insert(-1, {"v": 1, "t": 30, "event": "death", "segment": 4, "room": lines[0]["start_room"], "at": [7, 9]})
        self.open(self.write_log(lines))
        self.assertIn("a trial from floor 5", self.texts("#run-facts")[0])
        with_art = self.colours_of_picture()
        hurt_at = {"{},{}".format(*hit["at"]) for hit in lines_of(log, "hit")}
        self.assertEqual({text.split(" at ")[1] for text in self.texts(".plan .harm")}, hurt_at)
        self.assertIn("1 death at 7,9", self.texts(".plan .death title"))
        self.browser.execute_script("const time = document.getElementById('time'); time.value = 0; time.dispatchEvent(new Event('input'))")
        self.assertEqual(self.texts(".plan .harm, .plan .death"), [])
        self.assertTrue(self.texts(".plan .hero")[0].endswith("at {},{}".format(*lines_of(log, "route")[0]["cells"][0])))

        self.open(self.write_log(lines), log)
        self.click("input[name=pooled]")
        self.assertEqual(len(self.texts(".plan .route")), 2)

        with mock.patch.dict(os.environ, CRESCENDO_FLARE_DATA=str(self.folder / "nowhere")):
            self.open(log)
        self.assertIn("is not installed", self.texts(".floors")[0])
        self.assertTrue(1 < self.colours_of_picture() < with_art / 2)

    def test_twenty_runs_show_their_figures_and_load_nothing_else(self) -> None:
        self.open(*LOGS)
        self.assertIn("20 runs by bots", self.texts("main > p")[0])
        rooms = task_rooms(LOGS)
        expected = spearmanr([room["planned"] for room in rooms], [room["felt"] for room in rooms])[0]
        row = next(text for text in self.texts("#figures tr") if "Rank correlation" in text)
        self.assertIn(f"order{expected:.2f} ", row)
        self.assertEqual(self.browser.execute_script("return performance.getEntriesByType('resource')"), [])

    def test_the_page_opens_with_its_verdict_and_the_change_to_make(self) -> None:
        lines = lines_of(LOGS[0])
        lines[0] |= {"title": "The <b>Pit", "drawn": [0.1 if step == 100 else 0.9 for step in range(201)]}
        for line in lines:
            if line["event"] == "floor":
                line["curve"] = lines[0]["curve"]
                for room in line["rooms"]:
                    room |= {"target": 0.9, "start_target": 0.9, "planned": 0.9}
        self.open(self.write_log(lines))
        self.assertEqual(self.texts("h1"), ["The <b>Pit: playtest report"])
        self.assertIn("The <b>Pit does not play as drawn", self.texts("h2")[0])
        self.assertIn("The dip at 0.5 is too narrow", self.texts("#verdicts li strong")[0])
        self.assertIn("[curves]", self.texts("#verdicts li code"))

    def test_every_run_shows_its_floors_and_the_reasons_of_its_checkpoints(self) -> None:
        self.open(*LOGS)
        for _ in LOGS:
            log = LOGS[0].with_stem(self.texts("#run-picker option:checked")[0])
            self.assertEqual(len(self.texts("input[name=floor]")), len(lines_of(log, "floor")))
            for checkpoint in lines_of(log, "checkpoint"):
                self.assertIn(checkpoint["reason"], self.texts("#run")[0])
            self.click("#run > .controls button:last-child")

    def test_floor_plans_are_coloured_by_the_chosen_measure(self) -> None:
        self.open(LOGS[0])
        worst = max(lines_of(LOGS[0], "room_summary"), key=lambda room: room["felt"])
        slowest = max(lines_of(LOGS[0], "room_summary"), key=lambda room: room["seconds"])
        darkest = """const light = (node) => Number(node.getAttribute("fill").split(" ")[1]);
            return [...document.querySelectorAll(".plan rect[fill]")].sort((a, b) => light(a) - light(b))[0].parentNode.textContent"""
        self.click(f"input[name=floor][value='{worst['segment'] + 1}']")
        self.assertIn(f"room {worst['room']},", self.browser.execute_script(darkest))
        self.click("input[value=time]")
        self.click(f"input[name=floor][value='{slowest['segment'] + 1}']")
        self.assertIn(f"room {slowest['room']},", self.browser.execute_script(darkest))

    def test_the_room_furthest_from_its_plan_leads_to_its_floor_plan(self) -> None:
        self.open(LOGS[1])
        furthest = max(task_rooms([LOGS[1]]), key=lambda room: abs(room["felt"] - room["planned"]))
        self.click("#single-rooms td button")
        self.assertIn(f"room {furthest['room']},", self.texts(".plan .chosen")[0])

    def test_two_groups_stand_side_by_side(self) -> None:
        self.open(*LOGS, "--by", "adapt")
        self.assertEqual(self.texts("#figures th"), ["", "adaptive", "fixed"])
        left, right = (chart.rect for chart in self.browser.find_elements(By.CSS_SELECTOR, "#curves .chart")[:2])
        self.assertEqual(left["y"], right["y"])
        self.assertLess(left["x"] + left["width"], right["x"])

    def test_a_log_that_was_cut_off_reads_with_a_note(self) -> None:
        whole = LOGS[0].read_bytes()
        (self.folder / "cut.jsonl").write_bytes(whole[: whole.index(b'"room_summary"')])
        (self.folder / "born.jsonl").write_bytes(whole[: whole.index(b"\n") + 1])
        self.open(self.folder)
        self.assertRegex(self.texts(".notes")[0], r"cut\.jsonl:\d+: the log is cut off")
        self.click("#run > .controls button:last-child")
        self.assertEqual(len(self.texts("input[name=floor]")), 1)

    def test_names_stay_text_and_ratings_show(self) -> None:
        name = "=1+1</script><!--<script><b id=marked>{data}&amp;\u2028'\""
        lines = lines_of(LOGS[0]) + [{"v": 1, "t": 0, "event": "rating", "segment": 0, "fun": 9}]
        for line in lines + [room for line in lines for room in line.get("rooms", [])]:
            for key in line.keys() & {"player", "tester", "design", "curve_after", "reason", "title", "symbol"}:
                line[key] = name
        log = self.write_log(lines)
        self.open(log, "--by", "tester")
        self.assertIn(f"tester {name}", self.texts("#run-facts")[0])
        self.assertEqual(self.texts("#marked"), [])
        self.assertEqual(self.texts("#ratings td strong"), ["9.0"])
        players = {row["player"] for row in csv.DictReader(io.StringIO(report("--csv", log)))}
        self.assertEqual(players, {"'" + name})

    def test_a_log_of_summaries_alone_is_enough(self) -> None:
        self.open(self.write_log(lines_of(LOGS[0], "run_start") + lines_of(LOGS[0], "room_summary")))
        self.assertEqual(len(self.texts("#run .chart circle")), len(task_rooms([LOGS[0]])))


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
