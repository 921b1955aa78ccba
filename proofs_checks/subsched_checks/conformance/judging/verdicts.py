"""Judge a whole reply: how the solver ended, and what it printed."""

import signal
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction

from subsched import Instance
from subsched.files.documents.document import parse_json
from subsched.files.documents.instance_json import instance_to_json
from subsched.values.text import printable
from subsched_checks.conformance.cases.case import Case
from subsched_checks.conformance.cases.uniform import MOST_JOBS
from subsched_checks.conformance.documents import problem_of
from subsched_checks.conformance.judging.allowance import Allowance
from subsched_checks.conformance.judging.answers import Answer, read_answer
from subsched_checks.conformance.judging.claims import AnswerJudge
from subsched_checks.conformance.judging.truth import CertifiedTruth, Truth
from subsched_checks.conformance.number_types import DOUBLE_ERROR, sizes_of
from subsched_checks.conformance.options import PATIENCE, USUAL_JOBS, OptionError, Options
from subsched_checks.conformance.solvers.excerpts import headline
from subsched_checks.conformance.solvers.replies import Failure, Kind, Reply
from subsched_checks.proofs.results import Ruling

__all__ = ["Judgement", "judge", "judge_answer", "judge_quickly", "judge_reply"]

_REFUSED = 3
_LONGEST_MESSAGE = 200
_ROUNDING = Allowance(Fraction(1, 10**9))
_AN_ANSWER = "a JSON object with objective and rejected"


@dataclass(frozen=True)
class Judgement:
    """Why an answer did not pass, if it did not, and which parts of it were checked or not."""

    failure: Failure | None = None
    notes: Sequence[str] = ()
    checked: Sequence[str] = ()

    @property
    def verdict(self) -> Ruling:
        """Whether the answer is right, wrong, or not known to be either."""
        if not self.failure:
            return Ruling.HOLDS
        return Ruling.REFUTED if self.failure.kind.refutes else Ruling.UNDECIDED


def judge(case: Case, reply: Reply, options: Options) -> Failure | None:
    """Return the first thing that is wrong with a reply, if anything is."""
    return judge_reply(case, reply, options).failure


def judge_reply(case: Case, reply: Reply, options: Options) -> Judgement:
    """Judge quickly, and again from a verified certificate before an answer is called wrong."""
    judgement = _of_reply(case, reply, options, Truth)
    if judgement.failure and judgement.failure.kind == Kind.WRONG:
        return _of_reply(case, reply, options, CertifiedTruth)
    return judgement


def judge_quickly(case: Case, reply: Reply, options: Options) -> Failure | None:
    """Tell whether a reply fails, and in what way. The words are not fit to show."""
    return _of_reply(case, reply, options, Truth).failure


def judge_answer(instance: Instance, output: bytes, options: Options) -> Judgement:
    """Judge what was printed for any instance."""
    absolute = Fraction(0)
    if options.numbers == "double":
        if instance.penalty.opaque:
            raise OptionError("a Python function has no T, so give a tolerance in place of double")
        absolute = DOUBLE_ERROR * sizes_of(instance_to_json(instance)).total
    try:
        answer = read_answer(output)
    except ValueError as error:
        return Judgement(Failure(Kind.UNREADABLE, _AN_ANSWER, str(error)))
    truth = CertifiedTruth(instance, options.patience or PATIENCE)
    return _of_answer(AnswerJudge(truth, Allowance(options.tolerance, absolute), options), answer)


def _of_reply(case: Case, reply: Reply, options: Options, kind: type[Truth]) -> Judgement:
    if reply.flooded and reply.failure and case.jobs > MOST_JOBS:
        # Every set of every date is that long, so this is our limit and not the solver's fault.
        return Judgement(replace(reply.failure, kind=Kind.UNDECIDED))
    if reply.failure and reply.failure.kind != Kind.TIMEOUT:
        return Judgement(reply.failure)
    if reply.raised:
        message = printable(str(reply.raised).partition("\n")[0][:_LONGEST_MESSAGE])
        got = ": ".join(filter(None, (type(reply.raised).__name__, message)))
        return Judgement(Failure(Kind.CRASH, "an answer", got))
    if case.document is None and options.lines and _is_refusal(reply.output):
        return Judgement()
    judgement = _of_output(case, reply.output, options, kind)
    return replace(judgement, failure=_with_ending(case, reply, judgement.failure))


