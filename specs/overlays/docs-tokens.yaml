overlay: 1.0.0
info: {title: Documentation of fine-grained tokens, version: "1"}
actions:
  - target: $.paths['/orgs/{org}/personal-access-token-requests'].get
    description: What a caller of orgs/list-pat-grant-requests needs to know.
    update:
      description: Members' fine-grained tokens that wait for approval to reach the organization.
      x-refsmith-notes:
        - 'GitHub Apps only: use an installation token or a user access token.'
        - 'Fine-grained permissions: organization "Personal access token requests" (read).'

  - target: $.paths['/orgs/{org}/personal-access-token-requests'].post
    description: What a caller of orgs/review-pat-grant-requests-in-bulk needs to know.
    update:
      description: Approves or denies from 1 to 100 waiting requests. The work goes on after the 202.
      x-refsmith-notes:
        - 'GitHub Apps only: use an installation token or a user access token.'
        - 'Fine-grained permissions: organization "Personal access token requests" (write).'

  - target: $.paths['/orgs/{org}/personal-access-token-requests/{pat_request_id}'].post
    description: What a caller of orgs/review-pat-grant-request needs to know.
    update:
      description: Approves or denies one waiting request. A `reason` may have 1,024 characters.
      x-refsmith-notes:
        - 'GitHub Apps only: use an installation token or a user access token.'
        - 'Fine-grained permissions: organization "Personal access token requests" (write).'

  - target: $.paths['/orgs/{org}/personal-access-token-requests/{pat_request_id}/repositories'].get
    description: What a caller of orgs/list-pat-grant-request-repositories needs to know.
    update:
      description: The repositories that a waiting request asks for.
      x-refsmith-notes:
        - 'GitHub Apps only: use an installation token or a user access token.'
        - 'Fine-grained permissions: organization "Personal access token requests" (read).'

  - target: $.paths['/orgs/{org}/personal-access-tokens'].get
    description: What a caller of orgs/list-pat-grants needs to know.
    update:
      description: Members' fine-grained tokens that may reach the organization.
      x-refsmith-notes:
        - 'GitHub Apps only: use an installation token or a user access token.'
        - 'Fine-grained permissions: organization "Personal access tokens" (read).'

  - target: $.paths['/orgs/{org}/personal-access-tokens'].post
    description: What a caller of orgs/update-pat-accesses needs to know.
    update:
      description: >-
        Revokes the access of from 1 to 100 tokens, each named by its grant's `id`, not its `token_id`. The
        work goes on after the 202.
      x-refsmith-notes:
        - 'GitHub Apps only: use an installation token or a user access token.'
        - 'Fine-grained permissions: organization "Personal access tokens" (write).'

  - target: $.paths['/orgs/{org}/personal-access-tokens/{pat_id}'].post
    description: What a caller of orgs/update-pat-access needs to know.
    update:
      description: Revokes one token's access. `pat_id` is the grant's `id`, not its `token_id`.
      x-refsmith-notes:
        - 'GitHub Apps only: use an installation token or a user access token.'
        - 'Fine-grained permissions: organization "Personal access tokens" (write).'

  - target: $.paths['/orgs/{org}/personal-access-tokens/{pat_id}/repositories'].get
    description: What a caller of orgs/list-pat-grant-repositories needs to know.
    update:
      description: The repositories that an approved token may reach.
      x-refsmith-notes:
        - 'GitHub Apps only: use an installation token or a user access token.'
        - 'Fine-grained permissions: organization "Personal access tokens" (read).'

  - target: $.components.parameters.personal-access-token-owner
    description: The type does not show what is matched.
    update:
      description: Only tokens of these logins, 10 at most.

  - target: $.components.parameters.personal-access-token-token-id
    description: The type does not show what is matched.
    update:
      description: Only tokens with these ids, 50 at most.
