with steps as (
    {%- for variable in determinants_requirements() %}
        select
            {{ loop.index }} as step,
            '{{ variable }}' as requirement,
            count(*) filter (where first_missing = '{{ variable }}') as n_lost,
            count(*) - count({{ variable }}) as n_lacking,
            count(*) as n_rows
        from {{ ref('determinants_panel') }}
        {{ 'union all' if not loop.last }}
    {%- endfor %}
)

select
    step,
    requirement,
    n_lacking,
    n_lost,
    cast(n_rows - sum(n_lost) over (order by step) as bigint) as n_left,
    case requirement
        when 'cost_of_funds_pct' then 'expanded'
        when 'equity_vol_pct' then 'main'
    end as completes_sample
from steps
