"""A venue is data: its tables can be set, are checked, and read back."""

import gzip
import json

from support.program import ROOT, SAMPLES, ProgramTest

RELEASED = sorted((SAMPLES / "rulebooks-v1").glob("*.json.gz"))
VENUE_FILES = [file for file in (ROOT / "orders/venues").glob("*.json") if file.stem not in ("defaults", "version-1")]

TABLES = {
    "ticks": "1.00:0.001,100.00:0.01,500.00:0.05,0.25",
    "conflicts": "reserve:discretion+iso,gtt:routing",
    "lop-tiers": "10.00:20%/1.00,5%",
    "drill-through-steps": "0.25",
    "refused-by-protocol": "fix:reserve,ouch:routing+iso",
    "reprice-once": "rash",
    "maker-peg-percent": "5",
    "close-lock-in": "20m",
    "opening-tolerance": "2%",
    "taq-codes": "P",
}


class RulebookTest(ProgramTest):
    def listing(self, venue):
        return json.loads(self.venuesim("rules", "--venue", venue, "--format", "json").stdout)

    def listing_of(self, content):
        return self.listing(self.write("v.json", json.dumps(content)))


class VenuesAreData(RulebookTest):
    def test_each_file_in_the_folder_is_a_built_in_venue(self):
        self.assertGreaterEqual(len(VENUE_FILES), 8)
        plain = json.loads((ROOT / "orders/venues/plain.json").read_text())
        for file in VENUE_FILES:
            with self.subTest(file.name):
                content = json.loads(file.read_text())
                # With no base, a built-in venue starts from the defaults, but a user's file starts from plain.
                if "base" not in content:
                    content["settings"] = dict.fromkeys(plain["settings"], "no") | content["settings"]
                self.assertEqual(self.listing_of(content)["settings"], self.listing(file.stem)["settings"])
                self.assertEqual(content["name"], file.stem)
                self.assertIn(f" {file.stem},", self.venuesim("run", "--help").stdout)

    def test_released_listings_keep_their_settings_and_take_the_rest_from_their_base(self):
        self.assertEqual(len(RELEASED), 8)
        for file in RELEASED:
            with self.subTest(file.name):
                released = json.loads(gzip.decompress(file.read_bytes()))
                settings = self.listing_of(released)["settings"]
                self.assertLessEqual(released["settings"].items(), settings.items())
                for listed_nothing in [{"base": released["base"]}, {"base": released["base"], "version": 1}]:
                    self.assertEqual(self.listing_of(listed_nothing)["settings"], settings)

    def test_version_1_keeps_the_old_hours_auctions_and_order_types(self):
        script = "time 05:00\nbuy a 100 @ 10 tif=fok\nbuy b 100 @ 10 tif=close\n"
        for base in ["nasdaq", "bx", "psx", "nyse"]:
            with self.subTest(base):
                outcomes = {}
                for version in [1, 2]:
                    venue = self.write("v.json", json.dumps({"version": version, "base": base}))
                    events = self.events("--venue", venue, "-", stdin=script)
                    outcomes[version] = [event["id"] for event in events if event["event"] == "rejected"]
                self.assertNotIn("a", outcomes[1])
                self.assertNotIn("b", outcomes[1])
                self.assertEqual({"a", "b"} <= set(outcomes[2]), base != "nasdaq")

    def test_a_whole_listing_from_before_a_setting_existed_is_not_changed_by_it(self):
        listing = self.listing("cboe")
        del listing["settings"]["series-multiplier"]
        self.assertEqual(self.listing_of(listing)["settings"]["series-multiplier"], "off")
        self.assertEqual(self.listing_of({"version": 2, "base": "cboe"})["settings"]["series-multiplier"], "100")

    def test_the_upgrade_note_names_every_old_choice(self):
        note = (ROOT / "docs/reference/upgrading.md").read_text()
        for venue, settings in json.loads((ROOT / "orders/venues/version-1.json").read_text()).items():
            rows = " ".join(row for row in note.splitlines() if f"`{venue}`" in row.split(" | ")[0])
            self.assertEqual([name for name in settings if f"{name}=" not in rows], [], venue)

    def test_the_version_is_written_and_checked(self):
        self.assertEqual(self.listing("nyse")["version"], 2)
        self.assertEqual(self.listing_of({"version": 2, "base": "nyse"})["settings"], self.listing("nyse")["settings"])
        self.write("v.json", '{"version": 3}')
        self.assertIn("versions 1 and 2, not '3'", self.venuesim("rules", "--venue", "v.json", status=2).stderr)

    def test_tables_read_back(self):
        listing = self.listing_of({"base": "nyse", "settings": TABLES})
        self.assertLessEqual(TABLES.items(), listing["settings"].items())
        self.assertEqual(self.listing_of(listing), listing)

    def test_a_table_may_be_a_list(self):
        listing = self.listing_of({"settings": {"lop-tiers": ["10: 20%", 1], "conflicts": []}})
        self.assertEqual(listing["settings"]["lop-tiers"], "10.00:20%,1.00")
        self.assertEqual(listing["settings"]["conflicts"], "off")

    def test_a_bad_table_says_where_and_why(self):
        for name, value, fault in [
            ("lop-tiers", "", "the table is empty"),
            ("lop-tiers", "25:10%", "end the table with an amount alone"),
            ("lop-tiers", "3%,25:10%", r"row 2 \('25:10%'\): it follows an amount with no price"),
            ("lop-tiers", "25:101%,3%", "row 1 .*outside the range 0 to 100"),
            ("lop-tiers", "25:0.50/10%,3%", "row 1 .*percentage first"),
            ("lop-tiers", [f"{price}:1" for price in range(1, 13)] + [1], "13 rows, and may have at most 12"),
            ("ticks", "1:0.01,2:0.02,4:0.04,8:0.08,0.16", "5 rows, and may have at most 4"),
            ("ticks", "1:0.01,0.03", "row 2 .*must be multiples"),
            ("ticks", "0", "row 1 .*outside the range 0.0001 to 10.00"),
            ("conflicts", ["iso:reserve"] * 17, "17 rows, and may have at most 16"),
            ("conflicts", "iso", "row 1 .*needs a colon"),
            ("conflicts", "iso:", "row 1 .*name one feature or more"),
            ("conflicts", "iso:iso", "row 1 .*with itself"),
            ("conflicts", "iso:reserv", "row 1 .*did you mean 'reserve'"),
            ("refused-by-protocol", "boe:reserve", "row 1 .*unknown protocol 'boe'"),
            ("reprice-once", "ouch,fax", "row 2 .*did you mean 'fix'"),
            ("taq-codes", "N,XY", "row 2 .*one letter"),
            ("close-imbalance-every", "0s", "outside the range 100ms to 1h"),
            ("maker-peg-percent", "100", "outside the range 0 to 90"),
        ]:
            with self.subTest(name=name, value=value):
                self.write("v.json", json.dumps({"settings": {name: value}}))
                error = self.venuesim("rules", "--venue", "v.json", status=2).stderr
                self.assertRegex(error, f"v.json: {name}: .*{fault}")

    def test_a_value_of_the_wrong_kind_names_its_key(self):
        self.write("v.json", json.dumps({"settings": {"lop-tiers": {"25": "10%"}}}))
        self.assertIn("'lop-tiers': expected text", self.venuesim("rules", "--venue", "v.json", status=2).stderr)


