"""Prefect's API on SQLite, with no telemetry, UI or background services, and pages of three."""

import os
import sys

os.environ.update(
    PREFECT_HOME=os.getcwd(),
    PREFECT_SERVER_ANALYTICS_ENABLED="false",
    PREFECT_CLOUD_ENABLE_ORCHESTRATION_TELEMETRY="false",
    PREFECT_SERVER_UI_ENABLED="false",
    PREFECT_SERVER_REGISTER_BLOCKS_ON_START="false",
    PREFECT_SERVER_API_DEFAULT_LIMIT="3",
)

# Prefect reads its settings as it is imported.
import uvicorn
from prefect.server.api.server import create_app

uvicorn.run(create_app(webserver_only=True), host="127.0.0.1", port=int(sys.argv[1]))
