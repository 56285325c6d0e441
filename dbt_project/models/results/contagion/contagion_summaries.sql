with correlations as not materialized (
    select
        weights.year,
        entities.region,
        weights.correlation
    from {{ ref('correlation_weights') }} as weights
    inner join {{ ref('entities') }} as entities on weights.entity_id = entities.entity_id
),

spreads as (
    select
        year(period_end) as year,
        strftime(period_end, '%Y-%m') as month,
        spread_bp
    from {{ ref('contagion_panel') }}
    where spread_bp is not null and has_weights
),

samples as (
    {%- for rows, value, period in [
        ('correlations', 'correlation', 'year'), ('correlations', 'correlation', 'region'),
        ('spreads', 'spread_bp', 'year'), ('spreads', 'spread_bp', 'month')
    ] %}
        select
            '{{ value }}' as variable,
            '{{ period }}' as grouped_by,
            coalesce(cast({{ period }} as varchar), 'Unknown') as subject,
            -- Sorted, so that sums come out the same in every build.
            list_sort(list({{ value }})) as sorted
        from {{ rows }}
        group by {{ period }}
        {{ 'union all' if not loop.last }}
    {%- endfor %}
)

select
    variable,
    grouped_by,
    subject,
    len(sorted) as n,
    list_avg(sorted) as mean,
    list_stddev_samp(sorted) as std_dev,
    sorted[1] as min,
    list_aggregate(sorted, 'quantile_cont', 0.25) as lower_quartile,
    list_median(sorted) as median,
    list_aggregate(sorted, 'quantile_cont', 0.75) as upper_quartile,
    sorted[-1] as max
from samples
order by variable, grouped_by, subject
