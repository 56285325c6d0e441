from sovbank.core.tables import stack
from sovbank.studies.runner import regression_parts


def model(dbt, session):
    return stack(regression_parts("determinants"))
