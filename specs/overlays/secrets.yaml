overlay: 1.0.0
info: {title: Values that must not be printed, version: "1"}
actions:
  - target: >-
      $..properties['secret', 'client_secret', 'webhook_secret', 'pem', 'password', 'admin_password',
      'vcs_password', 'token', 'access_token', 'oidc_token', 'temp_clone_token', 'temp_download_token',
      'encoded_jit_config', 'secret_key_data', 'support_key']
    description: Wherever these names stand, in a request or a response, they hold a working credential.
    update: {x-sensitive: true}

  - target: $.components.schemas.webhook-config-secret
    description: Whoever has a webhook's secret can forge deliveries.
    update: {x-sensitive: true}

  - target: $.paths['/credentials/revoke'].post.requestBody.content.*.schema.properties.credentials.items
    description: Tokens that are being revoked work until they are.
    update: {x-sensitive: true}

  - target: $.components.schemas.ghes-get-settings.properties.github_ssl.properties.key
    description: The server's private TLS key.
    update: {x-sensitive: true}
