//! A typed client for GitHub's REST API.
