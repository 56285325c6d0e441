{%- set measures = ['model_spread_bp', 'market_spread_bp', 'rsd'] -%}

with days as (
    select
        spreads.*,
        unnest([
            'full',
            if({{ in_window('spreads.date', 'spillover.pre_crisis') }}, 'pre_crisis', null),
            if({{ in_window('spreads.date', 'spillover.crisis') }}, 'crisis', null),
            if(
                {{ in_window('spreads.date', 'spillover.crisis') }}
                and not list_contains({{ setting('country_groups.piigs', 'varchar[]') }}, banks.country),
                'crisis_without_piigs',
                null
            )
        ]) as period
    from {{ ref('int_spillover_days') }} as spreads
    inner join {{ ref('spillover_banks') }} as banks on spreads.entity_id = banks.entity_id
),

means as (
    select
        {%- for measure in measures %}
            avg({{ measure }} order by entity_id) as {{ measure }},
        {%- endfor %}
        period,
        date,
        model
    from days
    where period is not null
    group by period, date, model
),

series as (
    select * from means
    union all
    select
        {%- for measure in measures %}
            avg({{ measure }}) as {{ measure }},
        {%- endfor %}
        period,
        date,
        'combined' as model
    from means
    where model in ('creditgrades_adjusted', 'zhou')
    group by period, date
    having count(*) = 2
)

select
    period,
    model,
    {%- for measure in measures %}
        avg({{ measure }} order by date) as mean_{{ measure }},
        stddev_samp({{ measure }} order by date) as std_dev_{{ measure }},
    {%- endfor %}
    count(*) as n_days
from series
group by period, model
order by list_position(['full', 'pre_crisis', 'crisis', 'crisis_without_piigs'], period), model = 'combined', model
