def model(dbt, session):
    from sovbank.quality import gate_input

    checked = dbt.ref("int_checked_ratings")
    return gate_input(session, "ratings", checked, dbt.ref("source_summary"), dbt.ref("findings"))
