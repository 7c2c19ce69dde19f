overlay: 1.0.0
info: {title: Documentation of secret scanning, version: "1"}
actions:
  - target: $.paths['/enterprises/{enterprise}/secret-scanning/alerts'].get
    description: What a caller of secret-scanning/list-alerts-for-enterprise needs to know.
    update:
      description: >-
        Alerts from across an enterprise, newest first. The caller must belong to the enterprise, and sees
        only the organizations that they own or are a security manager of, and the repositories of managed
        users.
      x-refsmith-notes:
        - 'Classic scopes: `repo` or `security_events`.'

  - target: $.paths['/orgs/{org}/secret-scanning/alerts'].get
    description: What a caller of secret-scanning/list-alerts-for-org needs to know.
    update:
      description: >-
        Alerts from all of an organization's repositories, newest first, for its administrators and security
        managers. Each holds the leaked secret unless `hide_secret` is set. Setting `after` to an empty string
        pages by cursor.
      x-refsmith-notes:
        - 'Classic scopes: `repo` or `security_events`; `public_repo` is enough for public repositories.'
        - 'Fine-grained permissions: repository "Secret scanning alerts" (read).'

  - target: $.paths['/repos/{owner}/{repo}/secret-scanning/alerts'].get
    description: What a caller of secret-scanning/list-alerts-for-repo needs to know.
    update:
      description: >-
        One repository's alerts, newest first, for an administrator of it or of its organization. Each holds
        the leaked secret unless `hide_secret` is set. Setting `after` to an empty string pages by cursor.
      x-refsmith-notes:
        - 'Classic scopes: `repo` or `security_events`; `public_repo` is enough for public repositories.'
        - 'Fine-grained permissions: repository "Secret scanning alerts" (read).'

  - target: $.paths['/repos/{owner}/{repo}/secret-scanning/alerts/{alert_number}'].get
    description: What a caller of secret-scanning/get-alert needs to know.
    update:
      description: >-
        One alert, for an administrator of the repository or of its organization. It holds the leaked secret
        unless `hide_secret` is set.
      x-refsmith-notes:
        - 'Classic scopes: `repo` or `security_events`; `public_repo` is enough for public repositories.'
        - 'Fine-grained permissions: repository "Secret scanning alerts" (read).'

  - target: $.paths['/repos/{owner}/{repo}/secret-scanning/alerts/{alert_number}'].patch
    description: What a caller of secret-scanning/update-alert needs to know.
    update:
      description: >-
        Resolves, reopens or assigns an alert, as an administrator of the repository or of its organization.
        Set at least one of `state`, `assignee` and `validity`. Resolving needs a `resolution`. A null
        `assignee` unassigns the alert.
      x-refsmith-notes:
        - 'Classic scopes: `repo` or `security_events`; `public_repo` is enough for public repositories.'
        - 'Fine-grained permissions: repository "Secret scanning alerts" (write).'

  - target: $.paths['/repos/{owner}/{repo}/secret-scanning/alerts/{alert_number}/locations'].get
    description: What a caller of secret-scanning/list-locations-for-alert needs to know.
    update:
      description: >-
        Every place where an alert's secret was found, for an administrator of the repository or of its
        organization. A location's `type` names the variant of its `details`.
      x-refsmith-notes:
        - 'Classic scopes: `repo` or `security_events`; `public_repo` is enough for public repositories.'
        - 'Fine-grained permissions: repository "Secret scanning alerts" (read).'

  - target: $.paths.*[?@.tags[0] == 'secret-scanning' && match(@.operationId, 'secret-scanning/list-alerts-for-.*')]
    description: A list that leaves alerts out must say so.
    update:
      x-refsmith-notes:
        - >-
          Generic secrets, such as passwords and private keys, are left out unless `secret_type` names them. For
          all alerts, walk the list again with `secret_type(github::GENERIC_SECRET_TYPES)`.

  - target: $.components.parameters.secret-scanning-alert-secret-type
    description: The type does not show how the value is written.
    update:
      description: >-
        Secret types, joined by commas. Generic ones are listed only when they are named here, as
        `github::GENERIC_SECRET_TYPES` does.

  - target: $.components.parameters.secret-scanning-alert-resolution
    description: The type does not show how the value is written.
    update:
      description: Resolutions, joined by commas, such as `revoked,wont_fix`.

  - target: $.components.parameters.secret-scanning-alert-validity
    description: The type does not show how the value is written.
    update:
      description: Any of `active`, `inactive` and `unknown`, joined by commas.

  - target: $.components.parameters.secret-scanning-alert-hide-secret
    description: The type does not show how the value is written.
    update:
      description: Leaves the leaked secret out of the response.
