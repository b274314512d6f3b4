import re
import subprocess
import sys
import zipfile
from pathlib import Path

from tests.live_server import LiveServer


def test_a_wheel_serves_the_page_and_tiles_from_any_folder(tmp_path):
    build = [sys.executable, "-m", "build", "--wheel", "--no-isolation", "--outdir", tmp_path]
    subprocess.run(build, cwd=Path(__file__).parents[1], check=True, capture_output=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(site := tmp_path / "site")
    assert "lyapunov = lyapunov_atlas.cli:main" in next(site.glob("*.dist-info/entry_points.txt")).read_text()
    (site / "lyapunov_atlas/static/from-the-wheel.txt").touch()

    with LiveServer("data", env={"PYTHONPATH": str(site)}, cwd=tmp_path) as server, server.client() as client:
        assets = re.findall(
            r'(?:src|href)="((?:static|vendor)/[^"]+)"', client.get("/").text + client.get("/docs").text
        )
        assert len(assets) > 5
        for path in [*assets, "static/from-the-wheel.txt", "tiles/AB/100/1/1/0.png"]:
            assert client.get(f"/{path}").status_code == 200, path
