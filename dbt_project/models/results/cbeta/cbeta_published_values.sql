select
    paper_table,
    subject,
    kind,
    country,
    measure,
    value
from {{ ref('cbeta_fits') }}
where part = 'published_values'
order by paper_table, subject, measure
