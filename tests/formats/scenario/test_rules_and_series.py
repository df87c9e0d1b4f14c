import re
from datetime import date

import pytest

from assistant import limits
from assistant.dcop import Pool
from assistant.rules.people.max_per_day import MaxPerDay, MaxTimePerDay

SLOTS = "slots: [morning, noon, evening]\n"
WEEKS = "calendar: {from: 2027-01-13, to: 2027-01-29}\n"  # from a Wednesday
TWO = "meetings: {Sync: {attendees: [Ana, Ben]}, Retro: {attendees: Ana}}\n"


def sync(keys, *more):
    return f"meetings:\n  Sync: {{attendees: Ana, {keys}}}\n" + "".join(f"  {line}\n" for line in more)


@pytest.mark.parametrize(
    ("repeat", "first_days"),
    [
        ("daily", [13, 14, 15, 18, 19, 20, 21, 22, 25, 26, 27, 28, 29]),
        ("[Mon, Thu]", [14, 18, 21, 25, 28]),
        ("every Friday", [15, 22, 29]),
        ("Weekly", [13, 18, 25]),
        ("every 2 weeks", [13, 25]),
        ("fortnightly", [13, 25]),
    ],
)
def test_a_series_has_an_occurrence_for_each_period(opened, repeat, first_days):
    meetings = opened(WEEKS + sync(f"repeat: {repeat}")).problem.meetings
    assert {name: one.dates[0].day for name, one in meetings.items()} == {
        f"Sync #{number}": day for number, day in enumerate(first_days, 1)
    }


def test_a_series_pin_falls_on_each_occurrence_that_has_that_day(opened):
    scenario = opened(WEEKS + sync("repeat: weekly, at: Tue 10:00")).problem
    tuesdays = [scenario.timeline.tick(date(2027, 1, day), 600) for day in (19, 26)]
    assert [meeting.at for meeting in scenario.meetings.values()] == [None, *tuesdays]


def test_an_occurrence_changes_only_the_keys_that_it_gives(opened):
    text = sync("optional: Ben, repeat: weekly, within: morning", "sync#2: {attendees: Ben, within: }")
    first, second, _ = opened(WEEKS + text).problem.meetings.values()
    assert (first.everyone, len(first.within)) == (("Ana", "Ben"), 1)
    assert (second.attendees, second.optional, second.within) == (("Ben",), (), ())


def test_a_number_in_a_name_means_nothing_without_a_series(opened):
    assert list(opened(SLOTS + sync("size: 2", '"Sync #2": {attendees: Ben}')).problem.meetings) == ["Sync", "Sync #2"]


@pytest.mark.parametrize("choose", ["[Sam, Tara]", "Pair", "{from: [Sam, Pair]}", "[{count: 1, from: Pair}]"])
def test_one_of_a_list_may_be_written_short(opened, choose):
    scenario = opened(SLOTS + sync(f"choose: {choose}") + "groups: {Pair: [Sam, Tara]}").problem
    assert scenario.meetings["Sync"].choose == (Pool(1, ("Sam", "Tara")),)


def test_a_group_is_of_people_or_of_meetings_as_it_is_used(opened):
    text = "groups: {Students: [Ana, Ben], Both: [Ana, Ben], Spare: [Ana]}\n"
    text += "meetings: {Ana: {attendees: Ana}, Ben: {attendees: Students, after: Spare}}\nrules: {apart: Both}"
    scenario = opened(SLOTS + text).problem
    assert (scenario.meetings["Ben"].attendees, scenario.meetings["Ben"].after) == (("Ana", "Ben"), ("Ana",))
    assert scenario.meetings_in(scenario.rules[0].meetings) == ("Ana", "Ben")