def _of_output(case: Case, output: bytes, options: Options, kind: type[Truth]) -> Judgement:
    """Judge the output alone. An invalid instance needs none."""
    if case.document is None:
        return Judgement()
    try:
        answer = read_answer(output)
    except ValueError as error:
        return Judgement(Failure(Kind.UNREADABLE, _AN_ANSWER, str(error)))
    # Our own usual cases are known to give up their Z* in the end, and small ones at once.
    patient = not case.file and case.jobs <= (USUAL_JOBS if options.patience else MOST_JOBS)
    seconds = None if patient else options.patience or PATIENCE
    truth = kind(problem_of(case.document), seconds, case.objectives)
    absolute = DOUBLE_ERROR * case.sizes.total if options.numbers == "double" else 0
    return _of_answer(AnswerJudge(truth, Allowance(options.tolerance, absolute), options), answer)


def _of_answer(judge: AnswerJudge, answer: Answer) -> Judgement:
    failure = judge.fault(answer)
    exact = judge.allowance == Allowance() and not judge.options.numbers
    if failure and exact and answer.objective.denominator > 10**6:
        plain = judge.truth.objective.denominator <= 10**6
        if plain and not replace(judge, allowance=_ROUNDING).fault(answer):
            hint = "(rounded? see --numbers double, or --tolerance)"
            failure = replace(failure, got=f"{failure.got} {hint}")
    return Judgement(failure, judge.unchecked(answer), judge.checked(answer))


def _with_ending(case: Case, reply: Reply, fault: Failure | None) -> Failure | None:
    """Put a fault of the output together with how the process ended."""
    wanted = _REFUSED if case.document is None else 0
    if not reply.failure and reply.status == wanted:
        return _explained(fault, reply.errors) if fault and fault.kind == Kind.UNREADABLE else fault
    failure = reply.failure or _wrong_status(reply.status, wanted)
    if case.document is not None and not (fault and fault.kind == Kind.UNREADABLE):
        answer = "an answer" if fault else "a right answer"
        if fault and fault.kind == Kind.WRONG:
            answer = f"a wrong answer (expected {fault.expected}; got {fault.got})"
        return _explained(replace(failure, got=f"{answer}, then {failure.got}"), reply.errors)
    if reply.failure:
        output = "output that is no answer" if reply.output.strip() else "no output"
        return _explained(replace(failure, got=f"{output}, and {failure.got}"), reply.errors)
    return _explained(failure, reply.errors or reply.output)


def _is_refusal(line: bytes) -> bool:
    """A process that stays alive has no exit status to refuse an instance with."""
    with suppress(ValueError):
        fields = parse_json(line.decode("utf-8-sig"))
        return isinstance(fields, dict) and "error" in fields and "objective" not in fields
    return False


def _wrong_status(status: int, wanted: int) -> Failure:
    expected = f"exit status {wanted}, as the instance is {'invalid' if wanted else 'valid'}"
    if status in (0, _REFUSED):
        return Failure(Kind.WRONG, expected, f"exit status {status}", "input")
    if -status in signal.valid_signals():
        return Failure(Kind.CRASH, expected, f"the signal {-status}, {signal.strsignal(-status)}")
    return Failure(Kind.CRASH, expected, f"exit status {status}")


def _explained(failure: Failure, printed: bytes) -> Failure:
    """Add what the solver itself said of it."""
    said = headline(printed)
    return replace(failure, got=f"{failure.got}; it said: {said}") if said else failure
