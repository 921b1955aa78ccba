"""Build the theories in a private folder, and check other files against them."""

import os
import time
import warnings
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field
from graphlib import CycleError, TopologicalSorter
from pathlib import Path
from tempfile import TemporaryDirectory

from subsched.progress import Progress, silent
from subsched_checks.coq import cache
from subsched_checks.coq.installation import (
    INSTALL,
    Coq,
    CoqError,
    Process,
    RefusedError,
    UnfinishedError,
    find_coq,
)

__all__ = ["ROOT", "THEORIES", "TRANSLATED", "BuildError", "Library", "build", "sources"]

ROOT = "Subsched"
THEORIES = Path(__file__).parent / "theories"
# The file of this module is only a copy for readers. A check is `given` a new translation.
TRANSLATED = "Code.Python"
_LOAD_PATH = ("-Q", "theories", ROOT)
_COMPILE = ("-q", "-noglob", "-w", "-deprecated", *_LOAD_PATH)
# Several times what any one file needs on a busy machine.
_SECONDS = 900
_PAUSE = 0.02


class BuildError(CoqError):
    """Coq does not accept one of the theories themselves."""


@dataclass(frozen=True)
class Library:
    """The compiled theories. Modules are named without the root, as in `Paper.Sets`.

    `compiled` lists those that Coq compiled in this run, and `reused` those from the cache.
    """

    coq: Coq
    folder: Path
    progress: Progress = silent
    compiled: list[str] = field(default_factory=list)
    reused: list[str] = field(default_factory=list)

    @property
    def modules(self) -> list[str]:
        """Every module that is built."""
        return sorted(self.compiled + self.reused)

    def check(self, text: str, *, seconds: float = _SECONDS, name: str = "Query") -> str:
        """Have Coq compile `text` as the file `name`.v, and return what it prints.

        Raises `RefusedError` if Coq finds an error, and `UnfinishedError` if it cannot tell.
        """
        (self.folder / f"{name}.v").write_text(text, encoding="utf-8")
        return self._run(f"Coq compiles {name}.v", "coqc", [*_COMPILE, f"{name}.v"], seconds)[0]

    def recheck(self, arguments: Sequence[str], *, seconds: float = _SECONDS) -> str:
        """Run coqchk, Coq's separate checker of compiled files, and return its summary."""
        arguments = ["-silent", "-o", *_LOAD_PATH, *arguments]
        return "".join(self._run("coqchk checks every proof again", "coqchk", arguments, seconds))

    def origin(self) -> str:
        """Say which Coq was used, and how much of the work was done in this run."""
        counts = f"{len(self.compiled)} compiled now, {len(self.reused)} from the cache"
        return f"Coq {self.coq.version}; files: {counts}"

    def _run(
        self, task: str, program: str, arguments: Sequence[str], seconds: float
    ) -> tuple[str, str]:
        with self.coq.start(program, arguments, within=self.folder, seconds=seconds) as process:
            while not process.over():
                self.progress(task, 0, 1)
                time.sleep(_PAUSE)
            return process.output()


@contextmanager
def build(
    *modules: str,
    theories: Path = THEORIES,
    given: Mapping[str, str] | None = None,
    reuse: bool = True,
    progress: Progress = silent,
) -> Iterator[Library]:
    """Compile the modules named and those that they need, or all, for the length of a block.

    `given` has texts, by module, to use in place of files. Raises `MissingError` without Coq,
    `UnfinishedError` or `BuildError`.
    """
    coq = find_coq()
    with ExitStack() as stack:
        try:
            scratch = stack.enter_context(TemporaryDirectory(prefix="subsched-coq-"))
            library = Library(coq, Path(scratch), progress)
            found = _copied(library, theories, given or {})
            if unknown := [module for module in modules if module not in found]:
                raise BuildError(f"there is no module {', '.join(unknown)} in {theories}")
            installation = _tried(library)
            needs = _closure(modules or found, _requirements(library, found))
            _compile_all(library, needs, installation, reuse)
        except RefusedError as error:
            raise BuildError(f"Coq {coq.version} does not accept the theories: {error}") from None
        except CycleError as error:
            raise BuildError(f"these modules require each other: {error.args[1]}") from None
        except OSError as error:
            raise UnfinishedError(f"Coq's files cannot be written: {error}") from None
        yield library


