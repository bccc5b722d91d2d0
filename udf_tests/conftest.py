import json

import pytest
from hypothesis import HealthCheck, settings

from thermoxl.cli import main
from udf_tests.support import write_xlsx

settings.register_profile(
    "seeded", derandomize=True, max_examples=120, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True, scope="session")
def english():
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("THERMOXL_LANG", "en")
        yield


@pytest.fixture
def run(capsys):
    """The command line, in this process: (exit status, standard output, standard error)."""

    def command(*arguments):
        status = main([str(argument) for argument in arguments])
        return status, *capsys.readouterr()

    return command


@pytest.fixture
def fill(run, tmp_path):
    """Fill a file, or rows written to one. Gives the JSON, with the exit status and the items by row."""

    def command(source, *options, **sheets):
        if isinstance(source, list):
            source = write_xlsx(tmp_path / "list.xlsx", {"List": source, **sheets})
        status, out, _ = run("fill", source, "-o", tmp_path / "out.xlsx", "--json", *options)
        result = json.loads(out)
        return result | {"exit": status, "rows": {item["row"]: item for item in result["items"]}}

    return command
