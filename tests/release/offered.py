"""What a version offers its users, as data. Run as a script, it writes `promises/` from the version on the path."""

import ast
import inspect
import io
import json
import re
import sys
from contextlib import redirect_stdout, suppress
from dataclasses import fields, is_dataclass
from fractions import Fraction
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory

from budget_contracts import InputError
from budget_contracts.cli import main as solver_main
from verify import notation
from verify.cli import main as verify_main
from verify.cli.arguments import parse

HERE = Path(__file__).parent
_EXPORTING = ("budget_contracts", "budget_contracts.frugality", "budget_contracts.solver", "verify.notation")
_VERIFY_COMMANDS = ("all", "list", "show", "replay", "accept", "audit", "export", "crosscheck", "report")
_KEYED_BY_DATA = ("trusted", "witness", "elsewhere", "tools")


def _inner(today, released):
    """The engine's own modules are no promise, and lie elsewhere in the release."""
    try:
        return import_module(today)
    except ImportError:
        return import_module(released)


catalogue = _inner("verify.run.catalogue", "verify.catalogue")
fingerprints = _inner("verify.run.fingerprints", "verify.fingerprints")


def _defined_in(module):
    for node in ast.parse(inspect.getsource(module)).body:
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            yield node.name
        elif isinstance(node, ast.Assign | ast.AnnAssign):
            names = (part for part in ast.walk(node) if isinstance(part, ast.Name))
            targets = node.targets if isinstance(node, ast.Assign) else [node.target]
            yield from (name.id for name in names if any(name in ast.walk(target) for target in targets))


def _public():
    found = {}
    for module in map(import_module, (*_EXPORTING, "verify.testing")):
        found |= {f"{module.__name__}.{name}": getattr(module, name) for name in module.__all__}
    for room in ("draws", "axioms"):
        module = getattr(notation, room)
        names = (name for name in _defined_in(module) if not name.startswith("_"))
        found |= {f"verify.notation.{room}.{name}": getattr(module, name) for name in names}
    found["verify.notation.Algebra"] = _inner("verify.engines.algebra.expressions", "verify.engines.algebra").Algebra
    return found


def arguments(function):
    """Each argument as `name kind`, and then ` = default` if it has one. Only plain defaults are spelt out."""
    described = []
    for parameter in inspect.signature(function).parameters.values():
        plain = isinstance(parameter.default, int | str | Fraction | None)
        default = "" if parameter.default is parameter.empty else f" = {parameter.default!r}" if plain else " = …"
        described.append(f"{parameter.name} {parameter.kind.name.lower()}{default}")
    return described


def broken_calls(old, new):
    """The arguments for which a call that fitted the old function may not fit the new one."""

    def head(argument):
        return argument.partition(" = ")[0].split()

    now = {head(argument)[0]: (position, argument) for position, argument in enumerate(new)}
    broken = []
    for position, argument in enumerate(old):
        name, kind = head(argument)
        place, current = now.pop(name, (None, ""))
        widened = argument.replace(kind, "positional_or_keyword") if kind.endswith("_only") else argument
        kept = any(current == form or current.startswith(f"{form} = ") for form in (argument, widened))
        if not kept or (place != position and "positional" in kind):
            broken.append(name)
    return broken + [name for name, (_, added) in now.items() if " = " not in added and " var_" not in added]


def _members(kind):
    ours = [base for base in reversed(kind.__mro__) if base.__module__.startswith(("budget_contracts", "verify"))]
    members = dict.fromkeys(field.name for field in fields(kind)) if is_dataclass(kind) else {}
    members |= {name: getattr(kind, name, None) for base in ours for name in vars(base)}
    for name, value in members.items():
        written = inspect.isfunction(value) and value.__module__ in {base.__module__ for base in ours}
        operator = name.startswith("__") and written
        if not name.startswith("_") or (operator and name not in ("__post_init__", "__repr__")):
            yield name, value


def names():
    """Each public name and each member of a public class, with its arguments if it is a function."""
    found = _public()
    for path, kind in [(path, value) for path, value in found.items() if inspect.isclass(value)]:
        found |= {f"{path}.{name}": value for name, value in _members(kind)}
    called = {path for path, value in found.items() if inspect.isfunction(value) or inspect.ismethod(value)}
    return {path: arguments(value) if path in called else None for path, value in found.items()}


