unit_tests:
  - name: a_new_balance_sheet_or_share_issue_is_no_jump_and_unusable_inputs_are_null
    model: int_structural_inputs
    overrides: {vars: {structural.merton.volatility_window: 2, structural.merton.volatility_min_returns: 2}}
    given:
      - input: ref('daily_panel')
        format: csv
        rows: |
          entity_id,date,kind,log_return,market_cap_m,debt_m,equity_vol,risk_free_rate
          A,2010-01-05,bank,0,100,900,0.3,0.02
          A,2010-01-06,bank,0,200,500,0,-0.01
          A,2010-01-07,bank,0.1,200,0,0.3,4
          STATE,2010-01-07,sovereign,,,,,0.02
      - input: ref('equity_prices')
        format: csv
        rows: |
          entity_id,date,log_return
          A,2010-01-05,0
          A,2010-01-06,0
    expect:
      format: csv
      rows: |
        entity_id,date,log_ratio_change,debt_m,equity_vol,short_equity_vol,risk_free_rate
        A,2010-01-05,0,900,0.3,,0.02
        A,2010-01-06,0,500,,,-0.01
        A,2010-01-07,,,0.3,,

  - name: a_missing_model_spread_names_its_cause
    model: structural_spreads
    given:
      - input: ref('int_structural_inputs')
        format: csv
        rows: |
          entity_id,date,spread_bp,market_cap_m,debt_m,debt_basis,equity_vol,risk_free_rate
          NEGATIVE,2010-01-05,100,10,90,half_of_liabilities,0.3,-0.001
          YOUNG,2010-01-05,,10,90,half_of_liabilities,,0.02
      - input: ref('structural_fits')
        format: csv
        rows: |
          entity_id,date,creditgrades_standard,creditgrades_exact,creditgrades_conditional,zhou
          NEGATIVE,2010-01-05,400,300,50,
          YOUNG,2010-01-05,,,,70
    expect:
      format: csv
      rows: |
        entity_id,model,model_spread_bp,rsd,reason
        NEGATIVE,creditgrades_standard,400,3,
        NEGATIVE,creditgrades_adjusted,,,undefined at rates of zero and below
        NEGATIVE,creditgrades_exact,300,2,
        NEGATIVE,creditgrades_conditional,50,-0.5,
        NEGATIVE,zhou,,,no jump parameters (see results.zhou_parameters)
        YOUNG,creditgrades_standard,,,too few price changes for a volatility (equity_prices)
        YOUNG,creditgrades_adjusted,,,too few price changes for a volatility (equity_prices)
        YOUNG,creditgrades_exact,,,too few price changes for a volatility (equity_prices)
        YOUNG,creditgrades_conditional,,,too few price changes for a volatility (equity_prices)
        YOUNG,zhou,70,,
