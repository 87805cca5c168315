"""The version number moves on after each release."""

import tomllib

from tests.support import ROOT

RELEASED_VERSIONS = {"9c2f36c": "1.0.0", "7ba5e29": "1.0.0"}
VERSION = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["version"]


def as_numbers(version):
    return tuple(int(part) for part in version.split("."))


def test_the_version_is_past_every_released_one():
    assert as_numbers(VERSION) > max(map(as_numbers, RELEASED_VERSIONS.values()))


def test_the_manual_lists_each_release_and_the_current_version():
    manual = (ROOT / "docs/formats.md").read_text("utf-8")
    for commit, version in RELEASED_VERSIONS.items():
        assert f"| {version}, commit {commit} |" in manual
    assert f"| {VERSION} |" in manual
