"""What we use of Streamlit's internals is still there, and only ui/streamlit_internals.py uses it.

If one of these fails after an upgrade of Streamlit, that module is the one to change.
"""

import ast
import inspect
import re
from importlib import import_module
from types import SimpleNamespace

import pytest
import streamlit as st

from tests.support import ROOT
from tests.test_architecture import imports

INTERNALS = ROOT / "ui/streamlit_internals.py"
PUBLIC_MODULES = {"streamlit", "streamlit.typing", "streamlit.components.v2"}
APP_FILES = [
    ROOT / "app.py",
    ROOT / "server.py",
    *(ROOT / "pages").glob("*.py"),
    *(ROOT / "ui").rglob("*.py"),
]
# The JavaScript keeps its own list.
STYLESHEETS = [path for path in (ROOT / "ui").rglob("*.css") if not path.is_relative_to(ROOT / "ui/web")]


@pytest.fixture
def internals():
    """Imported late, so that a missing name fails its own test below and not the whole file."""
    return import_module("ui.streamlit_internals")


@pytest.fixture(scope="module")
def frontend_code():
    folder = import_module("ui.streamlit_internals").FRONTEND
    return "\n".join(path.read_text("utf-8") for path in folder.rglob("*.js"))


@pytest.mark.parametrize(
    ("module", "name"),
    [
        ("streamlit.components.v1", "declare_component"),
        ("streamlit.delta_generator", "DeltaGenerator"),
        ("streamlit.runtime", "exists"),
        ("streamlit.runtime", "get_instance"),
        ("streamlit.runtime", "Runtime.is_active_session"),
        ("streamlit.runtime.memory_uploaded_file_manager", "MemoryUploadedFileManager.remove_file"),
        ("streamlit.runtime.scriptrunner", "get_script_run_ctx"),
    ],
)
def test_a_python_name_still_exists(module, name):
    owner = import_module(module)
    for part in name.split("."):
        assert hasattr(owner, part), f"Streamlit {st.__version__} has no {module}.{name}"
        owner = getattr(owner, part)


@pytest.mark.parametrize("field", ["session_id", "uploaded_file_mgr"])
def test_the_script_run_context_still_has_a_field(field):
    context = import_module("streamlit.runtime.scriptrunner").ScriptRunContext
    assert field in inspect.signature(context).parameters, f"Streamlit's ScriptRunContext has no {field}"


def test_a_released_upload_leaves_streamlits_memory(internals, monkeypatch):
    from streamlit.proto.Common_pb2 import FileURLs
    from streamlit.runtime.memory_uploaded_file_manager import MemoryUploadedFileManager
    from streamlit.runtime.uploaded_file_manager import UploadedFile, UploadedFileRec

    manager, record = MemoryUploadedFileManager("/upload"), UploadedFileRec("id", "a.csv", "text/csv", b"1")
    manager.add_file("ann", record)
    context = SimpleNamespace(session_id="ann", uploaded_file_mgr=manager)
    monkeypatch.setattr(internals, "get_script_run_ctx", lambda: context)
    internals.release_uploads([UploadedFile(record, FileURLs())])
    assert not manager.get_files("ann", ["id"])


def test_touching_the_session_state_lets_streamlit_interrupt(internals, monkeypatch):
    from streamlit.runtime.state import SafeSessionState, SessionState, session_state_proxy

    checks = []
    state = SafeSessionState(SessionState(), lambda: checks.append("checked"))
    monkeypatch.setattr(session_state_proxy, "get_session_state", lambda: state)
    internals.allow_interruption()
    assert checks, "Streamlit no longer checks for a newer run when the session state is read"


def test_a_components_folder_is_still_served_under_component(internals, tmp_path):
    routes = import_module("streamlit.web.server.starlette.starlette_routes")
    prefix = internals.folder_url(internals.declare_folder("files", path=tmp_path)).partition("/")[0]
    assert re.search(rf'"{prefix}[/"]', inspect.getsource(routes)), f"Streamlit has no route {prefix}/"


def test_the_page_can_still_be_told_where_the_server_is(internals, frontend_code):
    assert internals.BACKEND_URL_SCRIPT in internals.index_html(), "Streamlit's index.html has no <head>"
    missing = [name for name in ("__streamlit", "BACKEND_BASE_URL") if name not in frontend_code]
    assert not missing, f"Streamlit's frontend no longer reads {missing}"


def test_the_frontend_still_has_what_our_selectors_match(internals, frontend_code):
    missing = []
    for selector in internals.SELECTORS.values():
        attribute, value = re.fullmatch(r'\[(.+)="(.+)"\]', selector).groups()
        word = value if attribute == "data-testid" else attribute
        if not any(f"{quote}{word}{quote}" in frontend_code for quote in "`\"'"):
            missing.append(selector)
    assert not missing, f"Streamlit {st.__version__} no longer draws {missing}"


def test_stylesheets_name_streamlits_elements_only_through_the_selectors(internals):
    css = {path.name: path.read_text("utf-8") for path in STYLESHEETS}
    assert not [name for name, text in css.items() if re.search("data-testid|data-stale|st-emotion", text)]
    used = {name for text in css.values() for name in re.findall(r":--([a-z-]+)", text)}
    assert used == set(internals.SELECTORS)


def uses_of_internals(path):
    """Yield a file's imports of Streamlit's inner modules, and uses such as `st.runtime` or `st._x`."""
    for module, name in imports(path):
        if module.partition(".")[0] == "streamlit" and (
            module not in PUBLIC_MODULES or (module == "streamlit" and name and is_internal(name))
        ):
            yield f"{module}.{name}" if name else module
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        is_of_streamlit = isinstance(node, ast.Attribute) and ast.unparse(node.value) in ("st", "streamlit")
        if is_of_streamlit and is_internal(node.attr):
            yield ast.unparse(node)


def is_internal(name):
    """Whether `st.NAME` is private, or is a submodule that is not part of the documented API."""
    is_module = inspect.ismodule(getattr(st, name, None))
    return name.startswith("_") or (is_module and name not in ("column_config", "components", "typing"))


def test_no_other_module_uses_streamlits_internals():
    found = {path: list(uses_of_internals(path)) for path in APP_FILES}
    assert {"streamlit.runtime", "st.__file__"} <= set(found.pop(INTERNALS))
    assert not {path.name: uses for path, uses in found.items() if uses}
