# Table 4 of Keiler and Eder (2013), with its column names. Each linear model is fitted on the rows that have
# weights, and the four models of a half on the same rows, so that their AIC and BIC can be compared.
inputs:
  contagion_panel: CDS spreads (cds_quotes) and share prices (equity_prices) of banks or insurers
  correlation_weights: &weights >-
    share prices (equity_prices) of two or more institutions with CDS spreads, for 52 weeks
    (contagion.min_shared_weeks) before a calendar year of the sample
  has_weights: *weights
  spread_bp: CDS spreads of banks or insurers at the benchmark tenor (cds_quotes)
  garch_vol_pct: 100 or more daily share prices (equity_prices)
  return_pct: share prices (equity_prices)
  leverage_pct: market values (equity_prices), and total_liabilities or total_assets with total_equity (fundamentals)
  log_assets: "total_assets (fundamentals), and dollar exchange rates (fx_rates) or `contagion.assets_in_usd: false`"
  curve_level_pct: a 10-year yield in each currency (yields)
  curve_slope_pct: &curve a yield curve from 3 months to 10 years in each currency (yields)
  curvature_pct: *curve
  libor_ois_pct: three-month interbank and ois rates in each currency (yields)
  mean_bid_ask_bp: bid and ask quotes (cds_quotes)
  rating: &ratings credit ratings (ratings)
  upgrade: *ratings
  downgrade: *ratings
  abnormal_return_pct: the indicator stock_index or market_excess_return_pct (indicators), and a risk-free rate (yields)

specifications:
  - &linear
    name: table4_ls1
    description: Levels, Merton's variables, linear
    panel: contagion_panel
    formula: spread_bp ~ curve_level_pct + garch_vol_pct + leverage_pct
    sample: has_weights
    frequency: monthly
    effects: entity_id
    common_sample: table4_levels

  - &spatial
    <<: *linear
    name: table4_sar1
    description: Levels, Merton's variables, spatial
    estimator: spatial
    effects: []

  - <<: *linear
    name: table4_ls2
    description: Levels, all variables, linear
    formula: &full_levels >-
      spread_bp ~ curve_level_pct + curve_slope_pct + curvature_pct + garch_vol_pct + log_assets + leverage_pct
      + libor_ois_pct + mean_bid_ask_bp + C(rating, 'A')

  - <<: *spatial
    name: table4_sar2
    description: Levels, all variables, spatial
    formula: *full_levels

  - <<: *linear
    name: table4_dls1
    description: Changes, Merton's variables, linear
    formula: &merton_changes diff(spread_bp) ~ diff(curve_level_pct) + diff(garch_vol_pct) + diff(leverage_pct)
    common_sample: table4_changes

  - <<: *spatial
    name: table4_dsar1
    description: Changes, Merton's variables, spatial
    formula: *merton_changes
    common_sample: table4_changes

  - <<: *linear
    name: table4_dls2
    description: Changes, all variables, linear
    formula: &full_changes >-
      diff(spread_bp) ~ diff(curve_level_pct) + diff(curve_slope_pct) + diff(curvature_pct) + diff(garch_vol_pct)
      + diff(log_assets) + diff(leverage_pct) + diff(libor_ois_pct) + diff(mean_bid_ask_bp) + upgrade + downgrade
      + abnormal_return_pct
    common_sample: table4_changes

  - <<: *spatial
    name: table4_dsar2
    description: Changes, all variables, spatial
    formula: *full_changes
    common_sample: table4_changes

  # The full models again, less the regressors that the data lacks. They run only where some are lacking.
  - <<: *linear
    name: available_ls
    description: Levels, the variables at hand, linear
    formula: *full_levels
    common_sample: available_levels

  - <<: *spatial
    name: available_sar
    description: Levels, the variables at hand, spatial
    formula: *full_levels
    common_sample: available_levels

  - <<: *linear
    name: available_dls
    description: Changes, the variables at hand, linear
    formula: *full_changes
    common_sample: available_changes

  - <<: *spatial
    name: available_dsar
    description: Changes, the variables at hand, spatial
    formula: *full_changes
    common_sample: available_changes

  - <<: *linear
    name: core_ls
    description: Levels, from share prices alone, linear
    formula: &core_levels spread_bp ~ garch_vol_pct
    common_sample: core_levels

  - <<: *spatial
    name: core_sar
    description: Levels, from share prices alone, spatial; rho takes in other common shocks
    formula: *core_levels
    common_sample: core_levels

  - <<: *linear
    name: core_dls
    description: Changes, from share prices alone, linear
    formula: &core_changes diff(spread_bp) ~ diff(garch_vol_pct) + return_pct
    common_sample: core_changes

  - <<: *spatial
    name: core_dsar
    description: Changes, from share prices alone, spatial; rho takes in other common shocks
    formula: *core_changes
    common_sample: core_changes
