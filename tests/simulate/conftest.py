import pytest

from sovbank.simulate import write_world
from support.world_files import WorldFiles


@pytest.fixture(scope="session")
def world(tmp_path_factory):
    """The demo's files, without a warehouse."""
    root = tmp_path_factory.mktemp("world")
    write_world(root / "data")
    return WorldFiles(root)
