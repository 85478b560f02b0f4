"""The sliders in JupyterLab itself, whose scripts can fail where the kernel sees nothing wrong."""

import subprocess
import sys

import nbformat
import pytest
from playwright.sync_api import expect

SOURCE = """import leslie_lib as ll, matplotlib.pyplot as plt
ll.explore(lambda a: plt.plot([0, a, 1]), {"a": [1, 2, 3]})"""
OFFLINE = [
    "--LabApp.news_url=None",
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    "--LabApp.extension_manager=readonly",
]


@pytest.fixture
def lab(tmp_path, monkeypatch):
    """The address of a notebook with one slider, on a server of its own."""
    monkeypatch.delenv("LESLIE_LIB_STATIC", raising=False)
    for name in "JUPYTERLAB_WORKSPACES_DIR", "JUPYTER_CONFIG_DIR", "JUPYTER_RUNTIME_DIR":
        monkeypatch.setenv(name, str(tmp_path / name))
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(SOURCE)])
    notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
    nbformat.write(notebook, tmp_path / "slider.ipynb")
    command = [sys.executable, "-m", "jupyterlab", "--no-browser", "--allow-root", "--ip=127.0.0.1"]
    with subprocess.Popen(
        command + OFFLINE, cwd=tmp_path, stderr=subprocess.PIPE, encoding="utf-8", errors="replace"
    ) as server:
        try:
            line = next(line for line in server.stderr if "http://127.0.0.1:" in line)
            yield line.split()[-1].replace("/lab?", "/lab/tree/slider.ipynb?")
        finally:
            server.terminate()
            server.communicate(timeout=60)


def test_a_slider_changes_its_picture_in_jupyterlab(browser, lab):
    page = browser.new_page()
    page.set_default_timeout(120_000)
    page.goto(lab)
    page.get_by_text("| Idle").wait_for()
    page.get_by_role("menuitem", name="Run", exact=True).click()
    page.get_by_text("Run All Cells", exact=True).click()
    picture = page.locator(".widget-vbox img")
    first = picture.get_attribute("src")
    page.locator(".noUi-handle").press("ArrowRight")
    expect(picture).not_to_have_attribute("src", first, timeout=60_000)
    expect(picture).to_have_js_property("naturalWidth", 760, timeout=60_000)
    page.close()
