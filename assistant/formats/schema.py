"""A JSON Schema of scenario files, for editors. It is made from the keys that the reader accepts."""

from typing import Any, assert_never

from assistant.formats.scenario.keys import FORMAT, SCENARIO, AnyOf, Kind, ListOf, Named, Section, Shape

# An editor's YAML reader takes `007` for a number and `No` for false, where whythen reads text.
_TEXT = ["string", "number", "boolean"]


def scenario_schema() -> dict[str, Any]:
    schema = _section(SCENARIO)
    schema["properties"]["format"]["enum"] = [FORMAT]
    return {
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": "whythen scenario",
        **schema,
        "type": "object",
        "oneOf": [{"required": ["slots"]}, {"required": ["calendar"]}],
    }


def _schema(shape: Shape) -> dict[str, Any]:
    match shape:
        case Kind.TEXT:
            return {"type": [*_TEXT, "null"]}
        case Kind.TEXTS:
            return {"type": ["array", *_TEXT, "null"], "items": {"type": [*_TEXT]}}
        case Kind.COUNT:
            return {"type": ["integer", "null"], "minimum": 0}
        case Kind.NUMBER:
            return {"type": ["number", "null"]}
        case Kind.FLAG:
            return {"enum": [True, False, "yes", "no", None]}
        case str():
            return {"const": shape}
        case ListOf(item):
            return {"anyOf": [{"type": ["array", "null"], "items": _schema(item)}, _schema(item)]}
        case AnyOf(shapes):
            return {"anyOf": list(map(_schema, shapes))}
        case Named(value):
            return {"type": ["object", "null"], "additionalProperties": _schema(value)}
        case Section():
            return _section(shape)
        case _:
            assert_never(shape)


def _section(section: Section) -> dict[str, Any]:
    required = [name for name, key in section.keys.items() if key.required]
    return {
        "type": ["object", *(_TEXT if section.short else [] if required else ["null"])],
        "properties": {name: {"description": key.meaning, **_schema(key.shape)} for name, key in section.keys.items()},
        "additionalProperties": False,
    } | ({"required": required} if required else {})
