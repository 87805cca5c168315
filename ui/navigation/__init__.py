"""The Navigation page."""
