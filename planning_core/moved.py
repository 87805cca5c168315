"""Old addresses of the modules that release 9c2f36c told the authors of domains and metrics to use."""

import sys
from importlib import import_module

MOVED = {
    "answer": "model.answer",
    "catalog": "methods.catalog",
    "compilations.compiled": "model.compiled",
    "errors": "model.errors",
    "formats": "files.stored",
    "formats.scenario": "files.stored.scenario",
    "search": "methods.search",
    "search.sweep": "methods.search.sweep",
    "task": "model.task",
    "watch": "runtime.watch",
}


def keep_old_addresses(package: str) -> None:
    for old, new in MOVED.items():
        module = sys.modules[f"{package}.{old}"] = import_module(f"{package}.{new}")
        if "." not in old:
            setattr(sys.modules[package], old, module)
