"""The commands that pack a study, and verify an archive."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer
from typer import Argument

import turnus
from turnus.cli import options, output
from turnus.cli.options import option

if TYPE_CHECKING:
    from turnus.artifacts.findings import Finding

_NOT_VERIFIED = 1
_LINES_SHOWN = 30
_KINDS = {
    "file": "checksums",
    "run": "runs",
    "trial": "trials",
    "table": "tables",
    "rerun": "reruns",
}


def pack(
    folder: Annotated[
        Path, Argument(metavar="FOLDER", help="Of a study, a tuning or a reproduction.")
    ],
    out: Annotated[
        Path | None, option(help="The archive. Default: FOLDER's name.", metavar="NAME.zip")
    ] = None,
    with_data: Annotated[
        bool, option("--with-data", help="Put in public benchmark files, not only their checksums.")
    ] = False,
) -> None:
    """Write one archive from which a stranger can check a study and make it again."""
    archive = turnus.pack(folder, out, with_data=with_data)
    output.print_pairs({"archive": str(archive), "check it": f"turnus verify {archive} --run-code"})


def _print_findings(title: str, findings: Sequence["Finding"], style: str) -> None:
    """Those with one cause share a line. A run comes before the many tables that it changes."""
    names = defaultdict(list)
    for finding in sorted(findings, key=lambda each: each.kind == "table"):
        names[finding.detail].append(finding.name)
    if names:
        output.say(title, "bold")
    for detail, own in list(names.items())[:_LINES_SHOWN]:
        more = f" and {len(own) - 3} more" if len(own) > 3 else ""
        output.say(f"  {', '.join(own[:3])}{more}: {detail}", style)
    if len(names) > _LINES_SHOWN:
        output.say(f"  ... and {len(names) - _LINES_SHOWN} more (--json lists them all)")


def _print_counts(findings: Sequence["Finding"]) -> None:
    words = {
        "agrees": "agree",
        "differs": "DIFFER",
        "close": "timed, and close",
        "not close": "timed, and NOT CLOSE",
    }
    pairs = {}
    for kind, title in _KINDS.items():
        if kind == "rerun":
            words["agrees"] = "identical, as a budget of evaluations must be"
        counts = Counter(each.verdict for each in findings if each.kind == kind)
        if counts:
            pairs[title] = "; ".join(f"{n} {words.get(word, word)}" for word, n in counts.items())
    output.print_pairs(pairs)


def verify(
    archive: Annotated[Path, Argument(metavar="ARCHIVE", help="What `pack` wrote, zipped or not.")],
    rerun: Annotated[
        bool, option("--rerun", help="Make the runs too. This runs the archive's code.")
    ] = False,
    sample: Annotated[
        int | None, option(help="With --rerun: so many runs, drawn at random.", metavar="N")
    ] = None,
    run_code: Annotated[
        bool, option("--run-code", help="Run the archive's own problems, rules and papers.")
    ] = False,
    data: Annotated[
        Path | None, option(help="The public benchmark files. Default: TURNUS_DATA.", metavar="DIR")
    ] = None,
    as_json: options.Json = False,
) -> None:
    """Recheck an archive's schedules and tables. The status is 0 only if all agree."""
    found = turnus.verify(
        archive, rerun=rerun, sample=sample, run_code=run_code, data=data, progress=not as_json
    )
    if as_json:
        output.print_json(found.to_dict())
    else:
        far = [each for each in found.findings if each.verdict == "not close"]
        _print_findings("Timed, and not close", far, "yellow")
        _print_findings("Not checked", found.unchecked, "yellow")
        _print_findings("Differs", found.differences, "red")
        verdict = "verified" if found.ok else "NOT VERIFIED"
        if found.unchecked and not found.differences:
            verdict += "; nothing differs, but not everything could be checked"
        if found.ok and far:
            verdict += ", but not every timed run came close"
        output.say(f"{archive}: {verdict}", "bold")
        _print_counts(found.findings)
        for note in found.notes:
            output.say(f"  {note}", "dim")
    raise typer.Exit(0 if found.ok else _NOT_VERIFIED)
