overlay: 1.0.0
info: {title: Operations with credentials or a host of their own, version: "1"}
actions:
  - target: >-
      $.paths['/app', '/app/hook/config', '/app/hook/deliveries', '/app/hook/deliveries/{delivery_id}',
      '/app/hook/deliveries/{delivery_id}/attempts', '/app/installation-requests', '/app/installations',
      '/app/installations/{installation_id}', '/app/installations/{installation_id}/access_tokens',
      '/app/installations/{installation_id}/suspended', '/enterprises/{enterprise}/installation',
      '/orgs/{org}/installation', '/repos/{owner}/{repo}/installation', '/users/{username}/installation',
      '/marketplace_listing/accounts/{account_id}', '/marketplace_listing/plans',
      '/marketplace_listing/plans/{plan_id}/accounts', '/marketplace_listing/stubbed/accounts/{account_id}',
      '/marketplace_listing/stubbed/plans', '/marketplace_listing/stubbed/plans/{plan_id}/accounts'].*
    description: These act as the App itself, so they refuse an installation token.
    update:
      x-refsmith-labels: [app-jwt]
      x-refsmith-notes:
        - A client that authenticates as a GitHub App sends the App's JWT here, not an installation token.

  - target: >-
      $.paths['/applications/{client_id}/grant', '/applications/{client_id}/token',
      '/applications/{client_id}/token/scoped'].*
    description: An OAuth app proves itself here with its client id and secret.
    update:
      x-refsmith-labels: [basic-auth]
      x-refsmith-notes:
        - Needs basic authentication, with the app's client id as the user and its client secret as the password.

  - target: $.paths.*[?@.tags[0] == 'oauth-authorizations']
    description: Enterprise Server takes no token for the operations that manage tokens.
    update:
      x-refsmith-labels: [basic-auth]
      x-refsmith-notes:
        - Needs basic authentication, with a user's name and password.

  - target: $.paths.*[?@.servers[0].url == '{protocol}://{hostname}']
    description: The management API of Enterprise Server is outside /api/v3, and has accounts of its own.
    update:
      x-refsmith-labels: [manage-api]
      x-refsmith-notes:
        - Part of the management API, which needs basic authentication with a Management Console account.

  - target: $.paths.*[?@.servers[0].url == '{protocol}://{hostname}'].servers
    description: The client finds the host from its base URL. The declared one defaults to plain HTTP.
    remove: true

  - target: $.paths['/credentials/revoke'].post
    description: GitHub refuses it from a caller that has any credential.
    update:
      security: []
      x-refsmith-notes:
        - Sent without the client's credentials, which GitHub would refuse.
