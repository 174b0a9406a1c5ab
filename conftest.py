from hypothesis import HealthCheck, settings

pytest_plugins = [
    "tests.support.databases",
    "tests.support.plants",
    "tests.support.clients",
    "tests.support.browsers",
    "tests.support.signal",
    "tests.support.api",
    "tests.support.planning",
]

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, max_examples=60, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")
