-- Figure 5: who stood above each threshold, and when.
select
    thresholds.spec,
    weeks.entity_id,
    min(weeks.period_end) as first_week,
    max(weeks.period_end) as last_week,
    cast(count(*) as integer) as n_weeks
from {{ ref('weekly_panel') }} as weeks
inner join {{ ref('intensity_parameters') }} as parameters on weeks.entity_id = parameters.entity_id
inner join {{ ref('cbeta_thresholds') }} as thresholds
    on thresholds.spread = if(parameters.kind = 'sovereign', 'sovereign_spread_bp', 'bank_spread_bp')
where
    thresholds.is_wake_up
    and weeks.spread_bp > thresholds.threshold_bp
    and {{ in_window('weeks.period_end', 'cbeta.sample') }}
group by thresholds.spec, weeks.entity_id
order by length(thresholds.spec), thresholds.spec, weeks.entity_id
