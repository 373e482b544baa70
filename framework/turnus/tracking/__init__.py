"""MLflow tracking. It is imported late, and only by the process that saves results."""
