"""Write Python's values as Coq terms, and as tests of Coq terms that use nothing of the prelude."""

import dataclasses
import itertools

from subsched.errors import InvalidInstanceError, InvariantError
from subsched_checks.translator.values import kind

HEAD = """From Coq Require Import String.
From Coq Require Import Bool List QArith.
From Subsched Require Import Code.Prelude Code.Python.
Import ListNotations.
Open Scope Q_scope.
Definition within xs ys := forallb (fun x => existsb (String.eqb x) ys) xs.
"""
_FRESH = (f"x{k}" for k in itertools.count())


def listed(items):
    return f"[{'; '.join(items)}]"


def term(value, of):
    match kind(of):
        case "number":
            return f"({value.numerator} # {value.denominator})"
        case "str":
            return f'"{value}"%string'
        case "frozenset":
            # Neither order nor repeats may matter.
            names = sorted(value, reverse=len(value) % 2) + sorted(value)[:1]
            return f"(py.set_of {term(names, ('list', 'str'))})"
        case "list":
            return listed(term(x, of[1]) for x in value)
        case "dict":
            return term(value.items(), ("list", ("pair", "str", of[1])))
        case "pair":
            return f"({term(value[0], of[1])}, {term(value[1], of[2])})"
    raise TypeError(of)


def equals(text, value, of, fields):
    """Return a boolean term: whether `text` is the value. `fields` has each dataclass's."""

    def parts(values, types, pattern):
        names = [next(_FRESH) for _ in values]
        tests = map(lambda *x: equals(*x, fields), names, values, types)
        return f"match {text} with {pattern(names)} => {' && '.join(['true', *tests])}"

    match kind(of):
        case "number":
            return f"Qeq_bool {text} {term(value, of)}"
        case "str":
            return f"String.eqb {text} {term(value, of)}"
        case "bool":
            return f"Bool.eqb {text} {str(value).lower()}"
        case "frozenset":
            names = term(sorted(value), ("list", "str"))
            return f"within (py.listed {text}) {names} && within {names} (py.listed {text})"
        case "list":
            return f"{parts(value, [of[1]] * len(value), listed)} | _ => false end"
        case "dict":
            return equals(text, list(value.items()), ("list", ("pair", "str", of[1])), fields)
        case "pair":
            return parts(value, of[1:], lambda names: f"({', '.join(names)})") + " end"
        case "union":
            case = f"{of[1]}_{type(value).__name__}"
            return f"{parts([value], [type(value)], lambda x: f'{case} {x[0]}')} | _ => false end"
    values = [getattr(value, field.name) for field in dataclasses.fields(of)]
    return parts(values, fields[of].values(), lambda x: f"{of.__name__}' {' '.join(x)}") + " end"


def ends_alike(text, call, defined, fields):
    """Return a boolean term: whether `text` returns or raises what `call` does in Python."""
    try:
        answer = call()
    except InvariantError as error:
        raised = f'InvariantError "{error.claim}"'
    except InvalidInstanceError:
        raised = "InputError"
    except (ArithmeticError, LookupError, ValueError) as error:
        raised = type(error).__name__
    else:
        test = equals("answer", answer, defined.answer, fields)
        if not defined.raises:
            return f"let answer := {text} in {test}"
        return f"match {text} with Return answer => {test} | _ => false end"
    return f"match {text} with Raise ({raised}) => true | _ => false end"


def evaluated(library, tests, head=HEAD):
    """Have `vm_compute` decide boolean terms."""
    printed = library.check(head + "".join(f"Eval vm_compute in {x}.\n" for x in tests))
    return [word == "true" for word in printed.split() if word in ("true", "false")]
