"""`turnus reproduce`."""

import dataclasses
import os
from collections.abc import Sequence
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path

from turnus import registry
from turnus.contracts.sections import Table
from turnus.errors import InputError
from turnus.files.export import csv_text
from turnus.places import slug
from turnus.report.page import Page
from turnus.reproduction.claim import Claim
from turnus.reproduction.lab import Lab
from turnus.reproduction.paper import Paper
from turnus.reproduction.report import claims_table, find_paper, keep_paper, paper_report
from turnus.results.shown import Shown, with_page
from turnus.studies.manifest import Manifest
from turnus.studies.provenance import forget_sources
from turnus.studies.session import Session, open_session
from turnus.studies.workers import Workers


@dataclass(frozen=True)
class Reproduction(Shown):
    """One paper's claims, and where its files are.

    Attributes:
        paper: The paper's name.
        folder: Where its runs, tables and report are.
        claims: Each published figure, with ours and the verdict.
        mlflow_uri: Where the runs are tracked.
    """

    paper: str
    folder: Path
    claims: Sequence[Claim]
    mlflow_uri: str | None = None

    def page(self) -> Page:
        return self._full_page() or Page(self.paper, "", [self.table()])

    def table(self) -> Table:
        """The content of `claims.csv`."""
        return claims_table(self.claims)


class _Reproductions(list[Reproduction]):
    def _repr_html_(self) -> str:
        return "".join(each._repr_html_() for each in self)


def _reproduce(name: str, paper: Paper, session: Session, quick: bool) -> Reproduction:
    publisher = session.publisher
    manifest = Manifest(
        name=f"Reproduction: {name}",
        id=publisher.manifest.id,
        kind="reproduction",
        description=paper.citation,
    )
    keep_paper(session, paper, quick)
    report, claims = paper_report(paper, Lab(session, quick), session.folder, manifest)
    report = dataclasses.replace(report, notes=[*report.notes, *session.notes()])
    session.update(None, "drawing the figures")
    table = claims_table(claims)
    files = report.files() | {"claims.csv": csv_text([table.columns, *table.rows])}
    session.publish(files, report.manifest)
    done = Reproduction(name, session.folder, claims, publisher.manifest.mlflow_uri)
    return with_page(done, report.page)


def _papers(paper: str | os.PathLike[str] | Paper, data: Path | None) -> dict[str, Paper]:
    if not isinstance(paper, Paper) and paper != "all":
        return dict([find_paper(os.fspath(paper), data=data)])
    if data is not None:
        raise InputError("--data is for a paper that is a TOML file.")
    if isinstance(paper, Paper):
        return {registry.name_of("paper", type(paper)): paper}
    return {name: kind() for name, kind in registry.load_all("paper").items()}


def reproduce(
    paper: str | os.PathLike[str] | Paper = "all",
    *,
    data: str | os.PathLike[str] | None = None,
    quick: bool = False,
    out: str | os.PathLike[str] | None = None,
    workers: int = 1,
    scheduler: str | None = None,
    track: bool = True,
    progress: bool = False,
    keep_runs: bool = False,
) -> list[Reproduction]:
    """Test the claims of a paper.

    Args:
        paper: A name, a TOML file, `file.py:Class`, a `Paper`, or "all".
        data: The folder of a TOML paper's instances and figures.
        quick: Make fewer runs. More verdicts are then inconclusive.
        out: Each paper gets the folder `out/PAPER`.
        workers: As in `study`.
        scheduler: As in `study`.
        track: As in `study`.
        progress: As in `study`.
        keep_runs: As in `study`.
    """
    forget_sources()
    papers = _papers(paper, None if data is None else Path(data))
    done = _Reproductions()
    with closing(Workers(workers, scheduler)) as pool:
        for name, each in papers.items():
            folder = Path("runs/reproductions" if out is None else out, slug(name))
            with open_session(
                folder, f"reproduce {name}", pool, track, progress, keep_runs
            ) as session:
                done.append(_reproduce(name, each, session, quick))
    return done
