# Equation 14 of Meine, Michalak and Uhde (2022), by one-step difference GMM: the second lag of the RSD is the
# GMM-style instrument, and every other regressor is its own. study.py adds a `_collapsed` variant of each, and for
# the main ones the `_ols` and `_within` bounds of the paper's footnote 9.
inputs:
  spillover_panel: &rsd >-
    banks with CDS quotes (cds_quotes), a year of daily prices and market values (equity_prices), a balance sheet
    (fundamentals) and a risk-free rate (yields)
  rsd_exact: *rsd
  rsd_zhou: *rsd
  spread_bp: *rsd
  price: *rsd
  rsd_adjusted: model spreads of banks in quarters with a risk-free rate above zero (yields)
  period_end: quarters within spillover.crisis
  country: banks outside country_groups.piigs
  government_yield_2y_pct: the 2-year government yield of the banks' countries (yields)
  government_yield_5y_pct: the 5-year government yield of the banks' countries (yields)
  government_yield_10y_pct: the 10-year government yield of the banks' countries (yields)
  sovereign_spread_pct: the CDS spreads of the banks' sovereigns (cds_quotes)
  gdp_growth_pct: the indicator gdp_growth_pct, by quarter (indicators)
  private_credit_gdp_pct: the indicator private_credit_gdp_pct (indicators)
  interbank_rate_pct: the 3-month interbank rate of the banks' currencies (yields)
  inflation_pct: the indicator inflation_pct, by quarter (indicators)
  implied_vol_pct: the indicator vstoxx (indicators), or vix with spillover.volatility_index
  bid_ask_bp: the banks' bid and ask quotes (cds_quotes)
  us_bank_cds_index_bp: the indicator us_bank_cds_index_bp (indicators)
  counterparty_distance: the setting spillover.dealers, and a distance to default for each of them
  leading_indicator: the indicator leading_indicator (indicators)
  business_confidence: the indicator business_confidence (indicators)
  consumer_confidence: the indicator consumer_confidence (indicators)

models: &models [adjusted, exact, zhou]
measures: &measures
  - {name: yield, term: diff(government_yield_5y_pct), label: 5-year government yield}
  - {name: yield10, term: diff(government_yield_10y_pct), label: 10-year government yield}
  - {name: cds, term: diff(sovereign_spread_pct), label: sovereign CDS spread}
controls: &controls
  - terms:
      - lag(gdp_growth_pct)
      - private_credit_gdp_pct
      - lag(diff(interbank_rate_pct))
      - diff(inflation_pct)
      - implied_vol_pct
      - bid_ask_bp

specifications:
  - &dynamic
    name: "core_{risk.name}_{model}"
    description: "The {model} RSD and the {risk.label}, without controls"
    panel: spillover_panel
    frequency: quarterly
    estimator: gmm
    formula: "rsd_{model} ~ lag(rsd_{model}) + {risk.term}"
    gmm: {"rsd_{model}": [2, 2]}
    instruments: ["{risk.term}"]
    for_each: {risk: *measures, model: *models}

  # The RSD also moves with the model spread, which follows the risk-free rate. This has no model in it.
  - name: "core_market_{risk.name}"
    description: "The market spread and the {risk.label}, across countries within a quarter"
    panel: spillover_panel
    frequency: quarterly
    formula: "diff(log(spread_bp)) ~ {risk.term} + diff(log(price))"
    effects: period_end
    cluster: [entity_id, period_end]
    for_each: {risk: *measures}

  - &baseline
    <<: *dynamic
    name: "table5_{model}"
    description: "Baseline, {model} RSD"
    formula: "rsd_{model} ~ lag(rsd_{model}) + {controls.terms} + diff(government_yield_5y_pct)"
    instruments: ["{controls.terms}", diff(government_yield_5y_pct)]
    for_each: {model: *models, controls: *controls}

  - <<: *dynamic
    name: "table6a_{model}_{tenor}y"
    description: "The {tenor}-year yield, {model} RSD"
    formula: "rsd_{model} ~ lag(rsd_{model}) + {controls.terms} + diff(government_yield_{tenor}y_pct)"
    instruments: ["{controls.terms}", "diff(government_yield_{tenor}y_pct)"]
    for_each: {model: *models, tenor: [2, 5, 10], controls: *controls}

  - <<: *dynamic
    name: "table6b_{model}_{further.name}"
    description: "With {further.label}, {model} RSD"
    formula: "rsd_{model} ~ lag(rsd_{model}) + {controls.terms} + diff(government_yield_5y_pct) + {further.term}"
    instruments: ["{controls.terms}", diff(government_yield_5y_pct), "{further.term}"]
    for_each:
      further:
        - {name: us_index, term: diff(us_bank_cds_index_bp), label: the US banks' CDS index}
        - {name: counterparty, term: diff(counterparty_distance), label: counterparty risk}
        - {name: leading, term: diff(leading_indicator), label: the leading indicator}
        - {name: business, term: diff(business_confidence), label: business confidence}
        - {name: consumer, term: diff(consumer_confidence), label: consumer confidence}
      model: *models
      controls: *controls

  - <<: *baseline
    name: "table7_{model}"
    description: "The crisis, {model} RSD"
    sample: "period_end between {spillover.crisis}"

  - <<: *baseline
    name: "table8_{model}"
    description: "The crisis without PIIGS, {model} RSD"
    sample: "period_end between {spillover.crisis} and country not in {country_groups.piigs}"
