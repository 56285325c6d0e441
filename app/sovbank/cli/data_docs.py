"""`sovbank data-docs`."""

from sovbank.cli.terminal import say
from sovbank.core.workspace import Workspace
from sovbank.quality.data_docs import build_data_docs


def data_docs(workspace: Workspace) -> None:
    with workspace.locked():
        say(f"Data Docs: {build_data_docs(workspace)}")
