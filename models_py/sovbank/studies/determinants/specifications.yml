# Equation 1 of Hasan, Liu and Zhang (2015). A variable of for_each with one value is only a name for it.
# study.py applies the settings for clusters, bootstrap draws and the level of selection.
inputs:
  determinants_panel: banks (entities) with CDS spreads (cds_quotes)
  spread_bp: five-year CDS spreads at a year's end (cds_quotes)
  mean_spread_bp: five-year CDS spreads (cds_quotes)
  median_spread_bp: five-year CDS spreads (cds_quotes)
  spread_3y_bp: three-year CDS spreads (cds_quotes)
  spread_7y_bp: seven-year CDS spreads (cds_quotes)
  spread_10y_bp: ten-year CDS spreads (cds_quotes)
  market_leverage_pct: market values (equity_prices) and liabilities, or assets and equity (fundamentals)
  equity_vol_pct: daily share prices (equity_prices)
  government_yield_pct: five-year government yields of the banks' countries (yields)
  log_z_score: three years of net_income, total_assets and total_equity, or z_score (fundamentals)
  loan_loss_provision_ratio_pct: loan_loss_provisions and total_loans, or loan_loss_provision_ratio_pct (fundamentals)
  cost_efficiency_pct: operating_costs and revenue, or cost_efficiency_pct (fundamentals)
  roe_pct: net_income and equity, or roe_pct (fundamentals)
  liquidity_ratio_pct: liquid_assets, or liquidity_ratio_pct (fundamentals)
  cost_of_funds_pct: interest_expense, or cost_of_funds_pct (fundamentals)
  tier1_ratio_pct: tier1_capital and risk_weighted_assets, or tier1_ratio_pct (fundamentals)
  tier2_ratio_pct: tier2_capital and risk_weighted_assets, or tier2_ratio_pct (fundamentals)
  nonperforming_loan_ratio_pct: nonperforming_loans and total_loans, or nonperforming_loan_ratio_pct (fundamentals)
  trading_income_ratio_pct: trading_income and revenue, or trading_income_ratio_pct (fundamentals)
  roa_pct: net_income and total_assets, or roa_pct (fundamentals)
  wholesale_funding_ratio_pct: wholesale_funding, or wholesale_funding_ratio_pct (fundamentals)
  log_gdp_per_capita: gdp_per_capita_usd (indicators)
  stock_market_vol_pct: each country's daily stock_index (indicators)
  yield_curve_slope_pct: two- and ten-year government yields of the banks' countries (yields)
  governance: the six Worldwide Governance Indicators, or governance (indicators)
  bank_concentration_pct: bank_concentration_pct (indicators)
  conglomerate_restriction: conglomerate_restriction (indicators)
  entry_barrier_pct: entry_barrier_pct (indicators)
  deposit_insurance: deposit_insurance (indicators)

