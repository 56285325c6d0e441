-- Its joins add few or no columns, so names need no table.
-- noqa: disable=RF02

-- Built before the gate, so that it is there when the gate fails. `int_later_findings` adds its rows afterwards.
with places as (
    select
        finding_id,
        check_name,
        table_name,
        if(check_name in {{ checks_with('per', 'name') }}, null, entity_id) as entity_id,
        finding_series as series,
        source,
        case_date,
        source_file,
        source_sheet,
        min(source_row) as first_row,
        max(source_row) as last_row,
        min(date) as first_date,
        max(date) as last_date,
        count(*) as n_rows,
        bool_or(is_kept) as is_kept,
        bool_or(is_relevant) as is_relevant,
        min(accepted_reason) as accepted_reason,
        min({ 'date': date, 'series': series, 'value': value, 'reference': reference_value }) as example
    from {{ ref('int_flagged_rows') }}
    group by all
),

cases as (
    select
        * replace (
            min(first_date) over finding as first_date,
            max(last_date) over finding as last_date,
            sum(n_rows) over finding as n_rows,
            bool_or(is_relevant) over finding as is_relevant
        )
    from places
    window finding as (partition by finding_id)
    qualify row_number() over (partition by finding_id order by example, source_file, source_sheet) = 1
),

known_names as (
    select
        'fundamentals' as table_name,
        item as name
    from {{ source('reference', 'items') }}
    union all
    select
        'indicators' as table_name,
        indicator as name
    from {{ source('reference', 'indicators') }}
    union all
    select
        'entities' as table_name,
        entity_id as name
    from {{ ref('stg_entities') }}
),

suggestions as (
    select
        cases.finding_id,
        known_names.name as suggestion,
        jaro_winkler_similarity(lower(coalesce(cases.entity_id, cases.series)), lower(known_names.name)) as likeness
    from cases
    inner join known_names
        on known_names.table_name = if(cases.check_name = 'unknown_entity', 'entities', cases.table_name)
    where cases.check_name in ('unknown_entity', 'unknown_name') and likeness >= 0.85
    qualify row_number() over (partition by cases.finding_id order by likeness desc, known_names.name asc) = 1
),

of_rows as (
    select
        finding_id,
        check_name as "check",
        case
            when accepted_reason is not null or check_name in {{ checks_with('harmless') }} then 'info'
            when check_name = 'negative_amount' then 'info'
            when check_name = 'unknown_name' and suggestion is null then 'info'
            when is_relevant or check_name = 'unknown_entity' then 'warning'
            else 'info'
        end as severity,
        entity_id,
        if(check_name = 'stale_run', case_date, first_date) as first_date,
        last_date,
        cast(n_rows as bigint) as n_rows,
        case
            when not is_kept then 'set_aside'
            when accepted_reason is not null then 'accepted'
            when check_name = 'adjusted_split' then 'adjusted'
            else 'kept'
        end as action,
        {{ finding_message() }} || coalesce(' Did you mean ''' || suggestion || '''?', '') as message,
        table_name,
        series,
        source,
        source_file,
        source_sheet,
        first_row,
        last_row,
        accepted_reason
    from cases
    left join suggestions using (finding_id)
),

failing_sources as (
    select
        *,
        if(share_wrong_scale > 0.5, 'source_in_wrong_unit', 'too_much_set_aside') as check_name,
        {{ finding_id('check_name', ['table_name', 'source']) }} as finding_id,
        {{ accepted_reason('finding_id', 'check_name', 'null', 'source') }} as accepted_reason
    from {{ ref('source_summary') }}
    where share_wrong_scale > 0.5 or share_set_aside > {{ setting('quality.max_share_set_aside') }}
),

of_sources as (
    select
        finding_id,
        check_name as "check",
        if(accepted_reason is null, 'error', 'info') as severity,
        n_lost as n_rows,
        if(accepted_reason is null, 'blocked', 'accepted') as action,
        if(
            check_name = 'source_in_wrong_unit',
            printf('%.0f%% of this source is on a wrong scale. Correct its unit.', 100 * share_wrong_scale),
            printf(
                '%.1f%% of this source is set aside, more than quality.max_share_set_aside allows.',
                100 * share_set_aside
            )
        ) || ' To build without those rows, accept this finding.' as message,
        table_name,
        source,
        accepted_reason
    from failing_sources
),

of_all as (
    select * from of_rows
    union all by name
    select * from of_sources
)

select * from of_all
order by list_position(['error', 'warning', 'info'], severity), n_rows desc, finding_id asc
