sovbank:
  target: workspace
  outputs:
    workspace:
      type: duckdb
      path: "{{ env_var('SOVBANK_DIR', '') or 'workspace' }}/warehouse.duckdb"
      threads: 3
      plugins:
        - module: sovbank.core.dbt_plugin
