{{ regression_part('fit_statistics', ['spec', 'statistic_name as statistic', 'value', 'note']) }}
order by study, spec, statistic
