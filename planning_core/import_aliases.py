"""Import paths that earlier releases documented, kept working after their modules moved."""

import sys
from collections.abc import Mapping
from importlib import import_module

# From release 9c2f36c's instructions for adding a domain or a metric.
CORE_ALIASES = {
    "planning_core.answer": "planning_core.model.answer",
    "planning_core.catalog": "planning_core.methods.catalog",
    "planning_core.compilations.compiled": "planning_core.model.compiled",
    "planning_core.errors": "planning_core.model.errors",
    "planning_core.formats": "planning_core.files.stored",
    "planning_core.formats.scenario": "planning_core.files.stored.scenario",
    "planning_core.search": "planning_core.methods.search",
    "planning_core.search.sweep": "planning_core.methods.search.sweep",
    "planning_core.task": "planning_core.model.task",
    "planning_core.watch": "planning_core.runtime.watch",
}


def register_aliases(aliases: Mapping[str, str]) -> None:
    """Make each old module path import the module at its new path."""
    for old_path, new_path in aliases.items():
        module = sys.modules[old_path] = import_module(new_path)
        parent, _, name = old_path.rpartition(".")
        setattr(import_module(parent), name, module)
