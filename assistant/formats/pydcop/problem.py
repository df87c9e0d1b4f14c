"""Read a whole pyDCOP file: its objective, variables, constraints and agents."""

from collections.abc import Collection, Mapping

from assistant import limits
from assistant.dcop import Dcop, Table, Value, Variable
from assistant.errors import WhythenError
from assistant.formats.pydcop.domains import FileDomain, read_domain
from assistant.formats.pydcop.keys import fields
from assistant.formats.pydcop.tables import Tables
from assistant.formats.tree.nodes import Node, items
from assistant.formats.tree.reader import Fields, Reader
from assistant.names import fold, quoted, suggestion

_KEYS = (
    *("name", "description", "objective", "domains", "variables", "external_variables", "constraints"),
    *("agents", "routes", "hosting_costs", "distribution_hints", "distribution"),
)
_VARIABLE_KEYS = ("domain", "initial_value", "cost_function", "noise_level")


def read_pydcop(reader: Reader, root: Node) -> Dcop:
    """The problem, in which every constraint is a table. Raises BadFile with every mistake."""
    given = fields(reader, root, _KEYS, "domains: ...")
    maximise = reader.read(given.get("objective"), _is_max)
    if "objective" not in given:
        reader.notice(root, "there is no 'objective', so costs are minimised")
    if "variables" not in given:
        reader.mistake(root, "the problem needs 'variables', like x1: {domain: d}")
    declared = _Declarations(reader, given)
    name = reader.value(given.get("name")) or ""
    reader.finish()  # constraints cannot be checked against variables that are in doubt
    tables = _tables(reader, given, declared, maximise=bool(maximise))
    agents = _agents(reader, given, declared.free, {table.id for table in tables})
    reader.finish()
    variables = {name: Variable(name, declared.domains[name].values, agents[name]) for name in declared.free}
    return Dcop(variables, tuple(tables), name, bool(maximise))


def _is_max(text: str) -> bool:
    if fold(text) not in ("min", "max", "minimise", "maximise", "minimize", "maximize"):
        raise WhythenError(f"the objective is 'min' or 'max', not {quoted(text)}")
    return fold(text).startswith("max")


class _Declarations:
    """Each variable's domain. `fixed` are the external variables, held at their initial values, and `free` the rest."""

    def __init__(self, reader: Reader, given: Fields) -> None:
        self.domains: dict[str, FileDomain] = {}
        self.free: dict[str, Fields] = {}
        self.fixed: dict[str, Value] = {}
        self._reader = reader
        self._values = 0
        self._named: dict[str, FileDomain | None] = {}
        for name, (key, node) in reader.entries(given.get("domains"), "d: {values: [0, 1]}").items():
            self._named[name] = self._counted(key, read_domain(reader, node))
        for name, (key, node) in reader.entries(given.get("variables"), "x1: {domain: d}").items():
            self.free[name] = self._declare(name, key, node)
        for name, (key, node) in reader.entries(given.get("external_variables"), "e1: {domain: d}").items():
            self._fix(name, key, self._declare(name, key, node))
        if "variables" in given and not self.free and not reader.mistakes:
            reader.mistake(given["variables"], "the problem needs at least one variable, like x1: {domain: d}")

    def _declare(self, name: str, key: Node, node: Node) -> Fields:
        known = len(self._reader.mistakes)
        given = fields(self._reader, node, _VARIABLE_KEYS, "domain: d", extras=True)
        if name in self.free:
            self._reader.mistake(key, f"{name!r} is both a variable and an external variable")
        elif "domain" not in given and len(self._reader.mistakes) == known:
            self._reader.mistake(key, f"the variable {name!r} needs a 'domain'")
        elif domain := self._counted(key, self._reader.read(given.get("domain"), self._domain)):
            self.domains[name] = domain
        if "noise_level" in given:
            self._reader.notice(given["noise_level"], "noise_level is ignored: costs here are exact")
        return given

    def _fix(self, name: str, key: Node, given: Fields) -> None:
        if "initial_value" not in given:
            self._reader.mistake(key, f"the external variable {name!r} needs an 'initial_value'")
        elif domain := self.domains.get(name):
            self.fixed[name] = self._reader.read(given["initial_value"], lambda text: domain.value(text, name))

    def _domain(self, name: str) -> FileDomain | None:
        if name not in self._named:
            raise WhythenError(f"unknown domain {name!r}; {suggestion(name, self._named)}")
        return self._named[name]

    def _counted(self, key: Node, domain: FileDomain | None) -> FileDomain | None:
        self._values += len(domain.values) if domain else 0
        if self._values > limits.PROBLEM_ROWS:
            self._reader.mistake(key, f"the problem has more than the limit of {limits.PROBLEM_ROWS:,} values in all")
            self._reader.finish()
        return domain


def _tables(reader: Reader, given: Fields, declared: _Declarations, *, maximise: bool) -> list[Table]:
    maker = Tables(reader, declared.domains, declared.fixed, maximise=maximise)
    constraints = reader.entries(given.get("constraints"), "c1: {type: intention, function: x1 + x2}")
    pending = [
        maker.cost_function(_unused(f"cost_{name}", constraints), name, keys["cost_function"])
        for name, keys in declared.free.items()
        if "cost_function" in keys
    ]
    pending += [maker.constraint(name, key, node) for name, (key, node) in constraints.items()]
    return [table for make in pending if make and (table := make())]


def _agents(reader: Reader, given: Fields, variables: Collection[str], tables: Collection[str]) -> Mapping[str, str]:
    """The agent that the file puts each variable on, or else one of its own. Constraints follow their variables."""
    example = "must_host: {a1: [x1]}"
    hints = (
        fields(reader, node, ("must_host", "host_with"), example) if (node := given.get("distribution_hints")) else {}
    )
    hosts: dict[str, str] = {}
    for agent, (_, hosted) in reader.entries(given.get("distribution") or hints.get("must_host"), "a1: [x1]").items():
        for item in items(hosted):
            name = reader.value(item)
            if name in variables and name and hosts.setdefault(name, agent) != agent:
                reader.mistake(item, f"{name!r} is already hosted by {hosts[name]!r}")
            elif name and name not in variables and name not in tables:
                reader.notice(item, f"{name!r} is not a variable or a constraint, so this hint is ignored")
    named = set(hosts.values())
    for name, (_, others) in reader.entries(hints.get("host_with"), "x1: [x2]").items():
        together = [each for each in (name, *reader.read_all(others, str)) if each in variables]
        agent = next((hosts[each] for each in together if each in hosts), _unused(f"a_{name}", named))
        hosts |= {each: agent for each in together if each not in hosts}
    return {name: hosts.get(name) or _unused(f"a_{name}", named) for name in variables}


def _unused(name: str, taken: Collection[str]) -> str:
    while name in taken:
        name += "'"
    return name
