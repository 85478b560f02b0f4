"""A whole analysis along one parameter."""
