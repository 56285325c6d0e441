def model(dbt, session):
    from sovbank.quality import gate_entities

    return gate_entities(session, dbt.ref("stg_entities"))
