"""Read a mapping with fixed keys, and say what an unknown key was probably meant to be."""

from assistant.formats.scenario.keys import CALENDAR, MEETING, PERSON, RULES, SCENARIO, Section
from assistant.formats.tree.nodes import MapNode, Node, ScalarNode, is_empty, pairs
from assistant.formats.tree.reader import Fields, Reader
from assistant.names import fold, listing, quoted, suggestion

_OTHER_WORDS = {
    "attendees": ("participants", "required", "who", "with"),
    "choose": ("pool", "pick", "any_of", "one_of"),
    "count": ("number", "pick"),
    "duration": ("length",),
    "from": ("start", "begin"),
    "online": ("remote", "virtual"),
    "name": ("title",),
    "people": ("person", "for", "who", "attendees"),
    "place": ("location", "where"),
    "repeat": ("recurs", "recurring", "recurrence", "every", "frequency"),
    "room": ("rooms",),
    "seats": ("capacity", "size"),
    "to": ("end", "until"),
    "unavailable": ("away", "absent"),
}


def read_section(reader: Reader, node: Node, section: Section, title: Node | None = None) -> Fields:
    """The values of a section's keys, without those left empty. A missing key is reported at the `title`."""
    if section.short and isinstance(node, ScalarNode) and not is_empty(node):
        return {section.short: node}
    if not isinstance(node, MapNode) and not is_empty(node):
        reader.mistake(node, f"{section.noun} should be keys with values, like {section.example}")
        return {}
    found: Fields = {}
    known = len(reader.mistakes)
    for key, value in pairs(node):
        name = key.text if key.text in section.keys else fold(key.text)
        if name not in section.keys:
            reader.mistake(key, f"unknown key {quoted(key.text)} in {section.noun}; {_key_hint(name, value, section)}")
        elif name in found:
            reader.mistake(key, f"{name!r} is already given on line {found[name].line}; remove one of them")
        else:
            found[name] = value
    # An unknown key is most likely the missing one, misspelt.
    for name, wanted in section.keys.items() if len(reader.mistakes) == known else ():
        if wanted.required and is_empty(found.get(name)):
            reader.mistake(title or node, f"{section.noun} needs {name!r}, like {section.example}")
    return {name: value for name, value in found.items() if not is_empty(value)}


def _key_hint(name: str, value: Node, section: Section) -> str:
    if meant := [key for key in section.keys if name in _OTHER_WORDS.get(key, ())]:
        return f"did you mean {meant[0]!r}?"
    if name in RULES:
        return f"it is a rule, and belongs in the list under 'rules', like - {RULES[name].example}"
    if homes := [other.noun for other in (SCENARIO, CALENDAR, PERSON, MEETING) if name in other.keys]:
        return f"it belongs in {' or '.join(homes)}, and here the keys are {listing(section.keys)}"
    if ":" in name and is_empty(value):
        return "a colon needs a space after it"
    hint = suggestion(name, section.keys)
    return f"{hint} (if it is an item of a list, the list needs brackets)" if is_empty(value) else hint
