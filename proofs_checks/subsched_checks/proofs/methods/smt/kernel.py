"""The only ways to make a `Fact`: an axiom, a definition, an instance, a proof, or induction.

A fact is a quantifier-free formula that holds for all values of its variables. A proof cites facts
as objects, so a premise cannot be mistyped, and nothing can cite itself.

Every formula is built from the language's own symbols and from those defined earlier. A symbol is
known by its name and its sorts together, so no definition is circular, and nothing passes for a
variable that is not one.
"""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from types import MappingProxyType
from typing import NoReturn

import z3

from subsched_checks.proofs.methods.smt.language import (
    EMPTY,
    SET,
    SYMBOLS,
    VARIABLES,
    J,
    Term,
    cap,
    cup,
    minus,
)

__all__ = [
    "DEFINED",
    "Fact",
    "ForAll",
    "System",
    "axiom",
    "prove",
    "set_law",
    "subterms",
    "truth_table",
]

_OPERATORS = frozenset(
    getattr(z3, f"Z3_OP_{name}")
    for name in re.findall(
        r"\w+", "AND OR NOT IMPLIES ITE EQ DISTINCT LE LT GE GT ADD SUB MUL ANUM"
    )
)
_symbols = dict(SYMBOLS)
_defined: dict[str, "ForAll | System"] = {}
_sound_terms: dict[int, Term] = {}

# What has been defined so far, in order.
DEFINED = MappingProxyType(_defined)


class KernelError(Exception):
    """A step of the chain breaks a rule of the kernel."""


class _Sealed:
    """Cannot be changed, copied or subclassed, so it stays what the kernel made it."""

    __slots__ = ()

    def __init_subclass__(cls) -> None:
        if cls.__module__ != __name__:
            raise KernelError("the kernel's classes have no subclasses")

    def _refuse(self, *_: object) -> NoReturn:
        raise KernelError("only the kernel makes or changes facts and definitions")

    __setattr__ = __delattr__ = __reduce_ex__ = _refuse


def _fill(sealed: _Sealed, **fields: object) -> None:
    for name, value in fields.items():
        if hasattr(sealed, name):
            raise KernelError("a definition cannot be made twice")
        object.__setattr__(sealed, name, value)


class Fact(_Sealed):
    """The hypotheses `given` imply `goal`. `rule` says why, from the facts in `premises`."""

    __slots__ = ("given", "goal", "name", "premises", "rule")
    rule: str
    name: str
    goal: Term
    given: tuple[Term, ...]
    premises: tuple["Fact", ...]

    __init__ = _Sealed._refuse

    def __repr__(self) -> str:
        return f"<{self.rule} {self.name}>"

    @property
    def formula(self) -> Term:
        """The whole statement."""
        if len(self.given) > 1:
            return z3.Implies(z3.And(*self.given), self.goal)
        return z3.Implies(self.given[0], self.goal) if self.given else self.goal

    def __call__(self, **terms: Term) -> "Fact":
        """Return the instance with terms in place of the named variables."""
        if stray := terms.keys() - _variables(self.formula):
            raise KernelError(f"{self.name} has no variable {min(stray)}")
        variables, values = [VARIABLES[name] for name in terms], list(terms.values())
        goal, *given = (_replaced(part, variables, values) for part in (self.goal, *self.given))
        return _fact("instance", self.name, goal, given, [self])


def _fact(
    rule: str, name: str, goal: Term, given: Iterable[Term] = (), premises: Iterable[Fact] = ()
) -> Fact:
    given, premises = tuple(given), tuple(premises)
    # The name goes into a comment of the solvers' input, and must stay one.
    if not re.fullmatch(r"[A-Za-z0-9-]+", name):
        raise KernelError(f"{name!r} cannot name a fact")
    if not all(type(premise) is Fact for premise in premises):
        raise KernelError(f"{name}: a premise is not a fact")
    _require_formulas(name, [goal, *given])
    fact: Fact = object.__new__(Fact)
    _fill(fact, rule=rule, name=name, goal=goal, given=given, premises=premises)
    return fact


def axiom(name: str, formula: Term) -> Fact:
    """Assume a formula. A proof that rests on one from outside `axioms` does not count."""
    return _fact("axiom", name, formula)


def prove(name: str, *, given: Sequence[Term] = (), show: Term, by: Sequence[Fact] = ()) -> Fact:
    """State a step. It counts only once the solvers have checked it, and all that it cites."""
    return _fact("proof", name, show, given, by)


