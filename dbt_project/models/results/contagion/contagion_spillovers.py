from sovbank.studies.contagion.spillovers import spillover_matrices
from sovbank.studies.contagion.weights import read_pairs


def model(dbt, session):
    rows = dbt.ref("contagion_components").filter("is_main and measure = 'change'")
    rhos = dbt.ref("contagion_fits").filter("part = 'coefficients' and term = 'rho'").select("spec, estimate")
    weights = read_pairs(dbt.ref("correlation_weights"))
    return spillover_matrices(rows.order("entity_id, period_end").df(), dict(rhos.fetchall()), weights)
