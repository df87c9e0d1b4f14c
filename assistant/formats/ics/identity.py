"""The UID that an export gives a meeting, and how to know it again in someone's calendar."""

import uuid
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from functools import cached_property

_NAMESPACE = uuid.UUID("5b0f6f0e-6a0c-4d0b-9c55-3d1c1f7a8e42")
_SUFFIX = "@whythen"
_DRIFT = 366  # days by which a calendar's start may have moved since its first export


@dataclass(frozen=True)
class Lineage:
    """A scenario's name and its calendar's first day when it was first exported. Its updates keep both."""

    name: str
    since: date

    def uid(self, meeting: str) -> str:
        return f"{uuid.uuid5(_NAMESPACE, repr((self.name, str(self.since), meeting)))}{_SUFFIX}"

    def traced(self, uid: str, meeting: str) -> "Lineage | None":
        """The lineage of this name, begun on this day or another, that gave the meeting that UID."""
        if not is_ours(uid):
            return None
        days = (self.since.toordinal() + shift for shift in sorted(range(-_DRIFT, _DRIFT + 1), key=abs))
        nearby = (Lineage(self.name, date.fromordinal(day)) for day in days if 1 <= day <= date.max.toordinal())
        return next((lineage for lineage in nearby if lineage.uid(meeting) == uid), None)


@dataclass(frozen=True)
class OwnEvents:
    """Tells a scenario's own meetings from other events. `uids` has each meeting or series, and its `uid` if any."""

    lineage: Lineage
    uids: Mapping[str, str | None]

    def meeting(self, uid: str, title: str) -> str | None:
        """The meeting or series that an event is. The title only says which name to try for other dates."""
        if uid in self._known:
            return self._known[uid]
        return title if title in self.uids and self.lineage.traced(uid, title) else None

    @cached_property
    def _known(self) -> dict[str, str]:
        return {uid: name for name, own in self.uids.items() for uid in (self.lineage.uid(name), own) if uid}


def is_ours(uid: str) -> bool:
    return uid.endswith(_SUFFIX)


def stand_in(name: str) -> str:
    """An address for someone who has none. Nothing can be sent to it."""
    return uuid.uuid5(_NAMESPACE, name).urn