def set_law(given: Sequence[Term], goal: Term) -> Fact:
    """Return the law that some equations between sets imply another.

    Each job is in a set or out of it, so the law holds for all sets if a truth table confirms it.
    """
    law = _fact("law", "set-algebra", goal, given)
    equations = [*law.given, goal]
    if not all(z3.is_eq(equation) and equation.arg(0).sort() == SET for equation in equations):
        raise KernelError("a law of sets is made of equations between sets")
    table = truth_table(side for equation in equations for side in equation.children())
    *barred, wrong = (table[one.arg(0).get_id()] ^ table[one.arg(1).get_id()] for one in equations)
    for rows in barred:
        wrong &= ~rows
    if wrong:
        raise KernelError(f"not a law of sets: {goal}")
    return law


def truth_table(terms: Iterable[Term]) -> dict[int, int]:
    """Map each set term's id to the rows in which a job is in it, with one bit for each row."""
    parts = {part.get_id(): part for term in terms for part in subterms(term) if part.sort() == SET}
    built = (cup, cap, minus, J.decl(), EMPTY.decl())
    table: dict[int, int] = {}
    rows = 1
    for key, part in parts.items():
        if part.decl() not in built:
            table = {other: bits | bits << rows for other, bits in table.items()}
            table[key], rows = (1 << rows) - 1, 2 * rows
    table |= {J.get_id(): (1 << rows) - 1, EMPTY.get_id(): 0}
    for key, part in parts.items():
        if key not in table:
            x, y = (table[child.get_id()] for child in part.children())
            table[key] = {"cup": x | y, "cap": x & y, "minus": x & ~y}[part.decl().name()]
    return table


class ForAll(_Sealed):
    """A new predicate of `parameters`, which says that `body` holds for every `variable`."""

    __slots__ = ("body", "name", "parameters", "symbol", "variable", "witness")
    name: str
    parameters: tuple[Term, ...]
    variable: Term
    body: Term
    symbol: Term
    # Where the predicate is false, this is a value for which the body is false.
    witness: Term

    def __init__(self, name: str, parameters: Sequence[Term], variable: Term, body: Term) -> None:
        _fill(self, name=name, parameters=tuple(parameters), variable=variable, body=body)
        _require_closed(name, [body], [*self.parameters, variable])
        _define(self, self.parameters)
        _fill(self, witness=_declare(f"{name}_witness", self.parameters, variable.sort()))

    def __call__(self, *arguments: Term) -> Term:
        return self.symbol(*arguments)

    def at(self, *arguments: Term) -> Fact:
        """The predicate implies its body at the last argument."""
        body = _replaced(self.body, [*self.parameters, self.variable], arguments)
        return _fact("definition", self.name, body, [self(*arguments[:-1])])

    def shown(self, *arguments: Term) -> Fact:
        """The body at the witness implies the predicate."""
        values = [*arguments, self.witness(*arguments)]
        body = _replaced(self.body, [*self.parameters, self.variable], values)
        return _fact("definition", self.name, self(*arguments), [body])


class System(_Sealed):
    """A new predicate: the states that `start` allows, and those that `steps` lead to from them.

    `start` and each step are lists of conditions. A step may choose the variables in `choices`.
    """

    __slots__ = ("after", "choices", "fixed", "name", "start", "state", "steps", "symbol")
    name: str
    fixed: tuple[Term, ...]
    state: tuple[Term, ...]
    after: tuple[Term, ...]
    choices: tuple[Term, ...]
    start: tuple[Term, ...]
    steps: Mapping[str, tuple[Term, ...]]
    symbol: Term

    def __init__(
        self,
        name: str,
        *,
        fixed: Sequence[Term] = (),
        state: Sequence[Term],
        after: Sequence[Term],
        choices: Sequence[Term],
        start: Sequence[Term],
        steps: Mapping[str, Sequence[Term]],
    ) -> None:
        _fill(self, name=name, fixed=tuple(fixed), state=tuple(state), after=tuple(after))
        kept = {step: tuple(conditions) for step, conditions in steps.items()}
        _fill(self, choices=tuple(choices), start=tuple(start), steps=MappingProxyType(kept))
        before = [*self.fixed, *self.state]
        _require_closed(name, self.start, before)
        conditions = [condition for step in kept.values() for condition in step]
        _require_closed(name, conditions, [*before, *self.after, *self.choices])
        _require_same_sorts(self.state, self.after)
        _define(self, before)

    def __call__(self, *arguments: Term) -> Term:
        return self.symbol(*arguments)

    @property
    def reached(self) -> Term:
        """That the state before a step is reached."""
        return self(*self.fixed, *self.state)

    def next(self, formula: Term) -> Term:
        """Say of the state after a step what the formula says of the state before it."""
        return _replaced(formula, self.state, self.after)

    def starts(self) -> Fact:
        """A first state is reached."""
        return _fact("definition", self.name, self.reached, self.start)

    def continues(self, step: str) -> Fact:
        """A step from a state that is reached leads to another."""
        given = [self.reached, *self.steps[step]]
        return _fact("definition", self.name, self.next(self.reached), given)

    def induction(self, name: str, invariant: Term, base: Fact, *kept: Fact) -> Fact:
        """Conclude that the invariant holds in every state reached.

        `base` shows it at the start. `kept` shows it after each step, or one fact does for all.
        """
        conclusion = _fact("induction", name, invariant, [self.reached], [base, *kept])
        if _variables(invariant) & {str(other) for other in (*self.after, *self.choices)}:
            raise KernelError(f"{name}: the invariant mentions a variable of the step")
        _require_use(name, base, self.start, invariant)
        facts = kept * len(self.steps) if len(kept) == 1 else kept
        if len(facts) != len(self.steps):
            raise KernelError(f"{name}: each step needs its fact")
        for conditions, fact in zip(self.steps.values(), facts, strict=True):
            known = [invariant, self.reached, self.next(self.reached), *conditions]
            _require_use(name, fact, known, self.next(invariant))
        return conclusion


