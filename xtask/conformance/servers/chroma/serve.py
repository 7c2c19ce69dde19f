"""Chroma's server, which is the native part of its package and needs none of its dependencies."""

import os
import sys

import chromadb_rust_bindings

os.environ["ANONYMIZED_TELEMETRY"] = "False"
chromadb_rust_bindings.cli(["chroma", "run", "--path", "data", "--host", "127.0.0.1", "--port", sys.argv[1]])
