select
    paper_table,
    subject,
    term,
    measure,
    value
from {{ ref('contagion_fits') }}
where part = 'published_values'
order by paper_table, subject, term, measure
