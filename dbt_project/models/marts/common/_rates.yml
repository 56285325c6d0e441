models:
  - name: risk_free_rates
    description: >-
      One row per currency, calendar day and tenor: the preferred curve, linear between its tenors and flat
      outside them. The tenors are 0.25, 1, 2, 3, 5, 7 and 10 years and every quoted CDS tenor.
    data_tests: &risk_free_rates_key
      - unique_key: {arguments: {columns: [currency, date, tenor_years]}}
    columns: &risk_free_rates
      - name: currency
        description: ISO currency code.
      - name: date
        description: Calendar day.
      - name: tenor_years
        description: Time to maturity, in years.
      - name: rate
        description: Risk-free rate as a decimal, used as a continuous rate.
      - name: curve
        description: The curve that gave the rate that day (swap, government, interbank or ois).
      - name: is_extrapolated
        description: Whether the tenor lies outside those quoted, so that the nearest one stands for it.

  - name: int_risk_free_rates
    description: One row per currency, calendar day and tenor. It becomes marts.risk_free_rates once every gate has passed.
    data_tests: *risk_free_rates_key
    columns: *risk_free_rates

  - name: fx_rates
    description: >-
      One row per currency and calendar day: the latest exchange rate that is not too old.
    data_tests: &fx_rates_key
      - unique_key: {arguments: {columns: [currency, date]}}
    columns: &fx_rates
      - name: currency
        description: ISO currency code.
      - name: date
        description: Calendar day.
      - name: usd_per_unit
        description: US dollars for one unit of the currency.
      - name: observed_on
        description: The day on which the rate was observed.

  - name: int_fx_rates
    description: One row per currency and calendar day. It becomes marts.fx_rates once every gate has passed.
    data_tests: *fx_rates_key
    columns: *fx_rates

  - name: yields
    description: >-
      One row per area, curve, tenor and day: cleaned yields, as observed.
    data_tests:
      - unique_key: {arguments: {columns: [area, date, curve, tenor_years]}}
    columns:
      - name: area
        description: A country for government curves, else a currency.
      - name: date
        description: Day of the observation.
      - name: curve
        description: government, swap, interbank or ois.
      - name: tenor_years
        description: Time to maturity, in years.
      - name: rate_pct
        description: Rate, in percent a year.
