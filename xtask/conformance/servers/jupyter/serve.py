"""Jupyter Server over an empty folder, with a token, and with no terminals."""

import os
import sys

from jupyter_server.serverapp import main

os.mkdir("files")
main(
    [
        "--ip=127.0.0.1",
        f"--port={sys.argv[1]}",
        "--port-retries=0",
        "--no-browser",
        "--allow-root",
        "--IdentityProvider.token=made-up-token",
        "--ServerApp.root_dir=files",
        "--ServerApp.terminals_enabled=False",
        "--FileContentsManager.delete_to_trash=False",
    ]
)
