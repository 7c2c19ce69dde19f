# Examples that are themselves wrong, each as the suite prints it: operation or event, place, name.
# The suite fails if a listed one passes.

- reason: It shows one item where the operation gives a list or a page of them.
  examples:
    - actions/get-hosted-runners-github-owned-images-for-enterprise 200 default
    - actions/get-hosted-runners-github-owned-images-for-org 200 default
    - actions/get-hosted-runners-machine-specs-for-enterprise 200 default
    - actions/get-hosted-runners-machine-specs-for-org 200 default
    - actions/get-hosted-runners-partner-images-for-enterprise 200 default
    - actions/get-hosted-runners-partner-images-for-org 200 default
    - enterprise-team-organizations/get-assignments 200 default
    - projects/list-for-org 200 default
    - projects/list-for-user 200 default
    - projects/list-items-for-org 200 default
    - projects/list-items-for-user 200 default
    - projects/list-view-items-for-org 200 default
    - projects/list-view-items-for-user 200 default

- reason: It has a list where an object belongs.
  examples:
    - enterprise-admin/license-check 200 default
    - enterprise-admin/license-info 200 default
    - enterprise-apps/remove-repository-access-to-installation 422 default
    - orgs/list-attestations-bulk 200 default
    - repos/list-cache-info 200 default
    - repos/list-custom-deployment-rule-integrations 200 default
    - security-advisories/update-repository-advisory request update_vvrs
    - users/list-attestations-bulk 200 default

- reason: It belongs to another operation or media type.
  examples:
    - actions/list-custom-images-for-enterprise 200 default
    - actions/list-custom-images-for-org 200 default
    - activity/list-stargazers-for-repo 200 alternative-response-with-star-creation-timestamps
    - repos/create-tag-protection 201 default

- reason: It names its keys otherwise than the schema and the docs of the operation do.
  examples:
    - apps/list-installation-requests-for-authenticated-app 200 exampleKey1
    - enterprise-admin/create-audit-log-stream request default
    - enterprise-admin/list-vss 200 default
    - oidc/list-oidc-custom-property-inclusions-for-org 200 default
    - repos/create-enterprise-ruleset request default
    - repos/list-activities 200 default
    - repos/update-enterprise-ruleset request default

- reason: Its second repository has `login` where its first has `name`.
  examples:
    - enterprise-apps/grant-repository-access-to-installation 200 default
    - enterprise-apps/installable-organization-accessible-repositories 200 default
    - enterprise-apps/organization-installation-repositories 200 default
    - enterprise-apps/remove-repository-access-to-installation 200 default

- reason: It puts an id in quotes.
  examples:
    - codespaces/set-repositories-for-secret-for-authenticated-user request default
    - teams/external-idp-group-info-for-org 200 default
    - teams/link-external-idp-group-to-team-for-org 200 default
    - teams/list-external-idp-groups-for-org 200 default
    - teams/list-linked-external-idp-groups-to-team-for-org 200 default

- reason: It has a number or a flag for a text, such as a fingerprint or a variable's value.
  examples:
    - actions/list-org-variables 200 default
    - agents/list-org-variables 200 default
    - dependabot/repository-access-for-enterprise 200 default
    - dependabot/repository-access-for-org 200 default
    - meta/get 200 default

- reason: It has a slip or a placeholder, such as "trues", "" or "...", for a flag or an object.
  examples:
    - enterprise-admin/get-consumed-licenses 200 default
    - repos/get-all-environments 200 default
    - search/issues-and-pull-requests 200 lexical-fallback

- reason: It has an object for the `message` that is a text in every other error.
  examples:
    - orgs/set-cluster-deployment-records 403 insufficient_repo_permissions
    - orgs/set-cluster-deployment-records 404 not_found

- reason: It sends options in the form in which they are received.
  examples:
    - projects/add-field-for-org request single_select_field
    - projects/add-field-for-user request single_select_field

- reason: It shows a `closed` event with the label of a `labeled` one.
  examples:
    - issues/list-events 200 default

- reason: Its user is cut short, and its `secret` is an object that no description has.
  examples:
    - secret-scanning/list-alerts-for-repo 200 on-page

- reason: It is an old recording, without a field that every description requires, such as `node_id`.
  examples:
    - check_run webhook rerequested-7
    - check_run webhook rerequested-8
    - installation webhook created-1
    - installation webhook created-2
    - installation webhook deleted-0
    - installation webhook deleted-3
    - installation_repositories webhook added-0
    - installation_repositories webhook added-1
    - installation_repositories webhook removed-2
    - marketplace_purchase webhook cancelled-1
    - marketplace_purchase webhook changed-2
    - marketplace_purchase webhook purchased-0
    - marketplace_purchase webhook purchased-3
    - pull_request webhook opened-0
    - repository_vulnerability_alert webhook create-0
