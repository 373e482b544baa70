"""`turnus tune`."""

import textwrap
import warnings
from collections.abc import Mapping, Sequence
from contextlib import closing
from pathlib import Path
from typing import Any

from turnus.commands.study import Folder, check_control, on_public_suite, prepare
from turnus.errors import InputError
from turnus.files.export import csv_text
from turnus.places import slug
from turnus.solving.configuration import Configuration
from turnus.solving.operators import OperatorSource
from turnus.solving.settings import OverruledParameterWarning
from turnus.studies.comparison import reference_of
from turnus.studies.copies import keep_copy, winner_text
from turnus.studies.jobs import Job, jobs_of
from turnus.studies.manifest import Manifest, Published, Reference, Winner
from turnus.studies.published import published_columns
from turnus.studies.publishing import TUNED_FOLDER, tuned_files
from turnus.studies.report import Report
from turnus.studies.session import Session, open_session
from turnus.studies.spec import StudySource, StudySpec
from turnus.studies.workers import Workers
from turnus.tuning.ablation import Ablation
from turnus.tuning.figures import trials_table
from turnus.tuning.joint_report import joint_report, joint_tuning
from turnus.tuning.judgement import DEFAULTS, TUNED, Judgement, Verdict, judge
from turnus.tuning.plan import Plan, plans_of
from turnus.tuning.report import Tuning, tuning_report
from turnus.tuning.space import BUDGET
from turnus.tuning.tuner import Tuner

Sampled = Mapping[str, Any]


def _final_spec(plan: Plan, tuner: Tuner, best: Sampled) -> tuple[StudySpec, list[str]]:
    """One budget for the best trial and the defaults, and a note if that is not the study's."""
    spec = plan.spec_for(best).model_copy(update={"seeds": plan.spec.fresh_seeds})
    if BUDGET in best:
        return spec, ["The budget was tuned too. Here the defaults have that of the best trial."]
    jobs = _final_jobs(plan, best, spec)
    own_limits = {job.cell.setup.algorithm.default_seconds() for job in jobs}
    if spec.evaluations or spec.seconds or (len(own_limits) == 1 and None not in own_limits):
        return spec, []
    most = max(record.evaluations or 1 for runs in tuner.default_runs for record in runs)
    note = (
        f"The study has no budget. So that the comparison is equal, both have {most:,} evaluations: "
        "the most that the defaults took on a tuned-on instance."
    )
    return spec.model_copy(update={"evaluations": most}), [note]


def _final_jobs(plan: Plan, best: Sampled, spec: StudySpec) -> list[Job]:
    rivals = [
        plan.configuration(TUNED, plan.space.parameters(best)),
        plan.configuration(DEFAULTS, {}),
    ]
    return jobs_of(plan.cases, rivals, spec, plan.path)


def _with_path(
    session: Session, plan: Plan, tuner: Tuner, spec: StudySpec, winner: Winner
) -> Winner:
    """A winner with the steps of its ablation, if the study asks for one."""
    if not plan.spec.tune.ablation:
        return winner
    path = Ablation(plan, spec, winner.tuned).steps(session, tuner)
    return winner.model_copy(update={"path": path})


def _unused_keys(plan: Plan) -> list[str]:
    """A note on each part of the study file that only `turnus study` reads."""
    notes = []
    if plan.spec.control is not None:
        notes.append("The study's control plays no part in a tuning.")
    if plan.spec.published:
        notes.append("The study's published results play no part in a tuning.")
    return notes


def _study_file(
    plan: Plan, entry: Configuration, sampled: Sampled, folder: Path, about: str
) -> str:
    """A study of one configuration, for a file in `folder`. It opens with a comment."""
    spec = plan.spec_for(sampled).model_copy(
        update={"control": None, "effects": False, "published": ()}
    )
    comment = textwrap.fill(about, width=100, initial_indent="# ", subsequent_indent="# ")
    return f"{comment}\n{winner_text(entry, spec, plan.path.parent, folder)}"


