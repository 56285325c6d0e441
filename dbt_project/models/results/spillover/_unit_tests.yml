unit_tests:
  - name: a_gap_counts_weekdays_and_a_bank_without_a_model_spread_is_out
    model: spillover_banks
    overrides: {vars: {spillover.max_missing_days: 5}}
    given:
      - input: ref('daily_panel')
        format: csv
        rows: |
          entity_id,date,kind,spread_bp
          FIVE,2010-01-01,bank,10
          FIVE,2010-01-05,bank,
          FIVE,2010-01-11,bank,30
          SIX,2010-01-01,bank,10
          SIX,2010-01-12,bank,10
          UNLISTED,2010-01-07,bank,10
          UNLISTED,2010-01-10,bank,10
          INSURER,2010-01-01,insurer,10
      - input: ref('structural_spreads')
        rows:
          - {entity_id: FIVE, date: 2010-01-01, rsd: 1}
          - {entity_id: SIX, date: 2010-01-01, rsd: 1}
          - {entity_id: UNLISTED, date: 2010-01-07}
      - input: ref('entities')
        rows: [{entity_id: FIVE}, {entity_id: SIX}, {entity_id: UNLISTED}, {entity_id: INSURER}]
    expect:
      format: csv
      rows: |
        entity_id,n_quotes,mean_spread_bp,longest_gap_days,exclusion
        FIVE,2,20,5,
        SIX,2,10,6,its quotes pause for longer than spillover.max_missing_days
        UNLISTED,2,10,1,no model spread on a day with a quote (see results.structural_spreads)

  - name: a_list_of_dealers_holds_until_the_next_and_needs_all_that_have_not_defaulted
    model: spillover_counterparty_risk
    overrides: {vars: {spillover.dealers: {"2007": [A, GONE], "2009": [A, TYPO]}}}
    given:
      - input: ref('quarterly_panel')
        rows: [{period_end: 2006-12-31}, {period_end: 2008-06-30}, {period_end: 2008-09-30}, {period_end: 2009-03-31}]
      - input: ref('entities')
        rows: [{entity_id: A}, {entity_id: GONE, default_date: 2008-09-15}]
      - input: ref('distance_to_default')
        format: csv
        rows: |
          entity_id,date,distance_to_default
          A,2006-12-29,9
          A,2008-06-02,9
          A,2008-06-30,3
          GONE,2008-06-27,1
          A,2008-09-30,1.5
          A,2009-03-31,1
    expect:
      rows:
        - {period_end: 2008-06-30, distance_to_default: 2, missing_dealers: null}
        - {period_end: 2008-09-30, distance_to_default: 1.5, missing_dealers: null}
        - {period_end: 2009-03-31, distance_to_default: null, missing_dealers: TYPO}

  - name: table_2_averages_over_banks_first_and_combines_the_papers_two_models
    model: spillover_deviations
    given:
      - input: ref('int_spillover_days')
        format: csv
        rows: |
          entity_id,date,model,model_spread_bp
          NORTH,2007-06-29,zhou,10
          NORTH,2007-07-02,zhou,100
          SOUTH,2007-07-02,zhou,300
          NORTH,2007-07-02,creditgrades_adjusted,40
      - input: ref('spillover_banks')
        rows: [{entity_id: NORTH, country: DE}, {entity_id: SOUTH, country: IT}]
    expect:
      format: csv
      rows: |
        period,model,mean_model_spread_bp,n_days
        full,zhou,105,2
        full,creditgrades_adjusted,40,1
        full,combined,120,1
        pre_crisis,zhou,10,1
        crisis,zhou,200,1
        crisis,creditgrades_adjusted,40,1
        crisis,combined,120,1
        crisis_without_piigs,zhou,100,1
        crisis_without_piigs,creditgrades_adjusted,40,1
        crisis_without_piigs,combined,70,1
