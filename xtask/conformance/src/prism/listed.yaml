# Objections that are no fault of the client. The suite fails when an operation or an objection
# that is listed here is no longer met.

- kind: overruled
  reason: GitHub's guide writes a list in a query as `name[]=a&name[]=b`.
  case: every parameter
  objections:
    - "[]`"
    - lacks `creator_id`
    - lacks `exclude`
    - lacks `owner`
    - lacks `sort`
    - lacks `token_id`
  operations:
    - agent-tasks/list-tasks-for-repo
    - api-insights/get-route-stats-by-actor
    - api-insights/get-subject-stats
    - api-insights/get-user-stats
    - migrations/get-status-for-authenticated-user
    - migrations/get-status-for-org
    - migrations/list-for-org
    - orgs/list-pat-grant-requests
    - orgs/list-pat-grants

- kind: overruled
  reason: A Git reference spans several segments of the path, which OpenAPI cannot say.
  case: every parameter
  objections: [no path matched]
  operations: [git/delete-ref, git/get-ref, git/list-matching-refs, git/update-ref]

- kind: overruled
  reason: The documented way to delete a gist's file is to set it to null.
  case: example deleteFile
  objections: [files.hello.py must be object]
  operations: [gists/update]

- kind: overruled
  reason: A SCIM patch carries the attribute's own type, and the schema allows only a string.
  case: example
  objections: [Operations.0.value must be string]
  operations:
    - enterprise-admin/update-attribute-for-enterprise-group
    - enterprise-admin/update-attribute-for-enterprise-user

- kind: wrong-example
  reason: Its settings have the keys of no vendor.
  case: example default
  objections: [property vendor_specific must]
  operations: [enterprise-admin/create-audit-log-stream, enterprise-admin/update-audit-log-stream]

- kind: wrong-example
  reason: An enterprise's ruleset must pick organizations and repositories, and it picks neither.
  case: example default
  objections: [property conditions must]
  operations: [repos/create-enterprise-ruleset, repos/update-enterprise-ruleset]

- kind: wrong-example
  reason: Its options lack their priority.
  case: example default
  objections: [required property 'priority']
  operations: [orgs/create-issue-field]

- kind: wrong-example
  reason: Its options have objects for names, as a response's do, so it fits no branch.
  case: example single_select_field
  objections: [Request body]
  operations: [projects/add-field-for-org, projects/add-field-for-user]

- kind: wrong-example
  reason: Its key does not start with the key's type.
  case: example default
  objections: [key must match pattern]
  operations:
    - users/create-public-ssh-key-for-authenticated-user
    - users/create-ssh-signing-key-for-authenticated-user

- kind: wrong-example
  reason: A value has the wrong JSON type, so the client's types cannot hold it and nothing is sent.
  case: example
  objections: [does not fit its type]
  operations:
    - codespaces/set-repositories-for-secret-for-authenticated-user
    - markdown/render-raw
    - security-advisories/update-repository-advisory

- kind: unchecked
  reason: Two branches of its `oneOf` require nothing, so `{}` matches both.
  case: every parameter
  objections: [exactly one schema in oneOf]
  operations: [issues/set-labels]

- kind: unchecked
  reason: The schema has `nullable` with no `type`, and Prism then lets any body through.
  case: damaged
  objections: [a damaged copy was accepted]
  operations:
    - dependency-graph/create-repository-snapshot
    - enterprise-admin/custom-properties-for-orgs-create-or-update-enterprise-definition
    - enterprise-admin/custom-properties-for-orgs-create-or-update-enterprise-definitions
    - enterprise-admin/custom-properties-for-orgs-create-or-update-enterprise-values
    - enterprise-admin/custom-properties-for-repos-create-or-update-enterprise-definition
    - enterprise-admin/custom-properties-for-repos-create-or-update-enterprise-definitions
    - issues/create
    - issues/update
    - orgs/custom-properties-for-orgs-create-or-update-organization-values
    - orgs/custom-properties-for-repos-create-or-update-organization-definition
    - orgs/custom-properties-for-repos-create-or-update-organization-definitions
    - orgs/custom-properties-for-repos-create-or-update-organization-values
    - orgs/external-properties-for-repos-create-or-update-organization-values
    - projects/update-item-for-org
    - projects/update-item-for-user
    - repos/custom-properties-for-repos-create-or-update-repository-values

- kind: unchecked
  reason: The schema says nothing of the values that the sample has, so no damage breaks it.
  case: damaged
  objections: [a damaged copy was accepted]
  operations:
    - codespaces/create-with-pr-for-authenticated-user
    - enterprise-admin/set-manage-settings
    - orgs/enable-or-disable-security-product-on-all-org-repos