def _study_files(
    plan: Plan, front: Mapping[int, Sampled], judgement: Judgement, folder: Path
) -> dict[str, str]:
    """`best.toml`, `tuned.toml` and, in the mode pareto, a file for each trial of the front."""

    def of_trial(number: int, place: Path, about: str) -> str:
        entry = plan.configuration(TUNED, plan.space.parameters(front[number]))
        return _study_file(plan, entry, front[number], place, f"This is trial {number}. {about}")

    best = next(iter(front))
    verdict = judgement.sentence
    files = {"tuned.toml": of_trial(best, folder, verdict)}
    if judgement.verdict is Verdict.LOST:
        about = f"These are the defaults; the tuned configuration is in tuned.toml. {verdict}"
        defaults = plan.configuration(DEFAULTS, {})
        files["best.toml"] = _study_file(plan, defaults, front[best], folder, about)
    else:
        files["best.toml"] = files["tuned.toml"]
    if plan.spec.tune.mode == "pareto":
        for number in front:
            about = "No other trial dominates it on the runs of the search."
            files[f"front/trial-{number}.toml"] = of_trial(number, folder / "front", about)
    return files


def _winner(plan: Plan, tuner: Tuner | None) -> Winner:
    """What a search found. A configuration with nothing to tune has no tuner."""
    number = None
    best: Sampled = {}
    if tuner is not None:
        number, best = next(iter(tuner.journal.sampled_front().items()))
    tuned = plan.space.parameters(best)
    return Winner(
        journal_key=tuner.key if tuner else None,
        trial=number,
        parameters=tuned,
        defaults=plan.defaults_beside(tuned),
        goal=plan.goals[0],
        ranges=plan.space.stated(),
        held_out=plan.held_out,
    )


def _searched(session: Session, plan: Plan, references: Sequence[Reference]) -> Tuner:
    tuner = Tuner(session, plan, references[: len(plan.tuned_on)])
    made = len(tuner.journal.trials)
    if plan.is_joint and made > plan.spec.tune.trials:
        raise InputError(
            f"{session.folder} has {made} trials of {plan.subject.label}, and every configuration is "
            f"to have the same. Set trials = {made} or more, or choose another folder with --out."
        )
    tuner.search()
    return tuner


def _tune_one(session: Session, plan: Plan, references: tuple[Reference, ...]) -> Report:
    """Search, let the best trial meet the defaults, and publish."""
    folder = session.folder
    tuner = _searched(session, plan, references)
    winner = _winner(plan, tuner)
    front = tuner.journal.sampled_front()

    best = next(iter(front.values()))
    spec, budget_notes = _final_spec(plan, tuner, best)
    jobs = _final_jobs(plan, best, spec)
    session.review(jobs)
    records = session.run(jobs, session.family)
    winner = _with_path(session, plan, tuner, spec, winner)
    session.workers.close()
    session.update(None, "drawing the figures")

    manifest = Manifest(
        name=plan.spec.name,
        id=session.publisher.manifest.id,
        kind="tuning",
        description=f"Tuning of {plan.subject.label}.",
        notes=(
            *session.notes(),
            *budget_notes,
            *_unused_keys(plan),
            *on_public_suite(plan.spec, plan.cases),
        ),
        instances=references,
        runs=session.listed(jobs),
    )
    judgement = judge(manifest, winner, records)
    if judgement.verdict is Verdict.LOST:
        winner = winner.model_copy(update={"parameters": {}, "rejected": winner.tuned})
    manifest = manifest.model_copy(update={"winner": winner})

    report = tuning_report(folder, manifest, winner, records)
    trials = trials_table(tuner.journal)
    files = report.files()
    files["trials.csv"] = csv_text([trials.columns, *trials.rows])
    files.update(_study_files(plan, front, judgement, folder))
    session.publish(files, report.manifest, judgement.judged, report.answer)
    return report


