overlay: 1.0.0
info: {title: What GitHub takes that its description does not say, version: "1"}
actions:
  - target: $.components.parameters.created
    description: It is declared as one time, and is a search.
    update:
      x-refsmith-matching: >-
        A date or a time in GitHub's search syntax, such as `2026-01-01..2026-02-01`, `>=2026-01-01` or
        `<2026-01-01T12:00:00Z`.

  - target: $.components.parameters[?@.in == 'query' && @.schema.format == 'date-time']
    description: GitHub documents times in a query with whole seconds, and a clock's time has a fraction.
    update: {x-refsmith-whole-seconds: true}
  - target: $.paths.*.*.parameters[?@.in == 'query' && @.schema.format == 'date-time']
    description: The same holds for the parameters that an operation declares itself.
    update: {x-refsmith-whole-seconds: true}

  - target: >-
      $.paths.*[?@.operationId == 'repos/update-repo-ruleset'
      || @.operationId == 'repos/update-org-ruleset'
      || @.operationId == 'repos/update-enterprise-ruleset'
      || @.operationId == 'activity/mark-repo-notifications-as-read'
      || @.operationId == 'activity/set-thread-subscription'
      || @.operationId == 'activity/set-repo-subscription'
      || @.operationId == 'actions/set-allowed-actions-organization'
      || @.operationId == 'actions/set-allowed-actions-repository'
      || @.operationId == 'actions/set-github-actions-default-workflow-permissions-organization'
      || @.operationId == 'orgs/set-membership-for-user'
      || @.operationId == 'teams/add-or-update-membership-for-user-in-org'
      || @.operationId == 'teams/add-or-update-membership-for-user-legacy']
    description: >-
      The body of these PUTs is an object that cannot be null, and GitHub reads no body as null. The others are
      documented with no body, or have no meaning with an empty object.
    update:
      x-refsmith-labels: [needs-object]
      x-refsmith-notes:
        - If no body is set, `{}` is sent.

  - target: >-
      $.paths['/repos/{owner}/{repo}/branches/{branch}/protection'].put.requestBody.content.*.schema
      .properties.required_status_checks.properties.contexts
    description: Recorded requests have `checks` in its place, and succeed.
    update:
      x-refsmith-omissible: true
      description: Replaced by `checks`. To send those alone, call `without_contexts`.

  - target: >-
      $.paths['/repos/{owner}/{repo}/pulls/{pull_number}/comments'].post.requestBody.content.*.schema
      .properties['commit_id', 'path']
    description: A reply needs only `body` and `in_reply_to`, and recorded ones have no more.
    update: {x-refsmith-omissible: true}

  - target: >-
      $.paths.*[?@.operationId == 'teams/update-legacy'
      || @.operationId == 'actions/update-self-hosted-runner-group-for-org']
      .requestBody.content.*.schema.properties.name
    description: An update need not rename. The twins of these operations, on other routes, do not require it.
    update: {x-refsmith-omissible: true}

  - target: >-
      $.paths['/repos/{owner}/{repo}/issues/{issue_number}/labels', '/user/emails',
      '/repos/{owner}/{repo}/branches/{branch}/protection/required_status_checks/contexts']
      .*.requestBody.content.*.schema.oneOf.*.properties['labels', 'emails', 'contexts']
    description: GitHub takes the list without the object around it, and other clients send it so.
    update: {x-refsmith-bare: true}
  - target: >-
      $.paths['/repos/{owner}/{repo}/branches/{branch}/protection/restrictions/apps',
      '/repos/{owner}/{repo}/branches/{branch}/protection/restrictions/teams',
      '/repos/{owner}/{repo}/branches/{branch}/protection/restrictions/users']
      .*.requestBody.content.*.schema..properties['apps', 'teams', 'users']
    description: The same holds for those who may push to a branch.
    update: {x-refsmith-bare: true}
