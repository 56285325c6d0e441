select
    finding_id,
    check_name as "check",
    table_name,
    entity_id,
    series,
    date,
    value,
    source,
    source_file,
    source_sheet,
    source_row
from {{ ref('int_flagged_rows') }}
where not is_kept