def _tuned_files(
    plans: Sequence[Plan], winners: Mapping[str, Winner], folder: Path
) -> dict[str, str]:
    """A study file for each configuration of a tuning of all."""
    names = tuned_files(winners)
    files = {}
    for plan, (label, winner) in zip(plans, winners.items(), strict=True):
        about = f"This is trial {winner.trial} of {label}."
        if winner.trial is None:
            about = f"There was nothing to tune in {label}."
        entry = plan.configuration(label, winner.tuned)
        files[names[label]] = _study_file(plan, entry, {}, folder / TUNED_FOLDER, about)
    return files


def _tune_all(
    session: Session,
    plans: Sequence[Plan],
    references: tuple[Reference, ...],
    published: tuple[Published, ...],
) -> Report:
    """Search for each configuration in turn, let their best trials meet, and publish."""
    winners = {}
    tuners = []
    rivals = []
    for plan in plans:
        label = str(plan.subject.label)
        tuner = _searched(session, plan, references) if plan.space.ranges else None
        winners[label] = _winner(plan, tuner)
        tuners.append(tuner)
        rivals.append(plan.configuration(label, winners[label].tuned))

    shared = plans[0]
    spec = shared.spec.model_copy(update={"seeds": shared.spec.fresh_seeds})
    with warnings.catch_warnings():  # a trial may leave one of the user's own values unused
        warnings.simplefilter("ignore", OverruledParameterWarning)
        jobs = jobs_of(shared.judged, rivals, spec, shared.path)
    session.review(jobs)
    records = session.run(jobs, session.family)
    for plan, tuner, label in zip(plans, tuners, winners, strict=True):
        if tuner is not None:
            winners[label] = _with_path(session, plan, tuner, spec, winners[label])
    session.workers.close()
    session.update(None, "drawing the figures")

    manifest = Manifest(
        name=spec.name,
        id=session.publisher.manifest.id,
        kind="tuning",
        description=spec.description or "Every configuration, tuned with the same effort.",
        notes=(*session.notes(), *on_public_suite(spec, shared.cases)),
        instances=references,
        runs=session.listed(jobs),
        control=spec.control,
        effects=spec.effects,
        published=published,
        winners=winners,
    )
    report = joint_report(session.folder, manifest, records)
    files = report.files() | _tuned_files(plans, winners, session.folder)
    files["trials.csv"] = files["tables/trials.csv"]
    session.publish(files, report.manifest, report.analysis, report.answer)
    return report


def tune(
    source: StudySource,
    *,
    operators: Sequence[OperatorSource] = (),
    out: Folder = None,
    workers: int = 1,
    scheduler: str | None = None,
    track: bool = True,
    progress: bool = False,
    keep_runs: bool = False,
    data: Folder = None,
) -> Tuning:
    """Tune one configuration of a study with optuna, and test the best trial against the defaults.

    `best.toml` holds that trial, or the defaults if it loses. With `algorithm = "all"`, every
    configuration is tuned with the same effort, and they are tested against each other. Calling it
    again goes on from the last trial.

    Args:
        source: As in `study`, with a table `tune`.
        operators: As in `study`.
        out: The tuning's folder.
        workers: As in `study`.
        scheduler: As in `study`.
        track: As in `study`.
        progress: As in `study`.
        keep_runs: As in `study`.
        data: As in `study`.
    """
    spec, path = prepare(source, operators, data)
    plans = plans_of(spec, path)
    plan = plans[0]
    published: tuple[Published, ...] = ()
    if plan.is_joint:
        labels = [str(each.subject.label) for each in plans]
        check_control(spec, path, labels)
        published = published_columns(spec, path, plan.judged, labels)
    folder = Path("runs", f"{slug(spec.name)}-tuning") if out is None else Path(out)
    pool = Workers(workers, scheduler)
    with (
        closing(pool),
        open_session(folder, spec.name, pool, track, progress, keep_runs) as session,
    ):
        publisher = session.publisher
        keep_copy(session, spec, path)
        references = tuple(reference_of(case, publisher.manifest.instances) for case in plan.cases)
        if plan.is_joint:
            report = _tune_all(session, plans, references, published)
            return joint_tuning(report, publisher, session.done, session.reused)
        report = _tune_one(session, plan, references)
    return Tuning.of(report, publisher, session.done, session.reused)
