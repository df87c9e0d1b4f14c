"""The page in Chromium: on a desktop, on a phone, on paper, and without its script."""

import base64
import json
import shutil
import subprocess

import pytest
from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.keys import Keys

PROGRAMS = {name: shutil.which(name) for name in ("chromium", "chromedriver", "pdftotext")}
pytestmark = pytest.mark.skipif(
    not all(PROGRAMS.values()),
    reason="the web page was not tested in a browser; that needs Debian's chromium, chromium-driver and poppler-utils",
)

# Review is on Monday at 11:00. Bo is away on Tuesday, so that day's stand-up is skipped.
WEEK = """
name: Team
calendar: {from: 2027-01-11, to: 2027-01-13, hours: 09:00-12:00, step: 1h, timezone: Europe/Berlin}
people:
  Ana: {unavailable: Wed 10:00-12:00}
  Bo: {unavailable: Tue, avoids: 10:00-11:00}
  José: {timezone: Europe/London, avoids: Wed}
meetings:
  Stand-up: {attendees: [Ana, Bo], duration: 1h, repeat: daily, skip: 60}
  Review: {attendees: [Ana, Bo, José], duration: 1h}
  Party: {attendees: [Bo, José], duration: 1h, within: Tue, skip: 1}
"""
EVENING = json.dumps(
    {
        "calendar": {"from": "2027-01-11", "to": "2027-01-11", "hours": "16:00-17:00", "step": "10m"},
        "meetings": {
            f"Talk {n}": {"attendees": [f"Family {n // 2}", f"Teacher {n % 4}"], "duration": "10m"} for n in range(24)
        },
    }
)


@pytest.fixture(scope="module")
def browser():
    options = webdriver.ChromeOptions()
    options.binary_location = PROGRAMS["chromium"]
    for argument in ("--headless=new", "--no-sandbox", "--disable-dev-shm-usage", "--disable-background-networking"):
        options.add_argument(argument)
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    with webdriver.Chrome(options, Service(PROGRAMS["chromedriver"])) as driver:
        yield driver


@pytest.fixture
def visit(browser, send):
    def open_page(text, options="", anchor="", width=1280, script=True):
        screen = {"width": width, "height": 800, "deviceScaleFactor": 1, "mobile": False}
        browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", screen)
        browser.execute_cdp_cmd("Emulation.setScriptExecutionDisabled", {"value": not script})
        browser.get("about:blank")
        browser.get(send(text, "page.html", options)[0].as_uri() + anchor)
        return browser

    yield open_page
    assert browser.get_log("browser") == []


def shown(page, selector):
    return [each for each in page.find_elements("css selector", selector) if each.is_displayed()]


def texts(page, selector):
    return [" ".join(each.text.split()) for each in shown(page, selector)]


def choose(page, title):
    next(each for each in shown(page, ".m > button") if title in each.text).click()


def on_paper(page):
    """The text of each sheet."""
    pdf = base64.b64decode(page.execute_cdp_cmd("Page.printToPDF", {})["data"])
    text = subprocess.run(["pdftotext", "-layout", "-", "-"], input=pdf, capture_output=True, check=True).stdout
    return [" ".join(sheet.split()) for sheet in text.decode().split("\f")[:-1]]


@pytest.mark.parametrize("width", [320, 1280])
def test_why_then_prices_the_other_times(visit, width):
    page = visit(WEEK, width=width)
    choose(page, "Review")
    assert texts(page, "#verdict")[0].startswith("This is its best time")
    assert texts(page, "#times tbody tr") == ["09:00 × × ×", "10:00 +8 × ×", "11:00 now × ×"]
    assert texts(page, "#reason") == ["Monday 11 Jan, 10:00: costs 8 more It would suit one attendee less."]
    shown(page, "#times button")[4].click()
    assert texts(page, "#reason") == ["Tuesday 12 Jan, 10:00: not possible One attendee can't come then."]


def test_the_keyboard_is_enough(visit):
    page = visit(WEEK)
    review = next(each for each in shown(page, ".m > button") if "Review" in each.text)
    review.send_keys(Keys.ENTER)
    webdriver.ActionChains(page).send_keys(Keys.TAB, Keys.TAB, Keys.ARROW_UP).perform()
    assert page.switch_to.active_element.accessible_name == "Monday 11 Jan, 09:00: not possible"
    assert "Two attendees are in Stand-up then." in texts(page, "#reason")[0]
    webdriver.ActionChains(page).send_keys(Keys.ESCAPE).perform()
    assert page.switch_to.active_element == review


