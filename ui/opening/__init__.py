"""The Open menu, which takes any file on any page and previews a budget before opening it."""

from .menu import open_menu

__all__ = ["open_menu"]
