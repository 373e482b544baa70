"""An archive's `README.md` and `requirements.txt`."""

import contextlib
import json
import platform
import re
from collections.abc import Mapping
from importlib import metadata

from turnus import registry
from turnus.artifacts.closeness import TOLERANCE
from turnus.artifacts.index import DATA, Index
from turnus.results.run_files import RUN_FILE
from turnus.studies.copies.helpers import distributions_by_module, imported_names, parsed
from turnus.studies.manifest import Manifest
from turnus.studies.publishing import COPY_FILE, TUNED_FOLDER
from turnus.studies.records import ERROR_FILE

_WITH_CODE = "turnus verify . --run-code   # needed if a problem or a rule is in plugins/"

_CONTENTS = {
    COPY_FILE: "the study as it was run",
    "paper.toml": "the paper's figures, and the runs that test them",
    "best.toml": "the configuration that the tuning chose",
    TUNED_FOLDER: "each configuration, as the tuning left it",
    "plugins/": "the source of the study's own code, with its helpers",
    "instances/": "the study's own instances, tables and rules",
    "published/": "other people's results",
    f"{DATA}/": "public benchmark files, which remain their authors'",
    "runs/": "each run's schedule, trace and record",
    "tuning.journal": "every trial, as optuna stores it",
    "results.csv": "a row for each run",
    "tables/": "the tables",
    "figures/": "the figures",
    "report.html": "the report; open it in a browser",
    "requirements.txt": "the pinned versions",
}


def _used_packages(files: Mapping[str, bytes], paper: str | None) -> set[str]:
    """Turnus's own needs, those of the plugins' source, and the packages of rules and papers."""
    needs = [each for each in metadata.requires("turnus") or () if "extra ==" not in each]
    packages = {"turnus", "llvmlite", *(re.split(r"[^\w.-]", each)[0] for each in needs)}
    packages |= registry.distribution("paper", paper or "").keys()
    for name, content in files.items():
        if name.endswith(".py"):
            for module in imported_names(parsed(content)):
                packages |= set(distributions_by_module().get(module.partition(".")[0], ()))
        elif name.endswith(".toml"):
            for rule in registry.names("rule"):
                if re.search(rf"[\"']{re.escape(rule)}[\"']".encode(), content):
                    packages |= registry.distribution("rule", rule).keys()
    return packages


def pinned_versions(
    files: Mapping[str, bytes], paper: str | None
) -> tuple[dict[str, str], list[str]]:
    """The versions that the runs recorded, and else those installed; and a note of any that vary."""
    versions = {"python": platform.python_version()}
    for package in _used_packages(files, paper):
        with contextlib.suppress(metadata.PackageNotFoundError):
            versions[package.lower()] = metadata.version(package)
    recorded: dict[str, dict[str, None]] = {}
    for name, content in files.items():
        if name.startswith("runs/") and name.endswith(f"/{RUN_FILE}"):
            for package, version in json.loads(content)["versions"].items():
                recorded.setdefault(package.lower(), {})[version] = None
    notes = []
    for package, own in recorded.items():
        versions[package] = next(iter(own))
        if len(own) > 1:
            notes.append(
                f"The runs were made with several versions of {package}: {', '.join(own)}."
            )
    return dict(sorted(versions.items())), notes


def requirements_text(index: Index) -> str:
    """A name and a version for each package, and never where it came from."""
    pins = [f"{name}=={version}\n" for name, version in index.versions.items() if name != "python"]
    return f"# For Python {index.versions['python']}\n" + "".join(pins)


def _command(manifest: Manifest, index: Index, files: Mapping[str, bytes]) -> str | None:
    if manifest.kind == "reproduction":
        quick = " --quick" if index.quick else ""
        return index.paper and f"turnus reproduce {index.paper}{quick} --out ../again"
    if COPY_FILE not in files:
        return None
    command = (
        f"turnus {'tune' if manifest.kind == 'tuning' else 'study'} {COPY_FILE} --out ../again"
    )
    return f"{command} --data {DATA}" if index.public else command


def _machine_lines(index: Index) -> list[str]:
    lines = [f"- The runs were made on: {machine}" for machine in index.machines]
    if index.packed_on:
        which = "some of the runs" if index.machines else "the runs"
        lines.append(
            f"- Where {which} were made was not recorded. The machine that packed them, which may be "
            f"another, is: {index.packed_on}"
        )
    return lines


def readme_text(manifest: Manifest, index: Index, files: Mapping[str, bytes]) -> str:
    """What the archive is, and how to check it and make it all again."""
    lines = [f"# {manifest.name}", "", manifest.description, ""]
    count = len(manifest.runs) + len(index.trial_runs)
    lines += [f"A {manifest.kind} of {count:,} runs, made with Turnus."]
    failed = sum(name.startswith("runs/") and name.endswith(f"/{ERROR_FILE}") for name in files)
    if failed:
        lines += [f"{failed:,} of them failed."]
    lines += ["", "| file | what it is |", "|---|---|"]
    for start, meaning in _CONTENTS.items():
        if any(name.startswith(start) for name in files):
            lines.append(f"| `{start}` | {meaning} |")
    lines += ["| `artifact.json` | the archive's format, and each file's SHA-256 |"]
    lines += [
        "",
        "## Check it",
        "",
        f"Make a fresh environment of Python {index.versions['python']}, outside this archive.",
        "Then, in the unpacked folder:",
        "",
        "```sh",
        "pip install -r requirements.txt",
        "turnus verify .              # recheck schedules and tables; none of its code runs",
        *([_WITH_CODE] if any(name.endswith(".py") for name in files) else []),
        "turnus verify . --rerun      # make the runs too; this runs the code in plugins/",
        "```",
        "",
        "If the authors had Turnus or a plugin from a folder or a repository, install that first: an",
        "index may lack it, or have another package of its name. The ZIP file's name serves in place of",
        "the dot. Problems and rules in plugins/ are rechecked only with `--run-code` or `--rerun`.",
        "",
        "A run that is limited by evaluations must repeat exactly. One that is limited by time can only",
        f"come close: within {TOLERANCE * 100:g} %, or within the range of its configuration's seeds",
        "if that is wider.",
    ]
    command = _command(manifest, index, files)
    if command:
        lines += [
            "",
            "## Make it all again",
            "",
            "In the unpacked folder:",
            "",
            "```sh",
            command,
            "```",
        ]
    absent = {name: digest for name, digest in index.public.items() if name not in files}
    if absent:
        lines += [
            "",
            "## Public benchmark files",
            "",
            "These are not in the archive. Fetch them from their authors, and tell `turnus verify`",
            "where they are with `--data FOLDER`. To make it all again, give them these names.",
            "",
            "```text",
            *(f"{digest}  {name}" for name, digest in absent.items()),
            "```",
        ]
    lines += ["", "## Processor and system", "", *_machine_lines(index)]
    if index.notes:
        lines += ["", "## Notes", "", *(f"- {note}" for note in index.notes)]
    return re.sub(r"\n{3,}", "\n\n", "\n".join(lines)) + "\n"