def test_a_series_is_explained_whole_and_by_occurrence(visit):
    page = visit(WEEK)
    choose(page, "Stand-up")
    assert texts(page, "#times tr")[:2] == [
        "09:00 now This is its usual time.",
        "10:00 × On Wednesday 13 Jan, someone can't come then.",
    ]
    shown(page, "#scope button")[1].click()
    assert texts(page, "#times tr")[1].startswith("10:00 +28 It would be out of step with the rest of its series.")


def test_a_meeting_that_is_left_out_says_why(visit):
    page = visit(WEEK)
    assert texts(page, "#left-out b") == ["Stand-up on Tuesday", "Party"]
    choose(page, "Party")
    assert texts(page, "#verdict")[0].startswith("There is no time at which it fits")


@pytest.mark.parametrize("script", [True, False])
def test_each_person_has_a_view_on_their_own_clocks(visit, script):
    page = visit(WEEK, width=390, script=script)
    page.find_element("link text", "People").click()
    page.find_element("link text", "José").click()
    assert (texts(page, "h2"), texts(page, "time")[0][:5]) == (["José"], "10:00")
    assert "London time" in texts(page, ".slip")[0]


def test_a_search_finds_people_and_meetings_whatever_the_accents(visit):
    page = visit(WEEK, width=390)
    page.find_element("id", "find").send_keys("jose")
    assert (texts(page, "#index a"), texts(page, ".m b")) == (["José"], ["Review", "Party"])


def test_a_slip_prints_alone_with_its_series_once(visit):
    (sheet,) = on_paper(visit(WEEK, anchor="#for-ana"))
    assert sheet.startswith("Ana Team")
    assert (sheet.count("Stand-up"), sheet.count("Review"), sheet.count("Party")) == (1, 1, 0)
    assert "Not on Tuesday" in sheet


def test_no_slip_is_cut_by_the_end_of_a_sheet(visit):
    sheets = on_paper(visit(EVENING, anchor="#slips"))
    assert len(sheets) > 1
    assert all(sheet.startswith(("Family", "Teacher")) for sheet in sheets)
    assert sum(sheet.count("Talk ") for sheet in sheets) == 48


@pytest.mark.parametrize("text", [WEEK, EVENING], ids=["week", "evening"])
@pytest.mark.parametrize("width", [320, 900, 1400])
def test_nothing_overlaps_or_runs_off_the_screen(visit, text, width):
    page = visit(text, width=width)
    boxes = page.execute_script(
        "return [...document.querySelectorAll('#timetable .m > button')].map(each => each.getBoundingClientRect())"
    )
    assert min(min(box["width"], box["height"]) for box in boxes) >= 24
    for n, a in enumerate(boxes):
        for b in boxes[:n]:
            assert (
                a["right"] <= b["left"] or b["right"] <= a["left"] or a["bottom"] <= b["top"] or b["bottom"] <= a["top"]
            )
    assert page.execute_script("const root = document.documentElement; return root.scrollWidth <= root.clientWidth")


def test_a_crowded_day_has_a_row_for_each_host(visit):
    assert texts(visit(EVENING), ".tracks span") == [f"Teacher {n}" for n in range(4)]


def test_users_text_stays_text(visit):
    names = ["</script><script>document.title=1</script>", '"><img src=x> & <!--', "{{ 7 * 7 }} <b>", "a|b $& '"]
    meetings = {names[0]: {"attendees": names[1], "at": names[2]}, names[3]: {"attendees": names[1]}}
    scenario = {"name": names[1], "slots": [names[2], "noon"], "rooms": {names[0] + "!": {}}, "meetings": meetings}
    page = visit(json.dumps(scenario), "--names")
    assert (page.title, texts(page, ".m b")) == (names[1], [names[0], names[3]])
    choose(page, names[3])
    assert texts(page, "#times tr")[0].startswith(f"{names[2]} × {names[1]} is in {names[0]} then.")
    assert page.execute_script("return [document.images.length, document.scripts.length]") == [0, 2]
    assert page.execute_script("return performance.getEntriesByType('resource')") == []