def subterms(*terms: Term) -> Iterator[Term]:
    """Yield each subterm once, after its own subterms."""
    seen = set()

    def visit(term: Term) -> Iterator[Term]:
        if term.get_id() not in seen:
            seen.add(term.get_id())
            for child in term.children():
                yield from visit(child)
            yield term

    for term in terms:
        yield from visit(term)


def _variables(formula: Term) -> set[str]:
    names = {part.decl().name() for part in subterms(formula) if z3.is_const(part)}
    return names & VARIABLES.keys()


def _replaced(formula: Term, variables: Sequence[Term], values: Sequence[Term]) -> Term:
    _require_same_sorts(variables, values)
    return z3.substitute(formula, *zip(variables, values, strict=True))


def _define(owner: ForAll | System, parameters: Sequence[Term]) -> None:
    if not re.fullmatch(r"[A-Z][a-z][A-Za-z]+", owner.name):
        raise KernelError(f"{owner.name!r} cannot name a definition")
    _fill(owner, symbol=_declare(owner.name, parameters, z3.BoolSort()))
    _defined[owner.name] = owner


def _declare(name: str, parameters: Sequence[Term], sort: Term) -> Term:
    if name in _symbols:
        raise KernelError(f"{name} has a meaning already")
    _symbols[name] = z3.Function(name, *(parameter.sort() for parameter in parameters), sort)
    return _symbols[name]


def _require_formulas(name: str, formulas: Iterable[Term]) -> None:
    for formula in formulas:
        if not z3.is_bool(formula) or formula.ctx is not J.ctx:
            raise KernelError(f"{name}: {formula} is not a formula")
        _require_known(name, formula)


def _require_known(name: str, term: Term) -> None:
    """Refuse quantifiers, other theories, and any symbol that has no meaning yet."""
    if term.get_id() in _sound_terms:
        return
    if not z3.is_app(term):
        raise KernelError(f"{name}: it has a quantifier")
    symbol = term.decl()
    known = _symbols.get(symbol.name())
    if symbol.kind() not in _OPERATORS and (known is None or not known.eq(symbol)):
        raise KernelError(f"{name}: {symbol.sexpr()} is not in the language, nor defined before")
    for child in term.children():
        _require_known(name, child)
    # Holding the term keeps z3 from giving its id to another.
    _sound_terms[term.get_id()] = term


def _require_closed(name: str, formulas: Sequence[Term], bound: Sequence[Term]) -> None:
    _require_formulas(name, formulas)
    names = {key for key, variable in VARIABLES.items() if any(map(variable.eq, bound))}
    if len(names) < len(bound) or any(variable.ctx is not J.ctx for variable in bound):
        raise KernelError(f"{name}: its parameters must be distinct variables")
    if any(_variables(formula) - names for formula in formulas):
        raise KernelError(f"{name}: its definition has a variable that is no parameter")


def _require_same_sorts(variables: Sequence[Term], values: Sequence[Term]) -> None:
    if [variable.sort() for variable in variables] != [value.sort() for value in values]:
        raise KernelError(f"{list(values)} cannot stand for {list(variables)}")


def _require_use(name: str, fact: Fact, known: Sequence[Term], goal: Term) -> None:
    if not fact.goal.eq(goal) or not all(any(map(one.eq, known)) for one in fact.given):
        raise KernelError(f"{name}: {fact.name} is not the step that the induction needs")
