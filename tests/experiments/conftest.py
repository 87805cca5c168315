import pytest

from tests.support import preset


@pytest.fixture
def suite(tmp_path):
    """Two domains, named in the two ways that the competitions name them."""
    for name, domain_file in ("workshop", "domain.pddl"), ("hiking", "p01-domain.pddl"):
        task, folder = preset("pddl", name), tmp_path / "suite" / name
        folder.mkdir(parents=True)
        (folder / domain_file).write_text(task.domain)
        (folder / "p01.pddl").write_text(task.problem)
    return tmp_path / "suite"
