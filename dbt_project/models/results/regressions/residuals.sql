{{ regression_part('residuals', ['spec', 'entity_id', 'date', 'fitted', 'residual']) }}
order by study, spec, entity_id, date
