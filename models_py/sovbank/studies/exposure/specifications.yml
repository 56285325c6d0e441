# Kallestrup, Lando and Murgoci (2012). Terms stand in the order of the paper's tables.

inputs:
  exposure_panel: cds_quotes of banks or sovereigns, at quarter ends
  bank_change_bp: cds_quotes of banks, at two quarter ends in a row
  sovereign_change_bp: cds_quotes of sovereigns, at two quarter ends in a row
  sovereign_spread_bp: cds_quotes of sovereigns, at quarter ends
  exposure_change_bp: &measure >-
    bis_claims for two quarters in a row, with cds_quotes of enough counterparties to reach exposure.min_coverage
  from_spreads_bp: *measure
  from_exposures_bp: *measure
  exposure_residual_bp: the fit stage1_indices (bis_claims and the three itraxx indicators)
  exposure_own_residual_bp: the fit stage1_indices (bis_claims and the three itraxx indicators), over 8 quarters
  fitted_sovereign_spread_bp: the fit stage1_sovereign (S_RISK, from the indicators of debt and the current account)
  real_estate_edf_pct: the indicator real_estate_edf_pct
  corporate_edf_pct: the indicator corporate_edf_pct
  us_excess_return: >-
    the monthly indicator market_excess_return_pct of US, or its stock_index and three-month government yield
  volatility_premium_pct: the indicators vix and, daily, stock_index of US
  treasury_5y_relative_change: the five-year government yield of US
  high_yield_relative_change: the indicators corporate_yield_bb_pct and corporate_yield_bbb_pct
  investment_grade_relative_change: the indicators corporate_yield_bbb_pct and corporate_yield_aaa_pct
  libor_ois_relative_change: the three-month interbank and ois yields of USD
  itraxx_sovx_bp: the indicator itraxx_sovx_bp
  itraxx_non_financials_bp: the indicator itraxx_non_financials_bp
  itraxx_financials_bp: the indicator itraxx_financials_bp
  government_domestic_debt_gdp_pct: the indicator government_domestic_debt_gdp_pct
  government_foreign_currency_debt_gdp_pct: the indicator government_foreign_currency_debt_gdp_pct
  long_term_external_debt_gdp_pct: the indicator long_term_external_debt_gdp_pct
  current_account_gdp_pct: the indicator current_account_gdp_pct
  net_interest_revenue_pct: the indicator net_interest_revenue_pct
  budget_revision_gdp_pct: the indicators budget_forecast_this_year_pct and budget_forecast_next_year_pct
  explicit_guarantee_gdp_pct: the indicator bank_guarantees_gdp_pct
  central_bank_funding_gdp_pct: the indicator central_bank_funding_gdp_pct
  bank_credit_risk_change_bp: >-
    the asset shares (the indicators bank_claims_central_bank_gdp_pct, bank_claims_government_gdp_pct,
    bank_claims_private_gdp_pct, and gdp_usd_m or bank_claims_foreign_gdp_pct), with bis_claims,
    real_estate_edf_pct and the fit stage1_sovereign
  implicit_guarantee_change_bp: >-
    cds_quotes of banks, with the size of the banking system (the indicators bank_claims_central_bank_gdp_pct,
    bank_claims_government_gdp_pct, bank_claims_private_gdp_pct, and bank_claims_foreign_gdp_pct or gdp_usd_m
    with bis_claims)
  implicit_guarantee_edf_change_pct: >-
    the indicator bank_edf_pct (or the setting exposure.bank_edf: merton), with the size of the banking system
    (the bank_claims indicators)
  merton: >-
    banks in results.distance_to_default (equity_prices, fundamentals and yields), with the size of the banking
    system (the bank_claims indicators)
  quarter_end: quarters inside exposure.early_period or exposure.late_period

# Blocks of terms, which each variant below takes in with `<<`.
terms: &terms
  local: [diff(real_estate_edf_pct), diff(corporate_edf_pct)]
  fiscal: [diff(net_interest_revenue_pct), budget_revision_gdp_pct]
  world:
    - us_excess_return
    - volatility_premium_pct
    - treasury_5y_relative_change
    - high_yield_relative_change
    - investment_grade_relative_change
    - libor_ois_relative_change
  indices: [diff(itraxx_sovx_bp), diff(itraxx_non_financials_bp), diff(itraxx_financials_bp)]

