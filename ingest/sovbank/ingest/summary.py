"""What a load did, for the terminal."""

from collections import Counter
from dataclasses import dataclass, field

_SHOWN_NOTES = 40


@dataclass
class Summary:
    load_id: int | None = None
    """None if nothing changed."""
    n_files_read: int = 0
    n_files_unchanged: int = 0
    rows: Counter[str] = field(default_factory=Counter)
    """Rows loaded, by raw table."""
    notes: list[str] = field(default_factory=list)

    def __str__(self) -> str:
        notes = list(dict.fromkeys(self.notes))
        lines = [f"Note: {note}" for note in notes[:_SHOWN_NOTES]]
        if len(notes) > _SHOWN_NOTES:
            lines.append(
                f"And {len(notes) - _SHOWN_NOTES:,} more notes. `sovbank inspect FILE` shows a file's."
            )
        if self.load_id is None:
            return "\n".join([*lines, f"Nothing to load: {_files(self.n_files_unchanged)} unchanged."])
        unchanged = f"; {_files(self.n_files_unchanged)} unchanged" if self.n_files_unchanged else ""
        lines.append(
            f"Load {self.load_id}: {self.rows.total():,} rows from {_files(self.n_files_read)}{unchanged}."
        )
        lines += [f"  {table:<19}{count:>12,}" for table, count in self.rows.items() if count]
        return "\n".join(lines)


def _files(count: int) -> str:
    return f"{count:,} file{'' if count == 1 else 's'}"
