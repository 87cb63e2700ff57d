"""Runs the commands that fill a result folder."""

import hashlib
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path

from bigvalley._arguments import Arguments, File, Instances, Orders, word_of
from bigvalley._lifetime import set_temporary, temporary_folder
from bigvalley._process import Interrupted, call
from bigvalley._queries import scratch_folder
from bigvalley._results import Results

# The folders of interrupted calls without `out`, by their arguments.
unfinished: dict[str, Path] = {}


def identity_of(arguments: Sequence[str], scratch: Path) -> str:
    digest = hashlib.sha256(repr([argument.replace(str(scratch), "") for argument in arguments]).encode())
    for path in sorted(scratch.iterdir()):
        digest.update(path.read_bytes())
    return digest.hexdigest()


def run_into(folder: Path, arguments: Sequence[str], scratch: Path) -> Results:
    try:
        return Results(folder, call([arguments[0], f"--out={folder}", "--progress=1s", *arguments[1:]], scratch))
    except Interrupted as interruption:
        interruption.folder = folder
        raise


def run_unsaved(arguments: Sequence[str], scratch: Path) -> Results:
    """The folder lasts until Python ends, since paths into it may outlive the results. An interrupted one stays."""
    identity = identity_of(arguments, scratch)
    folder = unfinished.pop(identity, None) or temporary_folder()
    set_temporary(folder, True)
    try:
        results = run_into(folder, [arguments[0], "--tables-only", *arguments[1:]], scratch)
    except Interrupted:
        unfinished[identity] = folder
        set_temporary(folder, False)
        raise
    results._is_temporary = True
    return results


def study(command: str, options: Mapping[str, object], positional: Callable[[Arguments], list[str]]) -> Results:
    with scratch_folder() as scratch:
        given = Arguments(command, scratch)
        arguments = [command, *given.flags({**options, "out": None}), "--", *positional(given)]
        if options.get("out") is None:
            return run_unsaved(arguments, scratch)
        return run_into(Path(word_of(options["out"])), arguments, scratch)


def experiment(command: str, instances: Instances, options: Mapping[str, object]) -> Results:
    return study(command, options, lambda given: given.instances(instances, options.get("rows")))


def landscape(instances: Instances, **options: object) -> Results:
    """Samples local optima, and tests whether they form a big valley."""
    return experiment("landscape", instances, options)


def analyze(instances: Instances, solutions: Orders, **options: object) -> Results:
    """Tests the same of your own orders."""
    return experiment("analyze", instances, {**options, "solutions": solutions})


def solve(instances: Instances, **options: object) -> Results:
    """Finds a good or an optimal order. `runs` has a row for each run, and `summary` the best order."""
    return experiment("solve", instances, options)


def walk(instances: Instances, **options: object) -> Results:
    """Measures ruggedness and neutrality along random walks."""
    return experiment("walk", instances, options)


def network(instances: Instances, **options: object) -> Results:
    """Samples a local optima network, and counts its funnels."""
    return experiment("network", instances, options)


def relink(instances: Instances, **options: object) -> Results:
    """Tests whether the way between two optima leads past better orders."""
    return experiment("relink", instances, options)


def census(instances: Instances, **options: object) -> Results:
    """Surveys every order of a small instance."""
    return experiment("census", instances, options)


def run(file: File, **options: object) -> Results:
    """Runs a study file, or a shipped study by its name."""
    return study("run", options, lambda _: [word_of(file)])


def reproduce(part: str | None = None, **options: object) -> Results:
    """Repeats an experiment of Yamada and Reeves (1998): by default their figures."""
    return study("reproduce", options, lambda _: [part] if part else [])
