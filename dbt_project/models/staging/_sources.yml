sources:
  - name: raw
    description: The user's files, as `sovbank ingest` loaded them.
    tables:
      - name: entities
      - name: cds_quotes
      - name: equity_prices
      - name: fundamentals
      - name: yields
      - name: bis_claims
      - name: sovereign_holdings
      - name: indicators
      - name: ratings
      - name: fx_rates

  - name: reference
    description: Lists that come with sovbank. They land with ingest, since `dbt run` loads no seeds.
    tables:
      - name: countries
      - name: items
      - name: indicators