def _copied(library: Library, theories: Path, given: Mapping[str, str]) -> list[str]:
    """Put the sources in the library's folder, and list their modules."""
    texts = {
        name: file.read_bytes() for name, file in sources(theories).items() if name not in given
    }
    texts |= {name: text.encode() for name, text in given.items()}
    for module, text in texts.items():
        copy = library.folder / _file(module, ".v")
        copy.parent.mkdir(parents=True, exist_ok=True)
        copy.write_bytes(text)
    return sorted(texts)


def _tried(library: Library) -> bytes:
    """See that Coq works, and return what tells it and its standard library from any other."""
    try:
        library.check("From Coq Require QArith Lqa Lia.\n", name="Probe")
    except RefusedError as error:
        cause = f"Coq {library.coq.version} cannot load its own library ({INSTALL}): {error}"
        raise UnfinishedError(cause) from None
    return cache.digest(library.coq.signature.encode(), (library.folder / "Probe.vo").read_bytes())


def sources(theories: Path = THEORIES) -> dict[str, Path]:
    """Map each module's name to its file."""
    return {_module(path.relative_to(theories)): path for path in sorted(theories.rglob("*.v"))}


def _module(relative: Path) -> str:
    return ".".join(relative.with_suffix("").parts)


def _file(module: str, suffix: str) -> str:
    return f"theories/{module.replace('.', '/')}{suffix}"


def _requirements(library: Library, modules: Sequence[str]) -> dict[str, list[str]]:
    """Read coqdep's rules, which have the form `A.vo A.glob ...: A.v B.vo C.vo`."""
    arguments = [*_LOAD_PATH, *(_file(module, ".v") for module in modules)]
    rules, _ = library.coq.run("coqdep", arguments, within=library.folder, seconds=_SECONDS)
    named = {_file(module, ".vo"): module for module in modules}
    needs = {}
    for rule in rules.splitlines():
        target, *rest = rule.replace(":", " ").replace("\\", "/").split() or [""]
        if target in named:
            needs[named[target]] = sorted({named[word] for word in rest if word in named})
    return needs


def _closure(wanted: Sequence[str], needs: Mapping[str, list[str]]) -> dict[str, list[str]]:
    kept, pending = {}, list(wanted)
    while pending:
        if (module := pending.pop()) not in kept:
            kept[module] = needs[module]
            pending += needs[module]
    return kept


def _compile_all(
    library: Library, needs: Mapping[str, list[str]], installation: bytes, reuse: bool
) -> None:
    """Take each module from the cache or compile it, as soon as those that it needs are there."""

    def key(module: str) -> bytes:
        """A compiled file fits only the very files that it was compiled against, so hash those."""
        files = [_file(module, ".v"), *(_file(other, ".vo") for other in needs[module])]
        contents = [(library.folder / file).read_bytes() for file in files]
        return cache.digest(installation, module.encode(), *contents)

    order, storing = TopologicalSorter(needs), True
    order.prepare()
    waiting: list[str] = []
    running: dict[str, Process] = {}
    with ExitStack() as started:
        while order.is_active():
            waiting += order.get_ready()
            if waiting and len(running) < (os.cpu_count() or 1):
                module = waiting.pop(0)
                if reuse and (compiled := cache.fetch(key(module))):
                    (library.folder / _file(module, ".vo")).write_bytes(compiled)
                    library.reused.append(module)
                    order.done(module)
                    continue
                arguments = [*_COMPILE, _file(module, ".v")]
                running[module] = started.enter_context(
                    library.coq.start("coqc", arguments, within=library.folder, seconds=_SECONDS)
                )
            elif ended := next((name for name, job in running.items() if job.over()), None):
                running.pop(ended).output()
                compiled = (library.folder / _file(ended, ".vo")).read_bytes()
                storing = storing and _stored(key(ended), compiled)
                library.compiled.append(ended)
                order.done(ended)
            else:
                task = f"Coq compiles {', '.join(running)}"
                library.progress(task, len(library.modules), len(needs))
                time.sleep(_PAUSE)


def _stored(key: bytes, compiled: bytes) -> bool:
    try:
        cache.store(key, compiled)
    except OSError as error:
        message = f"Coq's compiled files cannot be cached, so the next run is as slow: {error}"
        warnings.warn(message, RuntimeWarning, stacklevel=1)
        return False
    return True
