"""Each link on the referee's page must lead to the definition that Coq itself takes a word for."""

import re

import pytest

from subsched_checks.coq import THEORIES, TRANSLATED, build
from subsched_checks.coq.lexicon import Lexicon
from subsched_checks.coq.library import sources
from subsched_checks.coq.source import theorems
from subsched_checks.translator import translate
from tests.proofs.reporting.reports import printed

BASE = """
Definition ratio := 1. Definition size := 2.
Inductive event := Tick (size : nat) | Tock.
Record box := { width : nat }.
Module py. Definition size := ratio. Definition twice := size + size. End py.
Section Inner. Variable depth : nat. Definition deep := depth. End Inner.
"""


def links(text, head="From Subsched Require Import Base."):
    passage = Lexicon({"Base": BASE, "Main": f"{head}\n\n{text}"}).passage_of("Main", "x")
    used = [passage.uses[token].path for token in passage.tokens if token in passage.uses]
    return " ".join(used).replace("Base.", "")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Definition x ratio := ratio + size.", "size"),
        ("Definition x := (forall ratio (e : event), ratio = e) /\\ ratio.", "event ratio"),
        ("Definition x := let size := size in size.", "size"),
        ("Definition x := (let f ratio := ratio in f ratio).", "ratio"),
        ("Definition x := size <- size ;; size + ratio.", "size ratio"),
        ("Definition x e := match e with Tick size => size | Tock => size end.", "Tick Tock size"),
        ("Definition x width := {| width := width |}.", "width"),
        (
            "Definition x := py.size + Base.py.twice + twice + depth + deep.",
            "py.size py.twice deep",
        ),
        ('Definition x := (* size. (* "*)" *) *) "size. " ++ ratio.', "ratio"),
        ('Infix "⊕" := ratio (at size 50).\nDefinition x := 1 ⊕ 2.', "ratio Main.⊕"),
        ("Fixpoint x n := x n.", "Main.x"),
        ("Definition size := 3.\nDefinition x := size.", "Main.size"),
    ],
)
def test_a_word_is_linked_unless_it_is_bound_or_out_of_reach(text, expected):
    assert links(text) == expected


def test_a_module_that_is_loaded_but_not_imported_gives_only_its_full_names():
    assert links("Definition x := size + Base.ratio.", "From Subsched Require Base.") == "ratio"


def test_a_theorem_as_coq_prints_it_links_to_all_that_its_source_does():
    lexicon = Lexicon({module: file.read_text("utf-8") for module, file in sources().items()})
    home = theorems(THEORIES)
    shown = [x for text in printed().values() if text for x in re.split(r"\n(?=\S)", text)]
    assert len(shown) == len(home)
    for text in shown:
        name = text.partition(" ")[0]
        source, as_printed = lexicon.passage_of(home[name], name), lexicon.printed(home[name], text)
        extra = set(as_printed.uses.values()) - set(source.uses.values())
        assert set(source.uses.values()) <= set(as_printed.uses.values())
        # Coq adds the types of the variables. No variable may be taken for a definition.
        variables = set(re.findall(r"\(([\w' ]+) : ", text))
        assert {x.path.rpartition(".")[2] for x in extra}.isdisjoint(" ".join(variables).split())


def reachable(lexicon):
    found, pending = set(), [lexicon.passage_of(at, x) for x, at in theorems(THEORIES).items()]
    while pending:
        if (passage := pending.pop()) not in found:
            found.add(passage)
            pending += [meaning.passage for meaning in passage.uses.values()]
    return found


def by_coq(library, module, text):
    """Map the place of each use of one of our names to that name's path, as Coq records it."""
    (library.folder / "Copy.v").write_text(text, "utf-8")
    arguments = ["-q", "-Q", "theories", "Subsched", "Copy.v"]
    library.coq.run("coqc", arguments, within=library.folder, seconds=600)
    sections = re.findall(r"^Section (\w+)", text, re.M)
    glob = (library.folder / "Copy.glob").read_text("utf-8")
    uses = re.findall(r"^R(\d+):\d+ (Copy|Subsched\.\S+) (\S+) ([^\s:<]+) \w+$", glob, re.M)
    return {
        int(at): ".".join(
            [module if file == "Copy" else file.removeprefix("Subsched.")]
            + [part for part in f"{inner}.{name}".split(".")[:-1] if part not in ("<>", *sections)]
            + [name.rpartition(".")[2]]
        )
        for at, file, inner, name in uses
    }


def placed(passage, text):
    """Yield each name in a passage, after its place in the bytes of the file."""
    at = sum(map(len, text.encode().splitlines(keepends=True)[: passage.line - 1]))
    sentence = []
    for token in passage.tokens:
        sentence += [token] * bool(sentence or token.kind != "space")
        if token.kind == "stop":
            at = text.encode().index("".join(x.text for x in sentence).encode(), at)
            for word in sentence:
                yield from [(at, word)] * (word.kind == "name")
                at += len(word.text.encode())
            sentence = []


@pytest.mark.slow
def test_every_link_is_the_one_that_coq_records(coq):
    texts = {module: file.read_text("utf-8") for module, file in sources().items()}
    texts[TRANSLATED] = translate()
    # Proofs bind no word of a definition, and take most of the time.
    texts = {x: re.sub(r"(?s)\bProof\..*?\bQed\.", "Admitted.", text) for x, text in texts.items()}
    passages, wrong, count = reachable(Lexicon(texts)), [], 0
    modules = sorted({passage.module for passage in passages})
    with build(*modules, given={TRANSLATED: texts[TRANSLATED]}) as library:
        recorded = {module: by_coq(library, module, texts[module]) for module in modules}
    for passage in passages:
        # Coq records a pattern's variable as a use of its namesake. Only the checker has such.
        strict = not re.fullmatch(r"Checker\.(?!Definitions|Statements)\w+", passage.module)
        for at, word in placed(passage, texts[passage.module]):
            ours, theirs = passage.uses.get(word), recorded[passage.module].get(at)
            count += bool(ours)
            if ours:
                # To Coq, a recursive call is a variable.
                right = ours.path == theirs or (not theirs and ours.passage is passage)
            else:
                right = not (theirs and strict) or word in passage.defines
            wrong += [] if right else [(passage.module, passage.line, word.text, theirs)]
    assert (wrong, count > 4000) == ([], True)
