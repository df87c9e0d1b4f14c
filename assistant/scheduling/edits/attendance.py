"""Edits to who is in a meeting."""

from dataclasses import dataclass, replace

from assistant import limits
from assistant.dcop import Pool
from assistant.errors import WhythenError
from assistant.scheduling.lists import joined, without
from assistant.scheduling.rule import Edit
from assistant.scheduling.scenario import Meeting, Scenario


@dataclass(frozen=True)
class Join(Edit):
    """The person, who may be new, is in the meeting. Also makes an attendee optional, or required."""

    person: str
    meeting: str
    optional: bool = False

    def applied(self, scenario: Scenario) -> Scenario:
        def join(meeting: Meeting) -> Meeting:
            into, out_of = (
                (meeting.optional, meeting.attendees) if self.optional else (meeting.attendees, meeting.optional)
            )
            into, out_of = joined(into, [self.person]), without(out_of, [self.person])
            attendees, optional = (out_of, into) if self.optional else (into, out_of)
            # Someone who has to be chosen anyway takes their own seat with them.
            needed = [
                pool for pool in meeting.choose if self.person in pool.members and len(pool.members) == pool.count
            ]
            choose = _less_a_seat(meeting.choose, needed[0], self.person) if needed else meeting.choose
            return replace(meeting, attendees=attendees, optional=optional, choose=choose)

        return scenario.changing(self.meeting, join)


@dataclass(frozen=True)
class Leave(Edit):
    """The person is not in the meeting, and cannot be chosen for it."""

    person: str
    meeting: str

    def applied(self, scenario: Scenario) -> Scenario:
        def leave(meeting: Meeting) -> Meeting:
            gone = [self.person]
            pools = (Pool(pool.count, without(pool.members, gone)) for pool in meeting.choose)
            choose = tuple(Pool(min(p.count, len(p.members)), p.members) for p in pools if p.members)
            attendees, optional = without(meeting.attendees, gone), without(meeting.optional, gone)
            if not (attendees or optional or choose):
                raise WhythenError(f"that would leave nobody in {self.meeting}; you could cancel it instead")
            return replace(meeting, attendees=attendees, optional=optional, choose=choose)

        return scenario.changing(self.meeting, leave)


@dataclass(frozen=True)
class Choose(Edit):
    """Some of a pool are in the meeting. Those who were in it now only may be. A pool of the same people goes."""

    meeting: str
    pool: Pool

    def applied(self, scenario: Scenario) -> Scenario:
        count, members = self.pool.count, self.pool.members
        if not 0 < count <= len(members):
            raise WhythenError(f"{count} cannot be chosen from {len(members)}")

        def choose(meeting: Meeting) -> Meeting:
            others = (pool for pool in meeting.choose if set(pool.members) != set(members))
            attendees, optional = without(meeting.attendees, members), without(meeting.optional, members)
            meeting = replace(meeting, attendees=attendees, optional=optional, choose=(*others, self.pool))
            if len(meeting.candidates) > limits.POOL:
                raise WhythenError(f"a meeting can choose from at most {limits.POOL} people")
            return meeting

        return scenario.changing(self.meeting, choose)


@dataclass(frozen=True)
class Appoint(Edit):
    """One of a pool's seats goes to this member of it, who becomes a pool of one."""

    person: str
    meeting: str

    def applied(self, scenario: Scenario) -> Scenario:
        def appoint(meeting: Meeting) -> Meeting:
            pools = [pool for pool in meeting.choose if self.person in pool.members]
            if not pools or any(len(pool.members) == pool.count for pool in pools):
                return meeting
            return replace(
                meeting, choose=(*_less_a_seat(meeting.choose, pools[0], self.person), Pool(1, (self.person,)))
            )

        return scenario.changing(self.meeting, appoint)


def _less_a_seat(pools: tuple[Pool, ...], pool: Pool, member: str) -> tuple[Pool, ...]:
    index, rest = pools.index(pool), Pool(pool.count - 1, without(pool.members, [member]))
    return (*pools[:index], *[rest] * bool(rest.count), *pools[index + 1 :])
