"""The editions of the norms: a package each, with its tables beside its rules."""

from thermoxl.cases.choices import NORMS
from thermoxl.cases.columns import Cases
from thermoxl.cases.journal import Pick
from thermoxl.norms.edition import Edition
from thermoxl.norms.rd import RD

DEFAULT_EDITION = RD


def edition_of(cases: Cases) -> Edition:
    """The edition that the cases ask for. Rows that ask for one this version lacks are refused."""
    asked = cases.choice("norm", cases.everywhere)
    if "norm" in cases:
        titles = [norm.title for norm in NORMS]
        cases.journal.refuse("edition-missing", asked != 0, "norm", asked=Pick(titles, asked))
    return DEFAULT_EDITION
