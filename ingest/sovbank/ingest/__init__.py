"""From a workspace's files to `raw`.

files ─formats─▶ sheets of text ─readers─▶ extracts in raw columns ─staging─▶ typed rows ─loader─▶ raw
"""

from sovbank.ingest.loader import ingest

__all__ = ["ingest"]
