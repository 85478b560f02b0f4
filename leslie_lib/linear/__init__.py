"""The demography of a constant projection matrix."""
