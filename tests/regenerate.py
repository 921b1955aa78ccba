"""Make every generated file again: `python -m tests.regenerate`. Read the difference afterwards."""

import runpy

from subsched_checks.coq import TRANSLATED
from subsched_checks.coq.library import sources
from subsched_checks.translator import translate
from tests.proofs import pinning

if __name__ == "__main__":
    sources()[TRANSLATED].write_text(translate(), "utf-8")
    for module in ("tests.api_reference", "tests.conformance.build_vectors"):
        runpy.run_module(module, run_name="__main__")
    pinning.PINNED.write_text(pinning.text(), "utf-8")