# The rules and paragraphs that the five filings describe.
IN_THE_FILINGS = {
    *(f"{venue} Equity 6, Section 5{paragraph}" for venue in ["Nasdaq", "BX"] for paragraph in ["", "(b)", "(j)"]),
    *(f"PHLX {rule}" for rule in ["3100", "3301A(b)", "3301A(b)(6)", "3301B(d)", "3301B(h)"]),
    *(f"NYSE {rule}" for rule in ["7.31(a)(3)(A)", "7.31(a)(3)(B)", "104(b)(6)"]),
    *(f"Cboe {rule}" for rule in ["1.1", "5.6", "5.32(e)"]),
}


def rule_in(listing, name):
    return next(rule for rule in listing["rules"] if rule["name"] == name)


def standings(rule):
    return rule["standing"], {sentence["name"]: sentence["standing"] for sentence in rule["sentences"]}


class Standing(RulebookTest):
    def read_back(self, content, rule):
        """A rule's standing and its exceptions, which must survive being listed and read again."""
        listing = self.listing_of(content)
        self.assertEqual(self.listing_of(listing), listing)
        return standings(rule_in(listing, rule))

    def pegging(self, **entry):
        return self.read_back({"base": "psx", "rules": [{"name": "pegging", **entry}]}, "pegging")

    def test_only_what_is_in_a_filing_stands_as_one(self):
        for file in VENUE_FILES:
            for rule in self.listing(file.stem)["rules"]:
                for source in [rule, *rule["sentences"]]:
                    if source["standing"] == "filing":
                        self.assertIn(source["citation"], IN_THE_FILINGS, f"{file.stem}: {source['name']}")

    def test_released_listings_show_the_corrected_standings(self):
        for file in RELEASED:
            with self.subTest(file.name):
                released = json.loads(gzip.decompress(file.read_bytes()))
                listing = self.listing_of(released)
                unlisted = self.listing_of({"base": released["base"]})
                self.assertEqual(*([rule["standing"] for rule in each["rules"]] for each in (listing, unlisted)))
                now = {rule["name"]: rule["standing"] for rule in self.listing(released["base"])["rules"]}
                for rule in listing["rules"]:
                    self.assertIn(rule["standing"], [now.get(rule["name"]), "assumed"], rule["name"])

    def test_the_text_listing_shows_the_exceptions(self):
        self.assertIn(
            "    except primary-pegged-away  PHLX 3301B(d)  [assumed]\n        this primary peg follows other markets",
            self.venuesim("rules", "--venue", "psx").stdout,
        )

    def test_a_citation_of_ones_own_holds_for_every_sentence(self):
        self.assertEqual(self.pegging(citation="Mine 1", standing="published"), ("published", {}))
        self.assertEqual(self.pegging(citation="Mine 1"), ("assumed", {}))

    def test_a_standing_alone_keeps_the_exceptions(self):
        self.assertEqual(self.pegging(standing="reported"), ("reported", self.pegging()[1]))
        self.assertEqual(self.pegging()[1]["primary-pegged-away"], "assumed")
        raised = {"base": "psx", "rules": [{"name": "lop", "standing": "published"}]}
        self.assertEqual(self.read_back(raised, "lop"), ("published", {}))

    def test_a_file_can_source_single_sentences(self):
        sentences = [
            {"name": "primary-pegged-away", "standing": "published"},
            {"name": "market-pegged", "citation": "Alert 9", "standing": "reported"},
        ]
        expected = self.pegging()[1] | {"primary-pegged-away": "published", "market-pegged": "reported"}
        self.assertEqual(self.pegging(sentences=sentences), ("filing", expected))
        events = self.events("-", stdin="venue v.json\nquote N 100@10 100@10.1\nbuy b 100 peg=market\n")
        self.assertEqual(events[1]["rule"], "Alert 9")

    def test_a_changed_figure_is_assumed(self):
        changed = {"base": "psx", "settings": {"peg-collar-percent": 1}}
        self.assertEqual(self.read_back(changed, "peg-collar"), ("assumed", {}))
        self.assertEqual(self.read_back(changed, "peg-hold")[0], "filing")

        edited = self.listing("psx")
        edited["settings"]["peg-collar-percent"] = 1
        self.assertEqual(self.read_back(edited, "peg-collar"), ("assumed", {}))

        changed["rules"] = [{"name": "peg-collar", "citation": "Mine 7", "standing": "published"}]
        self.assertEqual(self.read_back(changed, "peg-collar"), ("published", {}))

    def test_a_setting_that_changes_no_figure_keeps_the_standing(self):
        for base, settings, rule in [
            ("psx", {"peg-collar-percent": "5.0"}, "peg-collar"),
            ("psx", {"allocation": "pro-rata"}, "pro-rata"),
            ("cboe", {"drill-through": True}, "drill-through"),
        ]:
            self.assertNotEqual(self.read_back({"base": base, "settings": settings}, rule)[0], "assumed")

    def test_a_bad_exception_names_its_rule(self):
        for sentences, fault in [
            ({}, "must be a list"),
            (["market-pegged"], "must be an object"),
            ([{"name": "market-peged"}], "did you mean 'market-pegged'"),
            ([{"name": "slid"}], "belongs to the rule 'price-slide'"),
            ([{"name": "market-pegged", "standing": "filing"}], "cannot be filing where its rule is only reported"),
        ]:
            self.write("v.json", json.dumps({"base": "bx", "rules": [{"name": "pegging", "sentences": sentences}]}))
            error = self.venuesim("rules", "--venue", "v.json", status=2).stderr
            self.assertRegex(error, f"v.json: rule 'pegging': .*{fault}")
