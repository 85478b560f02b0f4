"""Pictures and sliders. Only this part knows matplotlib and ipywidgets."""

from . import branches, portraits  # noqa: F401  (they register their pictures)
