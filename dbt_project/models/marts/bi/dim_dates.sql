{%- set dated = {
    'daily_panel': 'date', 'cds_contracts': 'first_date', 'equity_prices': 'date', 'fundamentals': 'period_end',
    'yields': 'date', 'bis_claims': 'period_end', 'sovereign_holdings': 'date', 'indicators': 'date', 'ratings': 'date'
} -%}

with extremes as (
    select max(last_date) as date from {{ ref('cds_contracts') }}
    {%- for table, column in dated.items() %}
        union all
        select unnest([min({{ column }}), max({{ column }})]) as date from {{ ref(table) }}
    {%- endfor %}
),

-- Whole years, and a week more for the last week's Friday.
days as (
    select
        cast(unnest(generate_series(
            date_trunc('year', min(date)), {{ period_end('max(date)', 'year') }} + 7, interval 1 day
        )) as date) as date
    from extremes
)

select
    date,
    cast(year(date) as integer) as year,
    cast(quarter(date) as integer) as quarter,
    cast(month(date) as integer) as month,
    isodow(date) <= 5 as is_weekday,
    {{ period_end('date', 'week') }} as week_end,
    {{ period_end('date', 'month') }} as month_end,
    {{ period_end('date', 'quarter') }} as quarter_end,
    {{ period_end('date', 'year') }} as year_end
from days
