import copy
import csv
from pathlib import Path

import pytest

import turnus
from turnus import registry


@pytest.fixture(autouse=True)
def without_figures(request):
    if "figures" not in request.node.name:
        request.getfixturevalue("no_figures")


def claims(folder):
    rows = csv.DictReader(Path(folder, "claims.csv").read_text().splitlines())
    return {row["claim"]: (row["published"], row["obtained"], row["verdict"]) for row in rows}


def test_changing_a_published_figure_changes_its_verdict():
    paper = registry.load("paper", "barboza")()
    turnus.reproduce(paper, quick=True, out="out", track=False)
    found = claims("out/barboza")
    assert found["section 4.2: wage bill of the published plan"] == ("30684", "30684", "reproduced")
    assert found["section 5: saving, %"][2] == "reproduced"
    assert found["section 4.2: least wage bill"] == ("30684", "30684", "data-unpublished")
    paper.published = copy.copy(paper.published) | {"wage bill": 30_000}
    turnus.reproduce(paper, quick=True, out="out", track=False)
    assert claims("out/barboza")["section 4.2: wage bill of the published plan"] == (
        "30000",
        "30684",
        "differs",
    )


@pytest.mark.parametrize(
    ("paper", "expected"),
    [
        (
            "amca",
            {
                "table 4: cost of instance 1 by ILS": ("14874.4", "data-unpublished"),
                "table 4: cost of instance 1 by ILS with breaks": ("12494.5", "data-unpublished"),
                "table 4: cost of instance 1 by AjustaCoordenadas": ("14909.1", "data-unpublished"),
                "table 4: cost of instance 1 by AjustaCoordenadas with breaks": (
                    "13948.8",
                    "data-unpublished",
                ),
            },
        ),
        (
            "silva",
            {
                "annex II: z1 at first": ("66.388889", "differs"),
                "annex II: z1 after exchanging A and B on day 1, then A and B on day 4": (
                    "63.611111",
                    "reproduced",
                ),
                "annex III: z2 after exchanging A and C on day 1": ("0.5", "reproduced"),
                "annex I: printed shifts that CSI gives": ("75", "differs"),
                "annex I: printed shifts that CSI gives, day by day": ("74", "differs"),
            },
        ),
        (
            "santos",
            {
                "table 5: rests under 11 hours": ("6", "differs"),
                "table 5: shortfall": ("4", "reproduced"),
                "table 6: shortfall on Sunday": ("0", "reproduced"),
                "conclusion: optimum of Moreira's program": ("3", "differs"),
            },
        ),
    ],
)
@pytest.mark.slow
def test_quick_reproductions(paper, expected):
    own = registry.load("paper", paper)()
    if paper == "santos":  # one setting of table 3 stands for its ten
        rows = [dict(list(row.items())[:3]) for row in own.published["table 3"]]
        own.published = {**own.published, "table 3": rows}
    turnus.reproduce(own, quick=True, out="out", track=False)
    found = claims(f"out/{paper}")
    assert {name: found[name][1:] for name in expected} == expected
