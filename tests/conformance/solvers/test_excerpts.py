"""The samples have the shape of what OpenJDK 17, Node.js 20 and Python 3.11 print."""

import json
from xml.etree import ElementTree

import pytest

from subsched_checks.conformance.cases.selecting import select
from subsched_checks.conformance.judging.verdicts import judge
from subsched_checks.conformance.options import Options
from subsched_checks.conformance.reporting.records import as_json, as_junit
from subsched_checks.conformance.reporting.text import as_text
from subsched_checks.conformance.running.conforming import conform
from subsched_checks.conformance.solvers.excerpts import exception_name, excerpt, headline
from subsched_checks.conformance.solvers.replies import Failure, Kind, Reply

LOG = "".join(f"step {number}\n" for number in range(300))
JAVA_STACK = "\tat Solver.read(Solver.java:2)\n" * 1024
NODE_STACK = "    at Module._load (node:internal/modules/cjs/loader:1091:12)\n" * 10
NODE_END = f"{NODE_STACK}\nNode.js v20.20.2\n"
# What comes before the line that matters, that line, what comes after, and the exception's class.
CRASHES = {
    "java": (
        "",
        'Exception in thread "main" java.lang.StackOverflowError',
        JAVA_STACK,
        "java.lang.StackOverflowError",
    ),
    "java with a cause": (
        f'Exception in thread "main" java.lang.IllegalStateException: no job\n{JAVA_STACK}',
        'Caused by: java.lang.NumberFormatException: For input string: "3/2"',
        f"{JAVA_STACK}\t... 1 more\n",
        "java.lang.NumberFormatException",
    ),
    "node": (
        "/app/solver.js:2\nthrow new Error(reason)\n      ^\n\n",
        "TypeError: Cannot read properties of undefined (reading 'length')",
        NODE_END,
        "TypeError",
    ),
    "node, minified": (
        f"/app/solver.js:1\n{'var a=1;' * 10**5}\n{' ' * 1020}\n\n",
        "TypeError [ERR_INVALID_ARG_TYPE]: The path must be a string",
        NODE_END,
        "TypeError",
    ),
    "node, out of memory": (
        "\n<--- JS stacktrace --->\n\n",
        "FATAL ERROR: Reached heap limit Allocation failed - JavaScript heap out of memory",
        "----- Native stack trace -----\n\n"
        + "".join(f"{n:2}: 0xb78db3 node::OOMErrorHandler() [node]\n" for n in range(1, 10))
        + "".join(f"{n:2}: 0x128ed12  [node]\n" for n in range(10, 17)),
        "",
    ),
    "python": (
        "Traceback (most recent call last):\n" + '  File "s.py", line 2, in f\n    f()\n' * 99,
        "KeyError: 'terms'",
        "",
        "KeyError",
    ),
    "a plain message": ("", "cannot read the penalty", "", ""),
}
[CASE], _ = select(Options(run=["paper-example"]))
RIGHT, WRONG = (b'{"objective": %d, "rejected": ["J2"]}' % z for z in (7, 8))
TIMEOUT = Failure(Kind.TIMEOUT, "an exit", "no exit")


@pytest.mark.parametrize("log", ["", LOG, LOG * 400], ids=["alone", "log", "long log"])
@pytest.mark.parametrize("name", CRASHES)
def test_the_exception_is_found_and_shown_with_the_start_and_the_end(name, log):
    before, line, after, kind = CRASHES[name]
    text = f"{log}{before}{line}\n{after}"
    for printed in (text.encode(), text.replace("\n", "\r\n").encode()):
        shown = excerpt(printed)
        assert (headline(printed), exception_name(printed), line in shown) == (line, kind, True)
        lines = text.strip().splitlines()
        assert (shown[0], shown[-1].strip()) == (lines[0], lines[-1].strip())
        assert (len(shown) <= 26, max(map(len, shown)) < 210) == (True, True)


@pytest.mark.parametrize(
    ("reply", "kind", "got"),
    [
        (Reply(-9, RIGHT, failure=TIMEOUT), Kind.TIMEOUT, "a right answer, then no exit"),
        (Reply(-9, WRONG, failure=TIMEOUT), Kind.TIMEOUT, "a wrong answer (expected objective 7"),
        (Reply(-9, RIGHT[:9], failure=TIMEOUT), Kind.TIMEOUT, "output that is no answer, and no"),
        (Reply(-9, b"", b"Oops", TIMEOUT), Kind.TIMEOUT, "no output, and no exit; it said: Oops"),
        (Reply(1, RIGHT), Kind.CRASH, "a right answer, then exit status 1"),
        (Reply(1, b"Too small a heap"), Kind.CRASH, "exit status 1; it said: Too small a heap"),
        (Reply(0, b"", b"TypeError: x"), Kind.UNREADABLE, "no output; it said: TypeError: x"),
        (Reply(3, b"", b"no such type"), Kind.WRONG, "exit status 3; it said: no such type"),
    ],
)
def test_a_failure_says_what_happened(reply, kind, got):
    failure = judge(CASE, reply, Options())
    assert (failure.kind, failure.got[: len(got)]) == (kind, got)


def two_faults(text):
    """Raise one exception on three jobs or more, and another on fewer."""
    jobs = len(json.loads(text)["jobs"])
    name = "ManyException" if jobs > 2 else "FewException"
    return Reply(1, errors=f"{LOG}{name}: {jobs} jobs\n{JAVA_STACK}".encode() + b"\t\xff")


def test_each_exception_is_shrunk_to_itself_and_saved_whole(tmp_path):
    options = Options(run=["tight", "paper-example", "only-together-5"])
    report = conform(two_faults, options, tmp_path)
    few, many, other = report.outcomes
    assert (few.example.case.jobs, many.example.case.jobs, other.example) == (1, 3, None)
    for example in (few.example, many.example):
        assert example.logs["stderr"].read_bytes() == two_faults(example.case.text).errors
        assert f"saved in full as {example.logs['stderr']}" in as_text(report, [])
    cases = json.loads(as_json(report, []))["cases"]
    assert cases[0]["shrunk"]["stderr_file"] == str(tmp_path / "tight.stderr.txt")
    assert "ManyException: 5 jobs" in cases[2]["stderr"]
    errors = ElementTree.fromstring(as_junit(report, [])).findall(".//error")
    assert "ManyException: 5 jobs\n        at Solver.read" in errors[2].text


def test_a_log_of_an_earlier_run_is_not_left_beside_a_new_instance(tmp_path):
    for solver in (two_faults, lambda _: Reply(output=b"hello")):
        conform(solver, Options(run=["tight"]), tmp_path)
    assert sorted(file.name for file in tmp_path.iterdir()) == ["tight.json", "tight.stdout.txt"]


def test_a_folder_that_cannot_be_made_costs_only_the_files(tmp_path):
    (tmp_path / "file").touch()
    text = as_text(conform(two_faults, Options(run=["tight"]), tmp_path / "file" / "x"), [])
    assert ("FewException" in text, "saving failed at" in text) == (True, True)
