"""The paper's evaluation: suites of tasks, configurations, records and their analyses."""
