models:
  - name: entities
    description: >-
      One row per bank, insurer or sovereign.
    data_tests: &entities_key
      - unique_key: {arguments: {columns: [entity_id]}}
    columns: &entities
      - name: entity_id
        description: The entity's identifier.
      - name: name
        description: The entity's name.
      - name: kind
        description: bank, insurer or sovereign.
      - name: country
        description: The entity's country, as an ISO alpha-2 code.
      - name: currency
        description: The entity's currency, in which amounts are shown.
      - name: region
        description: The region given for the entity, else its country's.
      - name: lei
        description: Legal entity identifier.
      - name: default_date
        description: The day of default. No observation from that day on is used.

  - name: int_entities
    description: One row per entity. It becomes marts.entities once every gate has passed.
    data_tests: *entities_key
    columns: *entities
