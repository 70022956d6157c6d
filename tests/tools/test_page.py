"""The web page, in real headless Chromium."""

import json
import os
import shutil
import subprocess
import time
import urllib.parse
import urllib.request

from selenium import webdriver
from selenium.common.exceptions import StaleElementReferenceException
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.action_chains import ActionChains
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.ui import Select, WebDriverWait
from support.engines import EXAMPLE, LIBRARY
from support.fix import Fix
from support.program import BINARY
from support.server import LiveTest
from support.soup import Ouch5

MARKUP = "</script><img/src/onerror=window.hit=1>"


class Page(LiveTest):
    @classmethod
    def setUpClass(cls):
        options = webdriver.ChromeOptions()
        # No name resolves, which shows that the page needs no network.
        for flag in (
            "headless=new",
            "no-sandbox",
            "disable-dev-shm-usage",
            "host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
        ):
            options.add_argument("--" + flag)
        cls.browser = webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)
        cls.addClassCleanup(cls.browser.quit)

    def setUp(self):
        super().setUp()
        self.appear(1366, "light")

    def tearDown(self):
        self.assertEqual([entry for entry in self.browser.get_log("browser") if entry["source"] != "network"], [])
        self.browser.get("about:blank")

    def appear(self, width, scheme):
        size = {"width": width, "height": 860, "deviceScaleFactor": 1, "mobile": False}
        self.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", size)
        self.browser.execute_cdp_cmd(
            "Emulation.setEmulatedMedia", {"features": [{"name": "prefers-color-scheme", "value": scheme}]}
        )

    def explore(self, *arguments):
        process = self.enterContext(
            subprocess.Popen(
                [BINARY, "explore", *arguments], stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True
            )
        )
        self.addCleanup(process.terminate)
        self.address = process.stdout.readline().strip()
        self.browser.get(self.address)
        self.see("#count", " of ")

    def lesson(self, number, title):
        Select(self.find("#lesson")).select_by_index(number)
        self.see("#title", title)

    def keys(self, *keys):
        ActionChains(self.browser).send_keys(*keys).perform()

    def film(self, text):
        with urllib.request.urlopen(self.address + "film", text.encode()) as answer:
            return json.load(answer)["scenes"]

    def texts(self, selector):
        return [" ".join(each.text.split()) for each in self.browser.find_elements("css selector", selector)]

    def find(self, selector):
        return self.browser.find_element("css selector", selector)

    def see(self, selector, text):
        wait = WebDriverWait(self.browser, 30, 0.05, [StaleElementReferenceException])
        wait.until(lambda _: text in self.find(selector).text, f"{selector} lacks {text}")

    def type_in(self, selector, text):
        self.find(selector).send_keys(Keys.CONTROL + "a", Keys.NULL, text)

    def photograph(self, name):
        """For a person to look at, where VENUESIM_SCREENSHOTS names a folder."""
        self.assertTrue(self.browser.execute_script("return document.documentElement.scrollWidth <= innerWidth"))
        if os.environ.get("VENUESIM_SCREENSHOTS"):
            self.browser.save_screenshot(f"{os.environ['VENUESIM_SCREENSHOTS']}/{name}.png")

    def test_a_lesson_by_keyboard(self):
        self.explore()
        self.keys(Keys.ARROW_RIGHT * 2)
        self.see(".spread", "is 0.05")
        self.lesson(7, "Midpoint")
        self.find("#lesson").send_keys(Keys.ARROW_RIGHT * 4)
        self.see(".events", "reason=midpoint-moved")
        self.find(".chip.hidden.pegged").send_keys(Keys.ENTER)
        self.see("#inspector", "first in line, at 10.025")
        self.assertNotIn("trade", self.find("#inspector").text)
        self.keys(Keys.ARROW_RIGHT * 4)
        self.see("#caption", "Try: Add the line")
        self.find("#next-lesson").send_keys(Keys.ENTER)
        self.see("#title", "collar")

    def test_a_prediction_is_judged_by_what_the_engine_does(self):
        self.explore()
        self.keys(Keys.ARROW_RIGHT * 4)
        self.see("#caption", "Predict: How many")
        self.assertEqual(self.texts(".chip"), ["bob 100", "cat 100", "ann 100"])
        self.assertEqual(self.texts(".events, #chart circle"), [])
        self.find("#guess input").send_keys(Keys.TAB, "100", Keys.TAB, "50", Keys.TAB, "$10.05")
        self.photograph("question")
        self.keys(Keys.ENTER)
        self.see("#verdict", "You were right")
        self.type_in("#source", "sell cat 120 @ 10.03\nsell bob 100 @ 10.04\n# Predict: Who?\nbuy dan 150 @ 10.05")
        self.see("#caption", "Predict: Who?")
        self.find("#guess input").send_keys("100", Keys.TAB, "30", Keys.TAB, "10.05", Keys.ENTER)
        self.see("#verdict", "Not quite")
        self.assertEqual(
            self.texts("#verdict p"),
            ["cat traded 120, and you said 100.", "The last fill was at 10.04, and you said 10.05."],
        )

    def test_every_lesson_asks_for_a_fill_and_ends_with_something_to_try(self):
        self.explore()
        lessons = sorted((LIBRARY / "lessons").glob("*.scn"))
        self.assertEqual(len(lessons) + 1, len(Select(self.find("#lesson")).options))
        for lesson in lessons:
            with self.subTest(lesson.name):
                [scene] = self.film(lesson.read_text())
                questions = [step for step in scene["steps"] if "Predict:" in step["note"]]
                self.assertEqual({any("traded" in event for event in step["events"]) for step in questions}, {True})
                self.assertTrue(all(step["note"] for step in scene["steps"]))
                self.assertTrue(scene["closing"].startswith("Try:"))

    def test_an_auction_and_an_order_sent_in_the_middle_of_it(self):
        self.explore()
        self.lesson(9, "auction")
        self.keys(Keys.ARROW_RIGHT * 6)
        self.see(".auction", "600 would trade at 10.04")
        self.assertEqual(self.texts(".waiting"), ["fund buys 600 at any price", "closer sells 200 at 10.00 or more"])
        self.assertEqual(
            self.texts(".auction tbody tr"),
            ["600 10.04 800 600", "600 10.02 400 400", "600 10.00 200 200", "700 9.98 0 0"],
        )
        self.photograph("auction")
        Select(self.find("#ticket-side")).select_by_visible_text("sell")
        Select(self.find("#ticket-tif")).select_by_visible_text("close")
        self.type_in("#ticket-qty", "400")
        self.type_in("#ticket-price", "10.01" + Keys.ENTER)
        self.see(".auction", "600 would trade at 10.02")
        self.see("#count", "8 of 10")

    def test_the_outlook_of_each_auction_comes_true(self):
        self.explore()
        orders = "buy a 300 @ 10.05 {0}\nsell b 200 @ 10.00 {0}\nsell c 200 @ 10.05 {0}\n"
        for venue in ("nasdaq", "nyse"):
            for auction, before, tif, after in (
                ("open", "time 09:00", "tif=open", "time 09:30"),
                ("close", "time 15:00", "tif=close", "time 16:00"),
                ("halt", "halt", "", "resume"),
            ):
                with self.subTest(venue=venue, auction=auction):
                    text = f"venue {venue}\nsymbol XYZ close=10.03\n{before}\n{orders.format(tif)}{after}"
                    first, *_, waiting, held = self.film(text)[0]["steps"]
                    outlook = waiting["auction"]
                    volumes = {row["price"]: row["volume"] for row in outlook["prices"]}
                    self.assertEqual((outlook["coming"], volumes), (auction, {"10.05": 300, "10.00": 200}))
                    cross = f"cross {auction} {outlook['volume']} @ {outlook['price']}"
                    self.assertIn(cross, [event["text"] for event in held["events"]])
                    self.assertNotIn("auction", first)
        crowd = "".join(f"buy b{n} 100 @ {10 + n / 100:.2f} tif=close\n" for n in range(50))
        outlook = self.film(crowd)[0]["steps"][-1]["auction"]
        self.assertEqual((len(outlook["waiting"]), len(outlook["prices"]), outlook["truncated"]), (40, 15, True))

    def test_terms_and_fields_explain_themselves(self):
        self.explore()
        self.find("#caption").find_element("xpath", ".//button[.='book']").send_keys(Keys.ENTER)
        self.see("#definition", "Book. ")
        self.keys(Keys.ESCAPE)
        self.assertFalse(self.find("#definition").is_displayed())
        Select(self.find("#ticket-tif")).select_by_visible_text("ioc")
        self.press("#fields", "Lasts")
        self.see("#definition", "Time in force. ")
        self.see("#definition", "IOC (immediate or cancel). ")
        self.photograph("term")
        unexplained = """return [...document.querySelectorAll("#fields .term")].filter((label) => {
            label.click();
            return !document.getElementById("definition").textContent;
        }).map((label) => label.textContent)"""
        for venue, shown in (("plain", "plain"), ("nyse", "nyse"), ("cboe", "Cboe"), ("nasdaq", "nasdaq")):
            Select(self.find("#venue")).select_by_value(venue)
            self.see("#panes h2", shown)
            self.assertEqual(self.browser.execute_script(unexplained), [])

    def test_edits_survive_a_reload_and_travel_in_a_link(self):
        self.explore(self.write("a.scn", "buy first 100 @ 10\n"))
        text = f"# {MARKUP} 5% & more\nbuy b 100 @ 10\nsell s 30 @ 10"
        self.type_in("#source", text)
        self.see(".chip", "b 70")
        self.browser.refresh()
        self.see(".chip", "b 70")
        self.find("#copy-link").click()
        link = self.find("#sharing input").get_property("value")
        self.find("#start-again").click()
        self.see(".chip", "first 100")
        self.browser.get(link)
        self.see(".chip", "b 70")
        self.assertEqual(self.find("#source").get_property("value"), text)
        self.find("#back").click()
        self.see("#caption", MARKUP)
        self.browser.execute_script("document.getElementById('source').value = 'x'.repeat(16000)")
        self.find("#copy-link").click()
        self.see("#sharing", "16,000 characters at most")

    def test_a_link_cannot_name_a_file(self):
        self.write("part.txt", "buy included 100 @ 10\n")
        self.write("house.json", '{"name": "house", "base": "plain"}')
        self.explore(self.write("a.scn", "venue house.json\ninclude part.txt\n"))
        self.see("#count", "1 of 2")
        for line in ("include part.txt", "venue house.json"):
            self.browser.get(self.address + "#" + urllib.parse.urlencode({"scenario": line}))
            self.see("#error", line.split()[0])
            self.browser.refresh()
            self.see("#error", line.split()[0])
            self.see("#count", "0 of 0")

    def test_a_phone_wraps_comments_but_not_queues(self):
        self.appear(390, "dark")
        self.explore()
        self.lesson(12, "Parity")
        self.find("#position").send_keys(Keys.END)
        self.see("#guess", "floor trades")
        places = [chip.rect for chip in self.browser.find_elements("css selector", ".chip")]
        self.assertEqual(len({place["y"] for place in places}), 1)
        self.assertEqual([place["x"] for place in places], sorted((place["x"] for place in places), reverse=True))
        source, marks = self.find("#source"), self.find("#backdrop")
        self.assertEqual(source.get_property("scrollWidth"), source.get_property("clientWidth"))
        self.assertEqual(source.get_property("clientWidth"), marks.get_property("clientWidth"))
        self.photograph("phone")

    def test_a_conformance_report(self):
        marked = self.write("m.scn", f"scenario {MARKUP}\nvenue plain\nbuy b 1 @ 9 tif=ioc\n> cancelled b 1\n")
        engine = EXAMPLE + " ioc-rests"
        self.venuesim("test", LIBRARY / "plain", marked, "--engine", engine, "--html", "r.html", status=1)
        self.browser.get((self.folder / "r.html").as_uri())
        self.see("#conformance tr.failed", "time-in-force")
        self.assertIn("skipped", self.find("#conformance tr.skipped").text)
        self.photograph("conformance")
        self.find("#failures li:last-child button").click()
        self.see("#title", MARKUP)
        self.see(".events", "the engine did not do this")

    def test_an_order_a_step_back_and_a_download(self):
        self.explore(self.write("a.scn", "venue nyse\nsell s 500 @ 10.00 show=100\n"))
        self.assertIn("inside-limit", self.find("#ticket-type").text)
        Select(self.find("#venue")).select_by_visible_text("psx")
        self.see("#ticket-type", "price-to-display")
        self.assertNotIn("inside-limit", self.find("#ticket-type").text)
        self.find("#forward").click()
        self.type_in("#ticket-qty", "150")
        self.see("#ticket-line", "buy o2 150 @ 10.00")
        self.find("#send").click()
        self.see(".events", "trade o2 s 50 @ 10.00")
        self.find("#back").click()
        self.see(".chip.reserve", "s 400")
        self.browser.execute_cdp_cmd(
            "Browser.setDownloadBehavior", {"behavior": "allow", "downloadPath": str(self.folder)}
        )
        self.find("#download").click()
        WebDriverWait(self.browser, 30, 0.05).until(lambda _: (self.folder / "regression.scn").exists())
        time.sleep(0.2)
        self.assertRegex((self.folder / "regression.scn").read_text(), r"(?s)venue psx.*> trade o2 s 100")
        self.venuesim("test", "regression.scn")

    def test_two_venues_and_an_error(self):
        self.explore(
            self.write(
                "a.scn",
                "bands 9.9 10.2\nquote ARCA 100@10 100@10.05\nsell s 300 @ 10.08 show=100\nbuy b 200 @ 10.06\nbook\n",
            )
        )
        Select(self.find("#compare")).select_by_visible_text("nyse")
        self.see("#jump", "First difference: step 4")
        self.see(".pane:last-child .events", "differsrouted b ARCA")
        self.find("#source").send_keys(Keys.CONTROL + Keys.END, Keys.NULL, "buy c 1 peg=midpont")
        self.see("#error", "Line 6: peg: unknown value 'midpont'")
        self.assertEqual(self.find("#backdrop u").get_attribute("textContent"), "peg=midpont")
        self.photograph("compare")

    def test_a_citation_is_marked_with_its_standing(self) -> None:
        rule = '{"name": "tick-size", "citation": "House 1", "standing": "assumed"}'
        self.write("house.json", f'{{"name": "house", "base": "plain", "rules": [{rule}]}}')
        self.explore(self.write("a.scn", "venue house.json\nbuy b 100 @ 10.001\n"))
        self.find("#forward").send_keys(Keys.ARROW_RIGHT)
        self.see(".events", "House 1 [assumed] price 10.001")
        self.photograph("standing")

    def test_a_tablet_in_the_dark(self):
        self.appear(768, "dark")
        self.explore()
        self.lesson(15, "Risk")
        self.find("#position").send_keys(Keys.END)
        self.see("#gauges", "$11,000 of $10,000 breached")
        self.assertEqual(self.find("body").value_of_css_property("background-color"), "rgba(18, 21, 26, 1)")
        self.photograph("tablet")

    def test_a_report_shows_the_failure_and_keeps_markup_as_text(self):
        text = f'scenario {MARKUP}\n# {MARKUP}\nbuy "{MARKUP}" 100 @ 10\nsell s 40 @ 10\n> cancelled s 40\nbook\n'
        self.venuesim("run", "-", "--html", "report.html", stdin=text)
        self.browser.get((self.folder / "report.html").as_uri())
        self.see("#title", MARKUP)
        self.see(".chip", MARKUP)
        self.see(".events", "expected, but did not happencancelled s 40")
        self.assertEqual(self.browser.execute_script("return [window.hit, document.images.length]"), [None, 0])
        self.photograph("report")

    def test_a_replay_report(self):
        self.venuesim("replay", "--demo", "--html", "day.html")
        self.browser.get((self.folder / "day.html").as_uri())
        self.assertLess((self.folder / "day.html").stat().st_size, 2_000_000)
        self.see("#summary", "P&L, net of fees")
        self.assertFalse(self.find("#player").is_displayed())
        self.assertGreater(len(self.find("path.course").get_attribute("d")), 5_000)
        self.assertTrue(self.find("circle.fill.buy").is_displayed())
        self.photograph("results")
        self.find("#orders button").click()
        self.see(".chip:not(.recorded)", "join 200")
        self.see("#inspector", "The life of join")
        self.photograph("replay")

    def test_a_live_venue(self):
        self.serve().command("sell resting 300 @ 10.00")
        self.browser.get(f"http://127.0.0.1:{self.server.ports['http']}/")
        self.see(".chip", "resting 300")
        self.find("#send").click()
        self.see(".chip", "resting 200")
        self.see(".events", "resting 100 @ 10.00")
        self.photograph("live")
        upgrade = {"Connection": "Upgrade", "Upgrade": "websocket", "Origin": "http://elsewhere.example"}
        self.assertEqual(self.server.request("/live", headers=upgrade)[0], 403)

    def test_a_chain_of_options(self):
        self.serve("--venue", "cboe", "--flow", 1, "--date", "2027-01-05", "--speed", 0).command("wait 10s")
        self.browser.get(f"http://127.0.0.1:{self.server.ports['http']}/")
        self.see("#chain-rows", "102.50")
        self.find('[data-series="XYZ270108C00100000"]').click()
        self.see("#panes h2", "XYZ270108C00100000 on Cboe Options")
        self.type_in("#ticket-qty", "1")
        Select(self.find("#ticket-capacity")).select_by_visible_text("customer")
        self.find("#send").click()
        self.see("#answers", "trade 1")
        self.photograph("chain")

    def press(self, place, label):
        def click(_):
            self.find(place).find_element("xpath", f".//button[.='{label}']").click()
            return True

        WebDriverWait(self.browser, 30, 0.05, [StaleElementReferenceException]).until(click)

    def test_the_console_shows_and_drills_a_client(self):
        self.serve("--flow", 1, "--idle-timeout", "off")
        alice = self.connect(Ouch5, "ALICE")
        alice.enter(1, "B", 200, 995_000)
        alice.enter(2, "B", 100, 995_001)
        self.assertEqual(alice.types(), "AJ")
        self.connect(Fix, "<b>BOB</b>", version="FIX.4.0", logon=None).send("A", "98=0|108=30")
        self.browser.get(f"http://127.0.0.1:{self.server.ports['http']}/")
        self.see("#sessions", "<b>BOB</b>")
        self.see("#sessions", "BeginString")
        self.see("#client-events", "reason=bad-increment")
        self.see("#client-messages", "user_ref=2")
        WebDriverWait(self.browser, 30).until(lambda _: float(self.find("#ticket-price").get_property("value")) > 90)

        self.press("#client-orders", "fill half")
        self.assertEqual(alice.read().type, "E")
        self.press("#client-events", "bust")
        self.assertEqual(alice.read().type, "B")
        self.press("#client-drills", "Reject next order")
        self.see("#answers", "reject-next user=ALICE")
        alice.enter(3, "B", 100, 990_000)
        self.assertEqual(alice.types(), "J")
        self.see("#client-events", "the operator asked")
        self.find("#command").send_keys("bust 999999", Keys.ENTER)
        self.see("#answers", "none of today's latest trades")
        self.photograph("console")
        self.appear(390, "dark")
        self.see("#client-orders", "buy 100 XYZ @ 99.50")
        self.photograph("console-phone")