specifications:
  - <<: &panel {panel: exposure_panel, frequency: quarterly, effects: country, errors: robust}
    name: core_{period.name}
    description: Bank spreads on the exposure measure, {period.text}
    formula: bank_change_bp ~ exposure_change_bp
    sample: "{period.rows}"
    for_each: &periods
      period:
        - {<<: *terms, name: full, text: full sample, rows: null}
        - {<<: *terms, name: early, text: early period, rows: "quarter_end between {exposure.early_period}"}
        - {<<: *terms, name: late, text: late period, rows: "quarter_end between {exposure.late_period}"}

  - <<: *panel
    name: core_clustered
    description: As core_full, allowing for shocks that a quarter's countries share
    formula: bank_change_bp ~ exposure_change_bp
    errors: clustered
    cluster: quarter_end

  - <<: *panel
    name: core_quarter_effects
    description: Net of everything that a quarter's countries share
    formula: bank_change_bp ~ exposure_change_bp
    effects: [country, quarter_end]

  - <<: *panel
    name: core_split
    description: Moves in spreads and moves in exposures apart
    formula: bank_change_bp ~ from_spreads_bp + from_exposures_bp
    tests: {equal_parts: from_spreads_bp = from_exposures_bp}

  - <<: *panel
    name: core_home_sovereign
    description: Holding the home sovereign's spread fixed, which is itself endogenous
    formula: bank_change_bp ~ exposure_change_bp + sovereign_change_bp

  - <<: *panel
    name: core_sovereign
    description: Sovereign spreads on their banks' spreads
    formula: sovereign_change_bp ~ bank_change_bp

  - <<: *panel
    name: stage1_sovereign
    description: S_RISK, the sovereign spread that debt and the current account explain
    formula: >-
      sovereign_spread_bp ~ government_domestic_debt_gdp_pct + government_foreign_currency_debt_gdp_pct
      + long_term_external_debt_gdp_pct + current_account_gdp_pct

  - <<: *panel
    name: stage1_indices
    description: The exposure measure on the CDS indices
    formula: >-
      exposure_change_bp ~ diff(itraxx_sovx_bp) + diff(itraxx_non_financials_bp) + diff(itraxx_financials_bp)

  - <<: *panel
    name: table15_{period.name}
    description: The exposure measure with local and global controls, {period.text}
    formula: bank_change_bp ~ exposure_change_bp + {period.local} + {period.world}
    sample: "{period.rows}"
    for_each: *periods

  - <<: *panel
    name: table16_{column.name}
    description: "{column.text}"
    formula: >-
      bank_change_bp ~ {column.measure} + {column.local} + {column.world} + diff(fitted_sovereign_spread_bp)
      + {column.indices}
    for_each:
      column:
        - {<<: *terms, name: i, measure: exposure_change_bp, text: With S_RISK and the CDS indices}
        - {<<: *terms, name: ii, measure: exposure_residual_bp, text: The measure net of the CDS indices}
        - <<: *terms
          name: ii_by_country
          measure: exposure_own_residual_bp
          text: The measure net of each country's own loadings on the CDS indices

  - <<: *panel
    name: table16_{column.name}
    description: With S_RISK, without the CDS indices
    formula: >-
      bank_change_bp ~ exposure_change_bp + {column.local} + {column.world} + diff(fitted_sovereign_spread_bp)
    for_each:
      column: [{<<: *terms, name: iii}]

  - <<: *panel
    name: table17_{period.name}
    description: Total bank credit risk, {period.text}
    formula: bank_change_bp ~ bank_credit_risk_change_bp + {period.world} + {period.indices}
    sample: "{period.rows}"
    for_each: *periods

  - <<: *panel
    name: table18_{column.name}
    description: "{column.text}"
    formula: &table18 sovereign_change_bp ~ {column.fiscal} + {column.guarantees} + {column.world}
    for_each: &least_squares
      column:
        - <<: *terms
          name: i
          guarantees: [implicit_guarantee_change_bp]
          text: The implicit guarantee, by bank CDS
        - <<: *terms
          name: ii
          guarantees: [explicit_guarantee_gdp_pct, implicit_guarantee_change_bp]
          text: Both guarantees, by bank CDS
        - <<: *terms
          name: iii
          guarantees: [implicit_guarantee_edf_change_pct]
          text: The implicit guarantee, by banks' default probability
        - <<: *terms
          name: iv
          guarantees: [explicit_guarantee_gdp_pct, implicit_guarantee_edf_change_pct]
          text: Both guarantees, by banks' default probability

  # The tables' notes name the sovereign spread as what is instrumented. Section 5 has it right.
  - &instrumented
    <<: *panel
    name: table18_{column.name}
    description: Central bank funding as the instrument of the implicit guarantee
    formula: *table18
    estimator: 2sls
    endogenous: implicit_guarantee_change_bp
    instruments: diff(central_bank_funding_gdp_pct)
    for_each:
      column: [{<<: *terms, name: v, guarantees: [explicit_guarantee_gdp_pct, implicit_guarantee_change_bp]}]

  - <<: *panel
    name: table19_{column.name}
    description: "{column.text}"
    formula: &table19 >-
      sovereign_change_bp ~ {column.fiscal} + {column.guarantees} + {column.world} + {column.indices}
    for_each: *least_squares

  - {<<: *instrumented, name: "table19_{column.name}", formula: *table19}

  - <<: *panel
    name: table20_{column.name}
    description: "{column.text}"
    formula: &table20 >-
      sovereign_change_bp - diff(itraxx_sovx_bp) ~ {column.fiscal} + {column.guarantees} + {column.world}
    for_each: *least_squares

  - {<<: *instrumented, name: "table20_{column.name}", formula: *table20}
