unit_tests:
  - name: regions_stack_to_the_measure_in_every_quarter
    model: exposure_regions
    given:
      - input: ref('exposure_weighted_spreads')
        rows: [{country: AT, quarter_end: 2010-03-31, spread_bp: 200}, {country: AT, quarter_end: 2010-06-30}]
      - input: ref('exposure_shares')
        format: csv
        rows: |
          reporter,quarter_end,region,share,weight,contribution_bp
          AT,2010-03-31,East,0.3,0.5,150
          AT,2010-03-31,East,0.3,0.5,50
          AT,2010-06-30,West,0.4,,
    expect:
      format: csv
      rows: |
        quarter_end,region,share,contribution_bp
        2010-03-31,East,0.6,200
        2010-03-31,West,0,0
        2010-06-30,East,0,
        2010-06-30,West,0.4,

  - name: table_4_takes_the_highest_share_of_any_quarter
    model: exposure_summary
    given:
      - input: ref('exposure_weighted_spreads')
        rows: [{country: AT, quarter_end: 2010-09-30, coverage: 0.5}]
      - input: ref('exposure_shares')
        format: csv
        rows: |
          reporter,counterparty,quarter_end,share,is_included,is_reference_quarter
          AT,DE,2010-03-31,0.75,true,false
          AT,DE,2010-06-30,0.5,true,false
          AT,DE,2010-09-30,0.25,true,true
          AT,CZ,2010-09-30,0.62,true,true
          AT,BG,2010-09-30,0.1,false,true
    expect:
      rows:
        - {included_share: 0.87, n_included: 2, max_counterparty: DE, max_share: 0.75, max_counterparty_share_std: 0.25}

  - name: a_shock_to_a_proxy_reaches_the_country_that_it_stands_in_for
    model: exposure_sensitivities
    given:
      - input: ref('exposure_weighted_spreads')
        rows: [{country: AT, quarter_end: 2010-12-31}]
      - input: ref('exposure_shares')
        format: csv
        rows: |
          reporter,counterparty,quarter_end,spread_country,share,weight
          AT,DE,2010-12-31,DE,0.4,0.5
          AT,HR,2010-12-31,HR,0.24,0.3
          AT,RS,2010-12-31,HR,0.16,0.2
          AT,BG,2010-12-31,BG,0.1,
    expect:
      rows:
        - {shocked_country: DE, response_bp: 50, response_of_all_claims_bp: 40}
        - {shocked_country: HR, response_bp: 50, response_of_all_claims_bp: 40}

  - name: variables_are_summarised_by_country_and_for_all
    model: exposure_variable_summary
    given:
      - input: ref('exposure_panel')
        rows: [{country: AT, bank_spread_bp: 10}, {country: DE, bank_spread_bp: 20}, {country: DE, bank_spread_bp: 30}]
    expect:
      format: csv
      rows: |
        variable,paper_table,country,mean,maximum,n_obs
        bank_spread_bp,8,AT,10,10,1
        bank_spread_bp,8,DE,25,30,2
        bank_spread_bp,8,ALL,20,30,3
