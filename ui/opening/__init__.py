"""Open: any file from any page, with a look at a budget before it is taken."""

from .menu import open_menu
from .uploads import adopt

__all__ = ["adopt", "open_menu"]