def test_with_named_slots_a_bare_limit_counts_meetings(opened):
    rules = opened(SLOTS + TWO + "rules: [{max_per_day: 2}, {max_per_day: 2 slots}]").problem.rules
    assert rules == (MaxPerDay(2), MaxTimePerDay(2))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (WEEKS + TWO + "rules:\n- {max_per_dya: 2}", "4: unknown rule 'max_per_dya'; did you mean 'max_per_day'"),
        (WEEKS + TWO + "rules:\n- {cost: 2}", "4: this names no rule; the rules are max_per_day"),
        (WEEKS + TWO + "rules:\n- no meetings on Friday", "4: a rule should be keys with values"),
        (WEEKS + TWO + "rules: {break: 15m, max_days: 2}", "different rules"),
        (WEEKS + TWO + "rules:\n- break:", "4: the rule 'break' needs 'break'"),
        (WEEKS + TWO + "rules:\n- break: 15m\n  within: morning", "5: unknown key 'within' in the rule 'break'"),
        (WEEKS + TWO + "rules: {break: 15}", "needs a unit"),
        (WEEKS + TWO + "rules: {max_per_day: lots}", "takes a count or a length"),
        (WEEKS + TWO + "rules: {max_days: -1}", "whole number"),
        (WEEKS + TWO + "rules: {max_days: 1, cost: -1}", "0 or more"),
        (WEEKS + TWO + "rules: {max_days: 1, people: Anna}", "unknown person or group 'Anna'; did you mean 'Ana'"),
        (WEEKS + TWO + "rules: {max_days: 1, people: []}", "empty list"),
        (WEEKS + TWO + "rules: {max_days: 1, people: everyone}", "leave this out"),
        (WEEKS + TWO + "rules: {max_days: 1, days: Mon morning}", "whole days"),
        (WEEKS + TWO + "rules: {apart: [Sync, Retor]}", "did you mean 'Retro'"),
        (WEEKS + TWO + "rules: {apart: Sync}", "two or more"),
        (WEEKS + TWO + "rules: {apart: [Sync, sync]}", "two or more"),
        (WEEKS + TWO + "rules:\n- {in_order: [Sync, Retro], min_gap: 2h, max_gap: 1h}", "4: .*max_gap"),
        (WEEKS + TWO + "people: {Ana: {max_per_day: 2}}", "belongs in the list under 'rules'"),
        (WEEKS + TWO + "groups: {A: [B], B: [A]}", "would hold itself"),
        (WEEKS + TWO + "groups: {All: [Sync, Retro, Retor]}", "unknown meeting 'Retor'"),
        (WEEKS + TWO + "groups: {Team: [Ana]}\npeople: {Team: {prefers: morning}}", "4: 'Team' is a group"),
        (WEEKS + TWO + "groups: {Ben: [Sync, Retro]}", "2: 'Ben' is a group of meetings"),
        (WEEKS + TWO + "partial: perhaps", "neither true nor false"),
        (WEEKS + TWO + "rooms: {Oak: {cost: -2}}", "0 or more"),
        (SLOTS + sync("repeat: daily"), "3: 'repeat' needs a 'calendar'"),
        (WEEKS + sync("repeat: monthly"), "not a way to repeat"),
        (WEEKS + sync("repeat: weekly, at: 10:00"), "needs a weekday"),
        (WEEKS + sync("repeat: daily, at: Tue 10:00"), "so write 10:00"),
        (WEEKS + sync("repeat: daily, at: 2027-01-14 10:00"), "not a time that repeats"),
        (WEEKS + sync("repeat: daily, at: 10:10"), "never offers 10:10"),
        (WEEKS + sync("repeat: daily", '"Sync #1": {at: 2027-01-14 10:00}'), "4: .*held on 2027-01-13"),
        (WEEKS + sync("repeat: daily", '"Sync #1": {repeat: daily}'), "cannot repeat itself"),
        (WEEKS + sync("repeat: daily", '"Sync #1": cancelled', "Sync#1: {}"), "5: .*already given on line 4"),
        (WEEKS + sync("repeat: daily", "Sync #1: cancelled"), '4: .*in quotes, as in "Sync #1"'),
        (WEEKS + sync("repeat: daily", "Retro: {attendees: Ana, after: [Sync #2]}"), '4: .*as in "Sync #2"'),
        (WEEKS + sync("repeat: daily", "Retro:", "  attendees: Ana", "  after: Sync #2"), "6: a # starts a comment"),
        (WEEKS + sync("size: 2", "Retro: cancelled"), "only one meeting of a series"),
        (SLOTS + sync("choose: 2"), "say from whom"),
        (SLOTS + sync("choose: {count: 2}"), "needs 'from'"),
        (SLOTS + sync("choose: {count: 3, from: [Sam, Tara]}"), "3 cannot be chosen from 2"),
        (SLOTS + sync("choose: {count: 0, from: Sam}"), "at least 1"),
        (SLOTS + sync("choose: [{from: Sam}, {from: Sam}]"), "nobody is chosen twice"),
        (SLOTS + sync("skip: true"), "not a number"),
    ],
)
def test_a_mistake_is_reported_once_with_its_cause(mistakes, text, message):
    [found] = mistakes(text)
    assert re.search(message, found)


@pytest.mark.parametrize(
    ("limit", "most", "text", "message"),
    [
        ("OCCURRENCES", 12, sync("repeat: daily"), "3: this repeats 13 times, and the limit is 12"),
        ("MEETINGS", 12, sync("repeat: daily"), "3: there are 13 meetings, and the limit is 12"),
        ("POOL", 2, sync("choose: [Sam, Tara, Uma]"), "3: this chooses from 3 people, and the limit is 2"),
        ("RULES", 1, TWO + "rules: [{max_days: 1}, {max_days: 2}]", "3: there are 2 rules, and the limit is 1"),
    ],
)
def test_a_limit_is_enforced(mistakes, monkeypatch, limit, most, text, message):
    monkeypatch.setattr(limits, limit, most)
    assert mistakes(WEEKS + text) == [message]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (sync("repeat: Sat"), "never held"),
        (sync("repeat: weekly", '"Sync #9": {size: 2}'), "has no 'Sync #9'"),
        (sync("repeat: weekly", '"Sync #9": cancelled'), "has no 'Sync #9'"),
        (sync("online: true, room: Oak") + "rooms: {Oak: }", "takes no room"),
        (sync("optional: Examiner") + "groups: {Examiners: [Ana]}", "did you mean the group 'Examiners'"),
        (TWO + "groups: {Team: [Ana, Benn]}", "'Benn' is in no meeting; did you mean 'Ben'"),
    ],
)
def test_a_likely_slip_gets_a_notice(opened, text, message):
    [notice] = opened(WEEKS + text).notices
    assert message in notice.message
