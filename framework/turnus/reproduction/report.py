"""Finds a paper, keeps its source with its runs, and makes its report."""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from turnus import registry
from turnus.contracts.sections import Table
from turnus.errors import InputError
from turnus.files.user_code import is_reference, load_reference
from turnus.reproduction.claim import Claim
from turnus.reproduction.lab import Lab
from turnus.reproduction.paper import Paper
from turnus.reproduction.shown_claims import figures, shown_claims
from turnus.reproduction.stated import StatedPaper, bundled_papers
from turnus.studies.copies.as_run import keep_inputs
from turnus.studies.copies.inputs import Inputs
from turnus.studies.copies.instance_objects import class_name
from turnus.studies.manifest import Manifest
from turnus.studies.report import Report
from turnus.studies.session import Session
from turnus.studies.tables import results_table

PAPER_FILE = "paper.toml"
_QUICK = "A quick reproduction: it has fewer runs, so more of its verdicts are inconclusive."


def find_paper(source: str, folder: Path = Path(), data: Path | None = None) -> tuple[str, Paper]:
    """The name and the paper that a registered name, a TOML file or `file.py:Class` stands for."""
    path = folder / source if source.lower().endswith(".toml") else bundled_papers().get(source)
    if path is not None:
        return path.stem, StatedPaper(path, data)
    if data is not None:
        raise InputError("--data is for a paper that is a TOML file.")
    if not is_reference(source):
        return source, registry.load("paper", source)()
    name, kind = load_reference(source, folder)
    if not (isinstance(kind, type) and issubclass(kind, Paper)):
        raise InputError(f"{source} is not a turnus.Paper.")
    return name, kind()


def keep_paper(session: Session, paper: Paper, quick: bool) -> None:
    """Give a reproduction's folder the paper as it is run, unless that is an installed one."""
    inputs = Inputs()
    if isinstance(paper, StatedPaper):
        source = PAPER_FILE
        inputs.files[source] = paper.standing_alone(inputs).encode()
    else:
        source = class_name("paper", type(paper), inputs)
    keep_inputs(session, inputs, source, quick)


def claims_table(claims: Sequence[Claim]) -> Table:
    """The content of `claims.csv`."""
    rows = [
        (claim.name, *figures(claim), claim.verdict, f"{claim.note} {claim.rule}".strip())
        for claim in claims
    ]
    return Table("Claims", ("claim", "published", "obtained", "verdict", "note"), rows)


def paper_report(
    paper: Paper, lab: Lab, folder: Path, manifest: Manifest
) -> tuple[Report, list[Claim]]:
    """Have the lab make a paper's runs. The report's manifest is this one, with those runs."""
    found = list(paper.reproduce(lab))
    claims = [each for each in found if isinstance(each, Claim)]
    assumptions = [(each,) for each in paper.assumptions]
    sections = [
        claims_table(claims),
        Table("Assumptions", ("where the paper is silent",), assumptions),
        *(each for each in found if not isinstance(each, Claim)),
    ]
    verdicts = {verdict: str(n) for verdict, n in Counter(c.verdict for c in claims).items()}
    records = list(lab.records.values())
    runs = tuple((each.instance, each.label, each.seed, each.folder.name) for each in records)
    report = Report(
        manifest=manifest.model_copy(update={"runs": runs}),
        results=results_table(records, folder),
        sections=sections,
        headline=verdicts,
        notes=[_QUICK] if lab.quick else [],
        shown_as={"Claims": shown_claims(claims)},
    )
    return report, claims
