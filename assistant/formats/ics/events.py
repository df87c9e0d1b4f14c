"""What an event says besides its times: what it is called, who is invited, and whether it takes up time."""

from dataclasses import dataclass
from functools import cached_property
from urllib.parse import unquote

from assistant.formats.ics.blocks import Block, Property
from assistant.names import fold, tidy


@dataclass(frozen=True)
class Invitee:
    name: str
    address: str | None  # in lower case
    reply: str = ""  # a PARTSTAT, such as ACCEPTED
    role: str = ""
    kind: str = ""  # a CUTYPE, such as ROOM

    @property
    def declined(self) -> bool:
        return self.reply in ("DECLINED", "DELEGATED")


@dataclass(frozen=True, eq=False)
class DiaryEvent:
    block: Block
    withdrawn: bool = False  # the whole file is a cancellation

    @property
    def uid(self) -> str:
        return self.block.says("UID")

    @property
    def title(self) -> str:
        return " ".join(tidy(self.block.says("SUMMARY")).split())

    @property
    def sequence(self) -> int:
        return int(text) if (text := self.block.says("SEQUENCE")).isdecimal() and len(text) < 20 else 0

    @property
    def cancelled(self) -> bool:
        return self.withdrawn or self._word("STATUS") in ("cancelled", "canceled")

    @property
    def free(self) -> bool:
        if period := self.block.find("FREEBUSY"):
            return period.params.get("FBTYPE", "").upper() == "FREE"
        return self._word("TRANSP") == "transparent" or self._word("X-MICROSOFT-CDO-BUSYSTATUS") == "free"

    @property
    def private(self) -> bool:
        return self._word("CLASS") in ("private", "confidential")

    @cached_property
    def organiser(self) -> Invitee | None:
        return next(map(invitee, self.block.every("ORGANIZER")), None)

    @cached_property
    def invitees(self) -> list[Invitee]:
        return [invitee(each) for each in self.block.properties if each.name == "ATTENDEE"]

    def _word(self, name: str) -> str:
        return fold(self.block.says(name))


def invitee(line: Property) -> Invitee:
    """iCloud puts a path where the address belongs, and the address in a parameter. Google names people by address."""
    params, name = line.params, " ".join(tidy(line.params.get("CN", "")).strip("'").split())
    written = (fold(unquote(each)).removeprefix("mailto:") for each in (line.value, params.get("EMAIL", ""), name))
    address = next((each for each in written if "@" in each and not {"/", " "} & set(each)), None)
    reply, role, kind = (params.get(key, "").upper() for key in ("PARTSTAT", "ROLE", "CUTYPE"))
    return Invitee(name, address, reply or "NEEDS-ACTION", role, kind)
