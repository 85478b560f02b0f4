import importlib.util
from pathlib import Path


def test_set_up_installs_once_and_again_when_the_pins_change(tmp_path, monkeypatch):
    copy = tmp_path / "tasks.py"
    copy.write_bytes((Path(__file__).parents[1] / "tasks.py").read_bytes())
    for name in "requirements.txt", "pyproject.toml":
        (tmp_path / name).write_text("")
    spec = importlib.util.spec_from_file_location("tasks", copy)
    tasks = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(tasks)
    installs = []
    monkeypatch.setattr(tasks, "run", lambda *arguments: installs.append(arguments))

    tasks.set_up()
    tasks.set_up()
    assert tasks.PYTHON.exists() and len(installs) == 1
    (tmp_path / "requirements.txt").write_text("# changed")
    tasks.set_up()
    assert len(installs) == 2
