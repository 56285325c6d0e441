name: sovbank
profile: sovbank
require-dbt-version: [">=1.11.0", "<1.12.0"]

model-paths: [dbt_project/models]
macro-paths: [dbt_project/macros]
test-paths: [dbt_project/tests]

flags:
  send_anonymous_usage_stats: false

on-run-start: "{{ record_build_start() }}"
on-run-end: "{{ record_build_end(results) }}"

models:
  sovbank:
    +materialized: table
    staging:
      +schema: staging
      +materialized: view
    quality:
      +schema: quality
    gate:
      +schema: gate
    intermediate:
      +schema: intermediate
    marts:
      +schema: marts
    results:
      +schema: results
