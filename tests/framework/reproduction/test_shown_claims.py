from turnus import Claim
from turnus.report.page import Page
from turnus.reproduction.claim import RULES
from turnus.reproduction.shown_claims import shown_claims


def page_of(claims):
    return Page("", "", shown_claims(claims)).html()


def test_a_rule_and_a_shared_note_are_stated_once():
    runs = [4, 5, 4, 5, 4, 5]
    claims = [
        Claim.of_samples(f"mean {n}", runs, runs, tolerance=1, note="Of <b>ours</b>.")
        for n in range(24)
    ]
    page = page_of([*claims, Claim("best", 4, 4, "Only here.")])
    assert page.count(RULES["interval"]) == page.count("Of &lt;b&gt;ours") == 1
    assert page.count("-0.573 to 0.573; margin 1; 6 runs") == 24
    assert page.count(">note 1<") == 25 and "note 2" not in page
    assert "Only here." in page
    assert RULES["tolerance"] not in page


def test_each_verdict_has_a_badge_of_its_own():
    claims = {
        "good": Claim("a", 1, 1),
        "better": Claim("b", 1, 0, better="lower"),
        "bad": Claim("c", 1, None),
        "unsure": Claim("d", 1, 2, p=0.5),
        "neutral": Claim("e", 1, 2, stand_in=True),
    }
    page = page_of(list(claims.values()))
    for tone, claim in claims.items():
        assert f'<span class="badge {tone}">{claim.verdict}</span>' in page
        assert f".badge.{tone}::before" in page
