"""What the checks found, what was loaded, and what the build was made from."""

import datetime as dt
import json
from collections.abc import Iterator

from sovbank.report import charts, tables
from sovbank.report.blocks import Block, Cell, Facts, Fold, Page
from sovbank.report.source import Row, Source
from sovbank.report.wording import cut, in_words, number, percent

_LISTED = 500
_SPANS = 100
_BY_SEVERITY = "list_position(['error', 'warning', 'info'], severity)"
GRAVEST_FIRST = f"{_BY_SEVERITY}, n_rows desc, finding_id"


def _place(finding: Row) -> str:
    rows = dict.fromkeys(str(row) for row in (finding.first_row, finding.last_row) if row is not None)
    file = (finding.source_file or "").replace("\\", "/").rpartition("/")[2]
    parts = [
        file or finding.source or finding.table_name,
        finding.source_sheet,
        rows and f"row {'–'.join(rows)}",
    ]
    return ", ".join(filter(None, parts))


_SEVERITY = tables.Column("Severity", lambda row: Cell(row.severity, style=row.severity))
_ACTION = tables.text("Action", lambda row: row.action.replace("_", " "), "date")
CHECK_COLUMNS = [
    tables.text("Check", lambda row: in_words(row.check), "name"),
    _SEVERITY,
    _ACTION,
    tables.number("Findings", "n_findings"),
    tables.number("Rows", "n_rows"),
]
FINDING_COLUMNS = [
    _SEVERITY,
    tables.Column(
        "Finding",
        lambda row: Cell(
            row.message, detail=" · ".join(filter(None, [row.finding_id, row.series, _place(row)]))
        ),
        "prose",
    ),
    tables.date("From", "first_date"),
    tables.date("To", "last_date"),
    tables.number("Rows", "n_rows"),
    _ACTION,
    tables.text("Accepted because", "accepted_reason"),
]


def totals(source: Source) -> list[Row]:
    """One row, or none before the checks have run."""
    return source.rows(
        """
        from (
            select coalesce(sum(n_rows), 0) as n_rows, coalesce(sum(n_lost), 0) as n_lost
            from quality.source_summary
        ), (
            select count(*) filter (severity = 'error') as n_errors,
                count(*) filter (severity = 'warning') as n_warnings,
                count(*) filter (severity = 'info') as n_notes
            from quality.findings
        )
        """
    )


def lost_share(row: Row) -> str:
    share = row.n_lost / max(row.n_rows, 1)
    return "under 0.1%" if 0 < share < 0.001 else percent(share, 1)


def checks(source: Source) -> list[Row]:
    return source.rows(
        f"""
        select "check", severity, action, count(*) as n_findings, sum(n_rows) as n_rows
        from quality.findings group by "check", severity, action
        order by {_BY_SEVERITY}, sum(n_rows) desc, "check", action
        """
    )


def _summary(source: Source) -> Iterator[Block]:
    for row in totals(source):
        lost = f"{lost_share(row)} of {number(row.n_rows)}, harmless repeats apart"
        yield Facts(
            [
                (
                    "Errors",
                    Cell(number(row.n_errors), detail="stop the build", style="wider" * bool(row.n_errors)),
                ),
                ("Warnings", Cell(number(row.n_warnings), detail="deserve a look")),
                ("Notes", Cell(number(row.n_notes), detail="are harmless, or accepted")),
                ("Rows set aside", Cell(number(row.n_lost), detail=lost)),
            ]
        )


def _findings(source: Source) -> Iterator[Block]:
    rows = source.rows(
        f"select *, count(*) over () as n from quality.findings order by {GRAVEST_FIRST} limit {_LISTED}"
    )
    yield tables.table(
        "One by one",
        rows,
        [tables.entity(source, "Entity"), *FINDING_COLUMNS],
        "To keep rows that you know to be right, name their finding under quality.accept in sovbank.yml."
        + cut(len(rows), rows[0].n if rows else 0, "gravest")
        + " All are in quality.findings.",
        is_searchable=True,
    )
    yield tables.table("By check", checks(source), CHECK_COLUMNS)


def _coverage(source: Source) -> Iterator[Block]:
    yield tables.table(
        "Sources",
        source.rows("from quality.source_summary order by table_name, source"),
        [
            tables.text("Table", "table_name"),
            tables.text("Source", "source"),
            tables.number("Rows loaded", "n_rows"),
            tables.number("Kept", "n_kept"),
            tables.number("Set aside", "n_lost"),
            tables.percent("Share set aside", "share_set_aside", 2),
        ],
        "Harmless repeats, unknown entities and rows after a default or the sample count as neither.",
    )
    quoted = source.rows(
        """
        from marts.dim_entities where first_spread_date is not null
        order by last_spread_date, first_spread_date desc, entity_id
        """
    )
    rows, millisecond = quoted[:_SPANS], dt.timedelta(milliseconds=1)
    spans = [(row.first_spread_date, row.last_spread_date) for row in rows]
    chart = charts.ranking(
        "",
        "",
        [source.name(row.entity_id) for row in rows],
        [charts.ranges("Quoted", spans, charts.BANK, millisecond)],
        "From the first to the last quote at the benchmark tenor; there may be gaps between."
        + cut(len(rows), len(quoted), "that end first"),
    )
    chart.layout["xaxis"] = {"type": "date", "side": "top"}
    yield Fold("When each entity was quoted", [chart])


def _provenance(source: Source) -> Iterator[Block]:
    for build in source.rows("from results.build_record"):
        files = json.loads(build.inputs)
        versions = ", ".join(f"{name} {version}" for name, version in json.loads(build.versions).items())
        listing = tables.table(
            "",
            files[:_LISTED],
            [
                tables.text("Source", lambda file: file["source"]),
                tables.text("File", lambda file: file["file"], "prose"),
                tables.text("SHA-256", lambda file: (file["sha256"] or "")[:16], "term"),
            ],
            f"Seed {build.seed}; {versions}. results.build_record has the settings and the whole hashes."
            + cut(_LISTED, len(files), "first files"),
        )
        yield Fold("Input files and versions", [listing])


PAGE = Page(
    "quality",
    "Data quality",
    "Data quality",
    "Every row is checked before a study sees it. A row that is set aside stays in the raw tables, and "
    "enters no result.",
    {
        "": _summary,
        "Findings": _findings,
        "What was loaded": _coverage,
        "What this build was made from": _provenance,
    },
)
