unit_tests:
  - name: aggregates_average_banks_and_countries
    model: cbeta_aggregates
    given:
      - input: ref('intensity_parameters')
        format: csv
        rows: |
          entity_id,kind,country,c_beta,at_bound,converged
          A,bank,IT,0,true,true
          B,bank,IT,0.5,false,true
          C,bank,IT,1,false,true
          D,bank,DE,2.5,false,true
          E,bank,GB,3.5,false,true
          UNSETTLED,bank,GB,9,false,false
          ITALY,sovereign,IT,,false,true
      - input: ref('entities')
        format: csv
        rows: |
          entity_id,region
          A,Europe
          B,Europe
          C,Europe
          D,Europe
          E,Europe
          UNSETTLED,Europe
          ITALY,Europe
      - input: ref('cbeta_risk_groups')
        rows: [{country: IT, risk_group: high_risk}, {country: DE, risk_group: low_risk}]
    expect:
      format: csv
      rows: |
        level,name,mean_c_beta,n_banks,n_countries,n_at_bound
        country,IT,0.5,3,1,1
        country,DE,2.5,1,1,0
        country,GB,3.5,1,1,0
        region,Europe,1.5,5,3,1
        group,eurozone,1,4,2,1
        group,europe_outside_eurozone,3.5,1,1,0
        group,high_risk,0.5,3,1,1
        group,low_risk,2.5,1,1,0
        group,all,1.5,5,3,1

  - name: a_country_is_of_high_risk_once_its_spread_passes_the_barrier
    model: cbeta_risk_groups
    overrides: {vars: {cbeta.min_weeks: 2, cbeta.sample.start: "2010-01-08"}}
    given:
      - input: ref('weekly_panel')
        format: csv
        rows: |
          entity_id,kind,country,period_end,spread_bp
          ITALY,sovereign,IT,2010-01-08,100
          ITALY,sovereign,IT,2010-01-15,201
          GERMANY,sovereign,DE,2010-01-01,900
          GERMANY,sovereign,DE,2010-01-08,200
          UK,sovereign,GB,2010-01-08,50
          A,bank,GB,2010-01-08,900
      - input: ref('cbeta_intensities')
        format: csv
        rows: |
          entity_id,week_end,intensity_bp
          ITALY,2010-01-08,1
          ITALY,2010-01-15,3
          GERMANY,2010-01-08,1
          GERMANY,2010-01-15,3
          UK,2010-01-08,3
          UK,2010-01-15,1
    expect:
      format: csv
      rows: |
        country,max_spread_bp,risk_group,group_correlation
        IT,201,high_risk,
        DE,200,low_risk,-1
        GB,50,low_risk,-1

  - name: a_countrys_means_leave_its_sovereign_out
    model: cbeta_country_intensities
    given:
      - input: ref('cbeta_intensities')
        format: csv
        rows: |
          entity_id,week_end,intensity_bp,systematic_bp,idiosyncratic_bp
          ITALY,2010-01-08,100,,
          A,2010-01-08,50,50,0
          B,2010-01-08,350,50,300
          ITALY,2010-01-15,120,,
      - input: ref('entities')
        rows:
          - {entity_id: ITALY, kind: sovereign, country: IT}
          - {entity_id: A, kind: bank, country: IT}
          - {entity_id: B, kind: bank, country: IT}
    expect:
      format: csv
      rows: |
        week_end,sovereign_intensity_bp,bank_intensity_bp,systematic_bp,idiosyncratic_bp,systematic_share,n_banks
        2010-01-08,100,200,50,150,0.25,2
        2010-01-15,120,,,,,0

  - name: each_threshold_is_held_against_its_own_kind_of_spread
    model: cbeta_wake_ups
    given:
      - input: ref('weekly_panel')
        format: csv
        rows: |
          entity_id,period_end,spread_bp
          ITALY,2010-01-08,300
          ITALY,2010-01-15,200
          ITALY,2010-01-22,500
          A,2010-01-08,300
          A,2010-01-15,460
      - input: ref('intensity_parameters')
        rows: [{entity_id: ITALY, kind: sovereign}, {entity_id: A, kind: bank}]
      - input: ref('cbeta_thresholds')
        format: csv
        rows: |
          spec,spread,threshold_bp,is_wake_up
          table4_7,sovereign_spread_bp,236,true
          table4_8,sovereign_spread_bp,100,false
          table4_9,bank_spread_bp,453,true
    expect:
      format: csv
      rows: |
        spec,entity_id,first_week,last_week,n_weeks
        table4_7,ITALY,2010-01-08,2010-01-22,2
        table4_9,A,2010-01-15,2010-01-15,1

  - name: weekly_lists_unfold_by_the_calendar
    model: cbeta_intensities
    given:
      - input: ref('intensity_fits')
        format: sql
        rows: |
          select
              'A' as entity_id, 'ok' as status, 'ITALY' as sovereign_id, date '2010-01-08' as first_week,
              [0.375, null, 0]::double[] as own_intensity, [0.125, null, 0]::double[] as systematic_intensity,
              [0.5, null, null]::double[] as default_probability
          union all select 'ITALY', 'ok', null, date '2010-01-15', [0.25], [0], [0.25]
          union all select 'UNSETTLED', 'failed', null, date '2010-01-15', [0.25], [0], [0.25]
    expect:
      format: csv
      rows: |
        entity_id,week_end,intensity_bp,systematic_bp,idiosyncratic_bp,systematic_share,default_probability
        A,2010-01-08,5000,1250,3750,0.25,0.5
        A,2010-01-22,0,0,0,,
        ITALY,2010-01-15,2500,,,,0.25

  - name: fitted_spreads_unfold_by_week_and_then_tenor
    model: cbeta_fitted_spreads
    given:
      - input: ref('intensity_fits')
        format: sql
        rows: |
          select
              'A' as entity_id, date '2010-01-08' as first_week, [3, 5, 7]::double[] as tenors_years,
              [null, 52, null, 31, null, 69]::double[] as fitted_bp
      - input: ref('cbeta_curves')
        format: csv
        rows: |
          entity_id,week_end,tenor_years,spread_bp
          A,2010-01-08,5,50
          A,2010-01-15,3,30
          A,2010-01-15,7,70
          A,2010-01-22,7,70
    expect:
      format: csv
      rows: |
        week_end,tenor_years,model_spread_bp,error_bp
        2010-01-08,5,52,2
        2010-01-15,3,31,1
        2010-01-15,7,69,-1
