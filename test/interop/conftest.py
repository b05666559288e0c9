"""Fixtures that run Fallstreak's own code under Node, for comparison with its Python peers."""

import json
import os
import shutil
import subprocess
import tempfile
from pathlib import Path

import numpy as np
import pytest

ROOT = Path(__file__).resolve().parents[2]
DATA = Path(os.environ.get("FALLSTREAK_DATA", ROOT.parent / "shared" / "data"))
NO_DATA = f"no real radar data at {DATA} (FALLSTREAK_DATA names another folder)"

os.environ.setdefault("PYART_QUIET", "1")


def pytest_terminal_summary(terminalreporter):
    if not DATA.is_dir():
        terminalreporter.write_sep("*", f"REAL-DATA TESTS DID NOT RUN: {NO_DATA}", red=True)


@pytest.fixture(scope="session")
def data():
    """The folder of real files."""
    if not DATA.is_dir():
        if os.environ.get("CI"):
            pytest.fail(f"Real-data tests cannot be skipped in CI: {NO_DATA}")
        pytest.skip(NO_DATA)
    return DATA


@pytest.fixture(scope="session")
def run_node():
    """Runs a script, named from the repository's root, and returns what it printed."""
    # The project's own Node runs TypeScript; the machine's may be too old to.
    node = shutil.which("node", path=ROOT / "node_modules" / ".bin") or "node"

    def run(script, *args):
        # Each call would otherwise strip and compile the same source again.
        env = {"NODE_COMPILE_CACHE": str(ROOT / "node_modules/.cache/compiled"), **os.environ}
        command = [node, "--import", (ROOT / "bin/v8-flags.js").as_uri(), ROOT / script, *map(str, args)]
        done = subprocess.run(command, capture_output=True, text=True, env=env)
        assert done.returncode == 0, done.stderr
        return done.stdout

    return run


@pytest.fixture(scope="session")
def read_scans(run_node):
    """Reads files into dicts shaped like `Scan`.

    A moment has `values`, rays by gates, with -inf for no echo and NaN for unknown. A grid's fields are
    rows by columns. A rejected file fails the test.
    """

    def read(*paths):
        with tempfile.TemporaryDirectory() as folder:

            def revive(item):
                if "float32" in item:
                    return np.fromfile(Path(folder) / item["float32"], np.float32)
                if "gates" in item:
                    item["values"] = item["values"].reshape(-1, item["gates"])
                for level in item.get("levels", []):
                    shape = item["grid"]["rows"], item["grid"]["columns"]
                    level.update({k: v.reshape(shape) for k, v in level.items() if isinstance(v, np.ndarray)})
                return item

            run_node("test/interop/dump-scans.ts", folder, *paths)
            result = json.loads((Path(folder) / "scans.json").read_text(), object_hook=revive)
        assert result["rejected"] == []
        return result["scans"]

    return read


@pytest.fixture(scope="session")
def run_jobs(run_node, tmp_path_factory):
    """Runs the jobs that write-exports.ts knows, and returns their results."""

    def run(jobs):
        path = tmp_path_factory.mktemp("jobs") / "jobs.json"
        path.write_text(json.dumps(jobs, default=str))
        return json.loads(run_node("test/interop/write-exports.ts", path))

    return run
