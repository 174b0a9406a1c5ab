from random import Random

from playwright.sync_api import expect

from beltwise.engineering.assessment import Measure
from beltwise.engineering.slips import slip_query
from beltwise.engineering.verdict import ReadingTarget
from beltwise.web.checks.provisional import provisional_rules
from beltwise.words import Reader, Units, reading_as
from beltwise.words.units import unit_for_reader
from tests.support.browsers import page_faults

TARGETS = [
    # Section Z, whose forces are under 1 kgf and 1 lbf.
    ReadingTarget(Measure.FORCE, 3, 4, 3.5),
    ReadingTarget(Measure.FORCE, 76, 116.4, 96),
    ReadingTarget(Measure.FREQUENCY, 51.53, 63.11, 57.6),
    ReadingTarget(Measure.MARKS, 1018, 1022, 1020, slack_marks_mm=1000),
]


def test_a_routine_check_takes_one_screen_and_every_page_is_accessible(page_as, pump):
    page = page_as("fitter")
    page.goto(f"/drives/{pump.id}/check")
    save = page.get_by_role("button", name="Save the check")
    expect(save).to_be_in_viewport(ratio=1)
    page.get_by_label("As found, belt 1").fill("4.1")
    save.click()
    expect(page.get_by_text("4.1 kgf is 40.2 N")).to_be_visible()
    for fold in page.locator("summary").all():
        fold.click()
    assert page_faults(page) == []

    page.get_by_label("As found, belt 1").fill("28")
    expect(page.locator("#as_found")).to_contain_text("Slack Mean 28 N. Tighten to 40 N")
    page.get_by_label("As left, belt 1").fill("41")
    page.get_by_label("Gap at the straightedge").fill("5")
    page.get_by_label("Over a distance of").fill("5")
    save.click()
    expect(page.get_by_role("alert")).to_contain_text("5 mm is outside")
    page.get_by_label("Over a distance of").fill("450")
    save.click()
    page.wait_for_url("**/readings/1")
    expect(page.locator(".verdict")).to_contain_text("Good")
    expect(page.get_by_text("The pulleys are 0.64° out of line")).to_be_visible()
    assert page_faults(page) == []
    for address in ("history", "attachments"):
        page.goto(f"/drives/{pump.id}/{address}")
        assert page_faults(page) == []


def test_the_phone_and_the_server_judge_alike(page_as, pump):
    page, chance = page_as("fitter"), Random(1)
    page.goto(f"/drives/{pump.id}/check")
    in_browser = """([rules, measure, sets]) => sets.map((values) => {
        const method = rules.methods[measure];
        const query = judge.slipQuery(method, values);
        return [judge.verdict(method, values), judge.isUneven(method, values, rules.widestSpread), Boolean(query)];
    })"""
    for units in Units:
        for target in TARGETS:
            with reading_as(Reader(units=units)):
                unit, width = unit_for_reader(target.measure.unit), target.high - target.low
                near = [[target.set_to + width * chance.uniform(-1.5, 1.5) for _belt in range(3)] for _set in range(60)]
                edges = [[target.low], [target.high], [target.set_to * 10], [target.set_to / 10]]
                typed = [[round(unit.from_base(value), unit.decimals + 1) for value in each] for each in near + edges]
                stored = [[unit.to_base(value) for value in each] for each in typed]
                expected = [
                    [target.judge(each), target.is_uneven(each), bool(slip_query(target, each))] for each in stored
                ]
                rules = provisional_rules([target.measure], {target.measure: target})
            assert page.evaluate(in_browser, [rules, target.measure, typed]) == expected
