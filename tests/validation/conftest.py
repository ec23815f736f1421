import json

import pytest


@pytest.fixture
def judge(cli, tmp_path):
    """Validate text or bytes, and return the JSON report with the exit status in it."""

    def run(content, *options):
        path = tmp_path / "results"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        done = cli("validate", path, "--json", *options)
        report = json.loads(done.out or '{"results": []}')
        verdicts = [result["verdict"] for result in report["results"]]
        return report | {"status": done.status, "error": done.err, "verdicts": verdicts}

    return run
