{{ regression_part('published_coefficients', [
    'spec', 'term', 'estimate', 'std_error', 'statistic', 'p_value', 'paper_table', 'note'
]) }}
order by study, spec, term