def claims():
    """Each id by itself, and under each `module:variable` that holds its claim in the module that declares it."""
    known = catalogue.load()
    found = {f"id {id}": id for id in known.with_axioms}
    for id, claim in known.claims.items():
        module = import_module(known.sources[id].removesuffix(".py").replace("/", "."))
        found |= {f"{module.__name__}:{name}": id for name, value in vars(module).items() if value is claim}
    return found


def prints():
    """The fingerprints in a user's ledger: of a claim that uses every word, and of what its code can name."""
    known = catalogue.load((str(HERE / "user" / "vocabulary.py"),))
    assert not known.broken
    named = {path: value for path, value in _public().items() if not path.endswith((".AXIOMS", ".Algebra"))}
    found = {path: fingerprints.digest(value) for path, value in named.items()}
    for id in known.own:
        found[id] = fingerprints.statement(known[id])
        found |= {f"{id}, {check}": plan for check, plan in fingerprints.plans(known[id]).items()}
    return found


def outputs():
    """The code of each shipped claim's outputs. It enters the fingerprint of a user's claim that applies this one."""
    found = catalogue.load().claims.items()
    return {id: fingerprints.digest(list(c.statement.outputs.values())) for id, c in found if c.statement.outputs}


def _printed(main, *words):
    with redirect_stdout(io.StringIO()) as out, suppress(SystemExit):
        main(list(map(str, words)))
    return out.getvalue()


def _options(main, *command):
    """From the help: each flag, with the name of its value if it takes one."""
    return re.findall(r"^ +(--[a-z]+)(?: (\S+))?", _printed(main, *command, "--help"), re.MULTILINE)


def flags():
    """Each command with each flag that it takes, and with each value where there are only a few."""
    found = []
    for command in ((), ("solve",), ("frugality",), ("inspect",)):
        for flag, value in _options(solver_main, *command):
            values = value.strip("{}").split(",") if value.startswith("{") else ["VALUE" * bool(value)]
            found += [" ".join(("budget-contracts", *command, flag, value)).strip() for value in values]
    for flag, value in _options(verify_main):
        for command in _VERIFY_COMMANDS:
            with suppress(InputError):
                parse([command, "word", flag, *["1"] * bool(value)])
                found.append(f"verify {command} {flag}{' VALUE' * bool(value)}")
    return sorted(found)


def key_paths(data, place=""):
    if isinstance(data, list):
        return {path for part in data for path in key_paths(part, f"{place}[]")}
    if not isinstance(data, dict) or place.endswith(_KEYED_BY_DATA):
        return set()
    return {path for key, part in data.items() for path in (f"{place}.{key}", *key_paths(part, f"{place}.{key}"))}


def json_fields():
    """The fields of each JSON output but the result, for which `written/result.json` stands."""
    instance, mine = HERE / "written" / "instance.json", HERE / "user" / "checked.py"
    outputs = {
        command: _printed(solver_main, command, instance, "--json", *more)
        for command, *more in (("solve", "--budget", "1/2"), ("frugality",), ("inspect", "--team", "ann"))
    }
    with TemporaryDirectory() as scratch:
        out = Path(scratch) / "out.json"
        _printed(verify_main, "export", scratch, HERE / "user" / "proof_only.py", "--jobs", 1)
        outputs["export"] = (Path(scratch) / "obligations.json").read_text(encoding="utf-8")
        for command, *more in (("list",), ("audit", mine, "--quick"), ("crosscheck", "--from", scratch)):
            _printed(verify_main, command, *more, "--json", out)
            outputs[command] = out.read_text(encoding="utf-8")
            out.unlink()
    return sorted(f"{command} {path}" for command, text in outputs.items() for path in key_paths(json.loads(text)))


def _write(name, promised):
    one_each = (json.dumps(part, ensure_ascii=False) for part in promised)
    if isinstance(promised, dict):
        one_each = (json.dumps(dict([pair]), ensure_ascii=False)[1:-1] for pair in sorted(promised.items()))
    opening, closing = "{}" if isinstance(promised, dict) else "[]"
    text = f"{opening}\n" + ",\n".join(one_each) + f"\n{closing}\n"
    (HERE / "promises" / f"{name}.json").write_text(text, encoding="utf-8")


if __name__ == "__main__":
    print(f"Recording the promises of {Path(notation.__file__).parents[1]}", file=sys.stderr)
    for measure in (names, claims, prints, outputs, flags, json_fields):
        _write(measure.__name__, measure())
