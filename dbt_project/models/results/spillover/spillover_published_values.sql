select
    paper_table,
    subject,
    qualifier,
    measure,
    value
from {{ ref('spillover_fits') }}
where part = 'published_values'
order by paper_table, subject, qualifier, measure