specifications:
  - name: "core_{model.name}_{kind.name}"
    description: "{model.text}, {kind.text}"
    panel: determinants_panel
    formula: log(spread_bp) ~ market_leverage_pct + equity_vol_pct{model.terms}
    effects: ["{kind.effects}"]
    cluster: entity_id
    for_each:
      model:
        - {name: market, text: Leverage and volatility, terms: ""}
        - {name: earnings, text: With Z-score and return on equity, terms: " + log_z_score + roe_pct"}
      kind:
        - {name: pooled, text: pooled, effects: []}
        - {name: effects, text: bank and year effects, effects: [entity_id, year]}

  - &main
    name: table3a_{column.n}
    description: Leverage alone
    panel: determinants_panel
    formula: log({column.spread}) ~ market_leverage_pct
    effects: ["{column.effects}"]
    cluster: country
    common_sample: main
    for_each: &six_columns
      column:
        - {n: 1, spread: spread_bp, effects: []}
        - {n: 2, spread: mean_spread_bp, effects: []}
        - {n: 3, spread: median_spread_bp, effects: []}
        - {n: 4, spread: spread_bp, effects: [entity_id, year]}
        - {n: 5, spread: mean_spread_bp, effects: [entity_id, year]}
        - {n: 6, spread: median_spread_bp, effects: [entity_id, year]}
      the: &groups
        - structural: [market_leverage_pct, equity_vol_pct, government_yield_pct]
          other_camels: [loan_loss_provision_ratio_pct, cost_efficiency_pct, roe_pct, liquidity_ratio_pct, cost_of_funds_pct]
          camels:
            [log_z_score, loan_loss_provision_ratio_pct, cost_efficiency_pct, roe_pct, liquidity_ratio_pct, cost_of_funds_pct]
          country:
            - log_gdp_per_capita
            - stock_market_vol_pct
            - yield_curve_slope_pct
            - governance
            - bank_concentration_pct
            - conglomerate_restriction
            - entry_barrier_pct
            - deposit_insurance

  - <<: *main
    name: table3b_{column.n}
    description: Structural variables
    formula: log({column.spread}) ~ {the.structural}

  - <<: *main
    name: table4_{column.n}
    description: CAMELS, main sample
    formula: log({column.spread}) ~ {the.camels}

  - name: table4_{column.n}
    description: CAMELS, expanded sample
    panel: determinants_panel
    formula: log({column.spread}) ~ {the.camels}
    effects: [entity_id, year]
    cluster: country
    common_sample: expanded
    for_each:
      column: [{n: 7, spread: spread_bp}, {n: 8, spread: mean_spread_bp}, {n: 9, spread: median_spread_bp}]
      the: *groups

  - <<: *main
    name: table5_{column.n}
    description: Structural variables and CAMELS
    formula: log({column.spread}) ~ {the.structural} + {the.camels}
    tests: {structural: ["{the.structural}"], camels: ["{the.camels}"]}

  - name: table6_{column.n}
    description: With country factors, main sample
    panel: determinants_panel
    formula: log(spread_bp) ~ {the.structural} + {the.camels} + {the.country}
    effects: ["{column.effects}"]
    cluster: country
    common_sample: with_countries
    tests: {country: ["{the.country}"]}
    for_each:
      column: [{n: 1, effects: []}, {n: 2, effects: [entity_id, year]}]
      the: *groups

  - &within
    name: table6_3
    description: With country factors, expanded sample
    panel: determinants_panel
    formula: log(spread_bp) ~ government_yield_pct + {the.camels} + {the.country}
    effects: [entity_id, year]
    cluster: country
    for_each: {the: *groups}

  - <<: *within
    name: table7_1
    description: Backward selection, main sample
    formula: log(spread_bp) ~ {the.structural} + {the.camels} + {the.country}
    select: 0.1

  - <<: *within
    name: table7_2
    description: Backward selection, expanded sample
    select: 0.1

  # The paper demeans before it interacts. That moves only the dummy's own coefficient, which year effects absorb.
  - <<: *within
    name: table8_1
    description: Crisis interactions, main sample
    formula: log(spread_bp) ~ ({the.structural} + {the.camels}) * is_crisis + {the.country}

  - <<: *within
    name: table8_2
    description: Crisis interactions, expanded sample
    formula: log(spread_bp) ~ (government_yield_pct + {the.camels}) * is_crisis + {the.country}

  - <<: *within
    name: table9a_{column.n}
    description: A capital ratio in place of the Z-score
    formula: log(spread_bp) ~ {the.structural} + {column.capital} + {the.other_camels}
    common_sample: with_capital
    for_each:
      column: [{n: 1, capital: tier1_ratio_pct}, {n: 3, capital: tier2_ratio_pct}]
      the: *groups

  - <<: *within
    name: table9a_{column.n}
    description: A capital ratio in place of the Z-score, with country factors
    formula: log(spread_bp) ~ {the.structural} + {column.capital} + {the.other_camels} + {the.country}
    common_sample: with_capital
    for_each:
      column: [{n: 2, capital: tier1_ratio_pct}, {n: 4, capital: tier2_ratio_pct}]
      the: *groups

  - <<: *within
    name: table9b_{column.n}
    description: Other maturities, on a common sample
    formula: log({column.spread}) ~ {the.structural} + {the.camels} + {the.country}
    common_sample: with_maturities
    for_each:
      column:
        - {n: 1, spread: spread_bp}
        - {n: 2, spread: spread_3y_bp}
        - {n: 3, spread: spread_7y_bp}
        - {n: 4, spread: spread_10y_bp}
      the: *groups

  - <<: *within
    name: variant_camels
    description: The other measures of each CAMELS element (footnote 6)
    formula: >-
      log(spread_bp) ~ {the.structural} + tier1_ratio_pct + tier2_ratio_pct + nonperforming_loan_ratio_pct
      + trading_income_ratio_pct + roa_pct + wholesale_funding_ratio_pct + cost_of_funds_pct
