"""Pictures and sliders. Only this part knows matplotlib and ipywidgets."""
