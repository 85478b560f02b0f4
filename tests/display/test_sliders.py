import io
import json
import re

import matplotlib.pyplot as plt
import pytest
from PIL import Image

import leslie_lib as ll
from leslie_lib.progress import STATIC


def paint(red, blue):
    plt.imshow([[[red, 0, blue]]])


def colour(data):
    image = Image.open(io.BytesIO(data))
    return [round(c / 255) for c in image.getpixel((image.width // 2, image.height // 2))]


def test_each_widget_redraws_and_no_figure_is_touched():
    own = plt.figure()
    panel = ll.explore(paint, {"red": [0.0, 1.0], "blue": [0.0, 1.0]}, start={"blue": 1})
    red, blue, _, image = panel.children
    assert colour(image.value) == [0, 0, 1]
    red.index = 1
    assert colour(image.value) == [1, 0, 1]
    blue.index = 0
    assert colour(image.value) == [1, 0, 0]
    assert plt.get_fignums() == [own.number] and not own.axes


def test_an_error_in_a_later_frame_replaces_the_picture():
    slider, message, image = ll.explore(lambda a: plt.plot([1 / a]), {"a": [1, 0]}).children
    with pytest.raises(ZeroDivisionError):
        slider.index = 1
    assert "ZeroDivisionError" in message.value and image.layout.visibility == "hidden"


def test_the_page_has_each_frame_in_order_and_text_stays_text(monkeypatch):
    import base64

    monkeypatch.setenv(STATIC, "1")
    sliders = {"red": [0.0, 1.0], "blue": [0.0, 1.0]}
    page = ll.explore(paint, sliders, description='"><script>').data
    frames = json.loads(re.search(r'(\["Ukl.*?"\])', page)[1])
    assert [colour(base64.b64decode(f))[::2] for f in frames] == [[0, 0], [0, 1], [1, 0], [1, 1]]
    assert page.count("<script>") == 1
    with pytest.raises(ValueError, match="these sliders make 400"):
        ll.explore(paint, {"red": range(20), "blue": range(20)})


def test_close_values_get_distinct_labels():
    slider = ll.explore(lambda a: plt.plot([a]), {"a": [1.78825, 1.7883]}).children[0]
    assert len(set(slider.options)) == 2


@pytest.mark.parametrize(
    ("draw", "sliders", "message"),
    [
        (paint, {"red": [0, 1]}, "missing a required argument: 'blue'"),
        (paint, {}, "must map"),
        (paint, {"red": 1, "blue": [0, 1]}, "two or more"),
        (lambda a: None, {"a": [0, 1]}, "no picture"),
    ],
)
def test_bad_input(draw, sliders, message):
    with pytest.raises(ValueError, match=message):
        ll.explore(draw, sliders)
