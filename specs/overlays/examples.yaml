overlay: 1.0.0
info: {title: Fields that examples and recorded webhooks leave out, version: "1"}
# The conformance suite `examples` fails when no example shows one of these any more.
actions:
  - target: $.components.schemas.actions-hosted-runner.required[?@ == 'image_details']
    description: Examples of hosted runners have `image` in its place.
    remove: true

  - target: $.components.schemas.actions-hosted-runner-custom-image-version.required[?@ == 'state_details']
    description: An image that is ready has no details of its state.
    remove: true

  - target: $.components.schemas.authorization.required[?@ == 'expires_at']
    description: Enterprise Server's tokens are shown with no expiry.
    remove: true

  - target: $.components.schemas.budget.required[?@ == 'budget_product_sku']
    description: A budget is shown with a list of products in its place.
    remove: true

  - target: $.components.schemas.campaign-summary.required[?@ == 'contact_link']
    description: A campaign is shown with no link.
    remove: true

  - target: >-
      $.components.schemas.code-scanning-variant-analysis-repository
      .required[?@ == 'stargazers_count' || @ == 'updated_at']
    description: A repository in a variant analysis is shown in a shorter form.
    remove: true

  - target: $.components.schemas.codespace.required[?@ == 'pulls_url']
    description: Codespaces are shown without it.
    remove: true

  - target: $.components.schemas.codespace-machine.required[?@ == 'prebuild_availability']
    description: Most machines are shown without it.
    remove: true

  - target: $.components.schemas.codespaces-secret.required[?@ == 'selected_repositories_url']
    description: A secret that all repositories share has no selection to link to.
    remove: true

  - target: $.components.schemas.copilot-space.required[?@ == 'base_role']
    description: Lists of spaces are shown without it.
    remove: true

  - target: $.components.schemas.copilot-space-collaborator.anyOf[1].required[?@ == 'type']
    description: A team is shown with `actor_type` alone.
    remove: true

  - target: $.components.schemas.delete-budget.required[?@ == 'id']
    description: The answer is shown with `budget_id` in its place.
    remove: true

  - target: >-
      $.components.schemas.dependabot-alert.required[?match(@, 'dismissed_.*|fixed_at')]
    description: Enterprise Server shows an alert without the fields of a state that it is not in.
    remove: true

  - target: $.components.schemas.diff-entry.required[?@ == 'sha' || @ == 'contents_url']
    description: The files of a commit are shown without them.
    remove: true

  - target: $.components.schemas.full-repository.required[?@ == 'has_discussions' || @ == 'language']
    description: Repositories are shown without them.
    remove: true

  - target: $.components.schemas.repository.required[?@ == 'language']
    description: The parent of a fork is shown without it.
    remove: true

  - target: $.components.schemas.group-response.properties.members.items.required[?@ == '$ref']
    description: SCIM lets a member come with no link.
    remove: true

  - target: >-
      $.components.schemas.migration
      .required[?@ == 'exclude_git_data' || @ == 'exclude_metadata' || @ == 'org_metadata_only']
    description: Migrations are shown without these options.
    remove: true

  - target: $.components.schemas.oidc-custom-property-inclusion.required[?@ == 'inclusion_source']
    description: A new inclusion is shown with its name alone.
    remove: true

  - target: >-
      $.components.schemas.organization-create-issue-field.properties.options.items
      .required[?@ == 'priority']
    description: Options are shown being created with no priority.
    remove: true

  - target: $.components.schemas.projects-v2-iteration-settings.required[?@ == 'completed']
    description: The iterations of a new field are shown without it.
    remove: true

  - target: $.components.schemas.protected-branch-required-status-check.required[?@ == 'checks']
    description: Protection is shown with the older `contexts` alone.
    remove: true

  - target: $.components.schemas.status-check-policy.required[?@ == 'checks']
    description: Protection is shown with the older `contexts` alone.
    remove: true

  - target: $.components.schemas.scim-enterprise-user-response.allOf[1].required[?@ == 'meta']
    description: A listed user is shown without it.
    remove: true

  - target: $.components.schemas.team-organization.required[?@ == 'updated_at']
    description: Enterprise Server shows a team's organization without it.
    remove: true

  - target: $.components.schemas.team-role-assignment.required[?@ == 'type']
    description: A team with a role is shown without it.
    remove: true

  - target: $.components.schemas.validation-error.required[?@ == 'documentation_url']
    description: Not every refusal links to the documentation.
    remove: true

  - target: $.components.schemas.repository-advisory.properties.identifiers.items.properties.value
    description: A report that has no CVE yet is shown with a null one.
    update: {nullable: true}

  - target: $.components.schemas.enterprise-organization-installation.required[?@ == 'client_id']
    description: Listed installations are shown without it.
    remove: true

  - target: $.components.schemas.discussion.required[?@ == 'state_reason']
    description: Recorded deliveries lack it.
    remove: true

  - target: $.components.schemas.repository-webhooks.required[?@ == 'disabled']
    description: Recorded deliveries lack it.
    remove: true

  - target: $.components.schemas.webhook-deployment-created.required[?match(@, 'workflow|workflow_run')]
    description: Recorded deliveries lack them.
    remove: true

  - target: $.components.schemas.webhook-deployment-workflow-run.required[?match(@, 'display_title|path')]
    description: Recorded deliveries lack them.
    remove: true

  - target: >-
      $.components.schemas.webhook-issue-comment
      .required[?match(@, 'performed_via_github_app|reactions')]
    description: Recorded deliveries lack them.
    remove: true

  - target: $.components.schemas.webhook-label.required[?@ == 'description']
    description: Recorded deliveries lack it.
    remove: true

  - target: >-
      $.components.schemas.webhook-pull-request-review-comment-created.properties.pull_request
      .required[?@ == 'active_lock_reason']
    description: Recorded deliveries lack it.
    remove: true

  - target: $.components.schemas.webhook-release.required[?match(@, 'immutable|updated_at')]
    description: Recorded deliveries lack them.
    remove: true

  - target: $.components.schemas.webhook-repository.required[?match(@, 'topics|visibility')]
    description: Recorded deliveries lack them.
    remove: true

  - target: >-
      $.components.schemas.webhook-review-comment
      .required[?match(@, 'line|original_line|original_start_line|reactions|side|start_line|start_side')]
    description: Recorded deliveries lack them.
    remove: true

  - target: >-
      $.components.schemas.webhook-simple-pull-request
      .required[?match(@, 'active_lock_reason|auto_merge|draft')]
    description: Recorded deliveries lack them.
    remove: true

  - target: >-
      $.components.schemas.webhook-workflow-job
      .required[?match(@, 'head_branch|run_attempt|workflow_name')]
    description: Recorded deliveries lack them.
    remove: true

  - target: $.components.schemas.webhook-workflow-run.required[?match(@, 'actor|path|triggering_actor')]
    description: Recorded deliveries lack them.
    remove: true

  - target: >-
      $.components.schemas.webhooks_changes_8.properties.tier.properties.from
      .required[?@ == 'is_one_time']
    description: Recorded deliveries lack it.
    remove: true

  - target: $.components.schemas.webhooks_comment.required[?@ == 'reactions']
    description: Recorded deliveries lack it.
    remove: true

  - target: $.components.schemas.webhooks_rule.required[?@ == 'lock_branch_enforcement_level']
    description: Recorded deliveries lack it.
    remove: true

  - target: $.components.schemas.webhooks_security_advisory.required[?@ == 'cwes']
    description: Recorded deliveries lack it.
    remove: true
