"""`thermoxl.design`: a pandas DataFrame of cases in, the same rows with their designs out."""

import difflib
import warnings
from typing import TYPE_CHECKING, Any

import numpy as np

from thermoxl.cases.parameters import PARAMETERS
from thermoxl.cases.text import Typed
from thermoxl.engine.design import design_cases
from thermoxl.functions.declaration import LEXICON, add_argument, column_of, language_of
from thermoxl.functions.python import InputWarning
from thermoxl.functions.results import DesignRow, design_rows
from thermoxl.notation.codes import find_parameter
from thermoxl.notation.intake import read_cases
from thermoxl.wording import InputError, Words, system_language

if TYPE_CHECKING:
    import pandas as pd

_MISSPELT = 0.85  # how like a parameter's name a column's must be to look like a slip


def design(frame: "pd.DataFrame", **settings: Any) -> "pd.DataFrame":
    """Design every row of `frame`, whose columns are named by the vocabulary, in either language.

    Keywords are settings: they fill what the rows leave blank. The result is a new frame with the
    same index: the input's columns, then `status` (`ok`, `warning` or `error`), the fields of
    `ins_design`, and `messages` for its warnings or the reasons of a refusal. A result whose name
    the input already has gets the suffix `_result`. Other columns are carried through unread.
    """
    import pandas as pd

    columns: dict[str, Any] = {}
    for heading, values in frame.items():
        if find_parameter(str(heading)):
            add_argument(columns, str(heading), column_of(values))
        elif close := difflib.get_close_matches(str(heading).lower(), PARAMETERS, n=1, cutoff=_MISSPELT):
            text = Words(system_language())("frame-misspelt", column=Typed(heading), name=close[0])
            warnings.warn(text, InputWarning, stacklevel=2)
    general: dict[str, Any] = {}
    for name, value in settings.items():
        add_argument(general, name, value)
    if "t" not in columns and "t" not in general:
        raise InputError("frame-no-column", name="t", columns=[Typed(heading) for heading in frame.columns])

    cases = read_cases(columns, len(frame), LEXICON, general)
    designed = design_cases(cases)
    words = Words(language_of(cases), designed.basis.edition)
    results = pd.DataFrame(design_rows(designed, words), columns=list(DesignRow._fields))
    results = results.rename(columns={"warnings": "messages"})
    ok = cases.journal.ok
    results.insert(0, "status", np.where(ok, np.where(results["messages"] == "", "ok", "warning"), "error"))
    if not ok.all():
        first = int(np.argmin(ok))
        reason = words("refused-element", index=frame.index[first], reason=results["messages"][first])
        text = words("some-refused", function="design", count=int((~ok).sum()), size=ok.size, reasons=reason)
        warnings.warn(text, InputWarning, stacklevel=2)
    results.columns = pd.Index([f"{name}_result" if name in frame.columns else name for name in results.columns])
    return pd.concat([frame.reset_index(drop=True), results], axis=1).set_axis(frame.index)
