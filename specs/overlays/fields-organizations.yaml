overlay: 1.0.0
info: {title: "Fields of organizations, their audit log, their tokens and their rule suites", version: "1"}
# Each action is for the fields that all of its schemas have.
actions:
  - target: $.components.schemas['organization-full', 'organization-simple'].properties
    description: What the names do not say.
    update:
      login: {description: "The name in URLs, which operations take as `org`. It can be changed; `id` cannot."}
      id: {description: Stays the same when the organization is renamed.}
      node_id: {description: Its id in the GraphQL API.}
      url: {description: Its address in the API.}
      members_url: {description: "A URI template, with `{/member}`."}
      public_members_url: {description: "A URI template, with `{/member}`."}

  - target: $.components.schemas.organization-full.properties
    description: What the names do not say.
    update:
      html_url: {description: Its profile page.}
      is_verified: {description: Whether it has proved that it owns the domains in its profile.}
      public_repos: {description: How many public repositories it has.}
      total_private_repos: {description: "Like the organization's settings, it is shown to owners only."}
      disk_usage: {description: In kilobytes.}
      collaborators:
        description: >-
          How many people have access to its private repositories. GitHub may not count them where those are very
          many.
      default_repository_branch: {description: The name that a new repository's first branch gets.}
      two_factor_requirement_enabled:
        description: >-
          Whether members and outside collaborators must use two-factor authentication. `None` means that the caller
          may not see it.
      members_allowed_repository_creation_type:
        description: >-
          `all`, `private` or `none`. The `members_can_create_*_repositories` fields are more exact.
      members_can_delete_repositories:
        description: >-
          Whether members who administer a repository may delete or transfer it.
      members_can_change_repo_visibility: {description: Applies to members who administer the repository.}
      members_can_invite_outside_collaborators: {description: Applies to members who administer the repository.}
      members_can_delete_issues: {description: Applies to members who administer the repository.}
      display_commenter_full_name_setting_enabled:
        description: >-
          Whether comments in private repositories show their author's name beside the login.
      readers_can_create_discussions: {description: Whether read access is enough to start a discussion.}
      archived_at: {description: "`None` unless the organization is archived, and so read-only."}
      name: {description: "The display name, not the login."}
      blog: {description: The profile's link.}
      email: {description: The address that the profile shows to everyone.}
      billing_email: {description: Where receipts go. It is not public.}
      twitter_username: {description: Without the `@`.}
      has_organization_projects: {description: "Whether the feature is turned on, not whether there are any."}
      has_repository_projects: {description: Whether its repositories may turn the feature on.}
      default_repository_permission:
        description: >-
          What every member may do in every repository: `read`, `write`, `admin` or `none`. It does not reach
          outside collaborators.
      members_can_create_repositories: {description: Owners always can.}
      members_can_create_internal_repositories:
        description: >-
          Only an organization in an enterprise has internal repositories.
      members_can_create_pages: {description: Whether members may publish GitHub Pages sites.}
      members_can_create_public_pages: {description: Sites that anyone can visit.}
      members_can_create_private_pages: {description: Sites for those who can read the repository.}
      web_commit_signoff_required:
        description: >-
          Whether commits made in the browser get a `Signed-off-by` line, in every repository. It is not about
          signatures.
      advanced_security_enabled_for_new_repositories:
        description: >-
          GitHub is replacing this with code security configurations.
      dependabot_alerts_enabled_for_new_repositories:
        description: >-
          GitHub is replacing this with code security configurations.
      dependabot_security_updates_enabled_for_new_repositories:
        description: >-
          GitHub is replacing this with code security configurations.
      dependency_graph_enabled_for_new_repositories:
        description: >-
          GitHub is replacing this with code security configurations.
      secret_scanning_enabled_for_new_repositories:
        description: >-
          GitHub is replacing this with code security configurations.
      secret_scanning_push_protection_enabled_for_new_repositories:
        description: >-
          GitHub is replacing this with code security configurations.
      secret_scanning_validity_checks_enabled:
        description: >-
          GitHub is replacing this with code security configurations.
      secret_scanning_push_protection_custom_link_enabled: {description: API version 2026-03-10 does not have it.}
      secret_scanning_push_protection_custom_link:
        description: >-
          A page of the organization's own, which a refused push points to.
      deploy_keys_enabled_for_repositories: {description: "When false, the deploy keys that exist stop working too."}

  - target: $.paths['/orgs/{org}'].patch.requestBody.content.*.schema.properties
    description: What the names do not say.
    update:
      name: {description: "The display name, not the login."}
      blog: {description: The profile's link.}
      email: {description: The address that the profile shows to everyone.}
      billing_email: {description: Where receipts go. It is not public.}
      twitter_username: {description: Without the `@`.}
      has_organization_projects: {description: "Whether the feature is turned on, not whether there are any."}
      has_repository_projects: {description: Whether its repositories may turn the feature on.}
      default_repository_permission:
        description: >-
          What every member may do in every repository: `read`, `write`, `admin` or `none`. It does not reach
          outside collaborators.
      members_can_create_repositories: {description: Owners always can.}
      members_can_create_internal_repositories:
        description: >-
          Only an organization in an enterprise has internal repositories.
      members_can_create_pages: {description: Whether members may publish GitHub Pages sites.}
      members_can_create_public_pages: {description: Sites that anyone can visit.}
      members_can_create_private_pages: {description: Sites for those who can read the repository.}
      web_commit_signoff_required:
        description: >-
          Whether commits made in the browser get a `Signed-off-by` line, in every repository. It is not about
          signatures.
      advanced_security_enabled_for_new_repositories:
        description: >-
          GitHub is replacing this with code security configurations.
      dependabot_alerts_enabled_for_new_repositories:
        description: >-
          GitHub is replacing this with code security configurations.
      dependabot_security_updates_enabled_for_new_repositories:
        description: >-
          GitHub is replacing this with code security configurations.
      dependency_graph_enabled_for_new_repositories:
        description: >-
          GitHub is replacing this with code security configurations.
      secret_scanning_enabled_for_new_repositories:
        description: >-
          GitHub is replacing this with code security configurations.
      secret_scanning_push_protection_enabled_for_new_repositories:
        description: >-
          GitHub is replacing this with code security configurations.
      secret_scanning_validity_checks_enabled:
        description: >-
          GitHub is replacing this with code security configurations.
      secret_scanning_push_protection_custom_link_enabled: {description: API version 2026-03-10 does not have it.}
      secret_scanning_push_protection_custom_link:
        description: >-
          A page of the organization's own, which a refused push points to.
      deploy_keys_enabled_for_repositories: {description: "When false, the deploy keys that exist stop working too."}

  - target: $.paths['/orgs/{org}/outside_collaborators/{username}'].put.requestBody.content.*.schema.properties
    description: What the names do not say.
    update:
      async: {description: "Queues the work, and answers 202 without waiting for it."}

  - target: $.paths['/orgs/{org}/{security_product}/{enablement}'].post.requestBody.content.*.schema.properties
    description: What the names do not say.
    update:
      query_suite: {description: For CodeQL's default setup. Repositories that are set up already keep theirs.}

  - target: $.components.schemas.immutable-releases-organization-settings.properties
    description: What the names do not say.
    update:
      enforced_repositories: {description: Where a published release's tag and assets cannot be changed.}
      selected_repositories_url: {description: "Lists the repositories, when `enforced_repositories` is `selected`."}

  - target: $.paths['/orgs/{org}/settings/immutable-releases'].put.requestBody.content.*.schema.properties
    description: What the names do not say.
    update:
      enforced_repositories: {description: Where a published release's tag and assets cannot be changed.}
      selected_repository_ids: {description: Only with `enforced_repositories` set to `selected`.}

  - target: >-
      $.paths['/orgs/{org}/settings/immutable-releases/repositories'].put.requestBody.content.*.schema .properties
    description: What the names do not say.
    update:
      selected_repository_ids: {description: Replaces the whole selection.}

  - target: $.paths['/orgs/{org}/installations'].get.responses['200'].content.*.schema.properties
    description: What the names do not say.
    update:
      total_count: {description: Over all pages.}

  - target: >-
      $.paths['/orgs/{org}/settings/immutable-releases/repositories'].get.responses['200'].content.*.schema
      .properties
    description: What the names do not say.
    update:
      total_count: {description: Over all pages.}

  - target: >-
      $.paths['/orgs/{org}/attestations/{subject_digest}'].get.responses['200'].content.*.schema
      .properties.attestations.items.properties
    description: What the names do not say.
    update:
      bundle:
        description: >-
          The Sigstore bundle, which GitHub does not verify for you. If it is `None`, fetch `bundle_url`.
      bundle_url: {description: "A signed URL, for `Client::attestation_bundle`."}
      repository_id: {description: The repository that the attestation is stored in.}

  - target: >-
      $.paths['/orgs/{org}/attestations/{subject_digest}'].get.responses['200'].content.*.schema
      .properties.attestations.items.properties.bundle.properties
    description: What the names do not say.
    update:
      mediaType: {description: Names the version of Sigstore's bundle format.}
      verificationMaterial:
        description: >-
          What checks the signature: a certificate, with log entries or timestamps.
      dsseEnvelope: {description: "The signed in-toto statement, in Base64, with its signatures."}

  - target: $.components.schemas.audit-log-event.properties
    description: What the names do not say.
    update:
      action:
        description: >-
          `category.operation`, such as `org.add_member`. It decides which other fields are set, and those that are
          not declared are in `extra`.
      actor: {description: The login of whoever did it.}
      actor_location: {description: Where the actor's request came from.}
      user: {description: The login of whoever it was done to.}
      user_id: {description: "The id of `user`, not of `actor`."}
      org: {description: The organization's login.}
      repo: {description: "`owner/name`."}
      repository: {description: "`owner/name`, in the events that use this key and not `repo`, such as Git's."}
      business: {description: The enterprise's slug.}
      business_id: {description: The enterprise's id.}
      team: {description: "`organization/slug`."}
      blocked_user: {description: A login.}
      operation_type: {description: "The broad kind of action, such as `create`, `modify` or `remove`."}
      _document_id: {description: "Identifies the event, so it tells when one has been read twice."}
      active: {description: Whether a webhook is turned on.}
      active_was: {description: "`active` before the change."}
      config: {description: A webhook's settings.}
      config_was: {description: "`config` before the change."}
      events: {description: The events that a webhook is sent.}
      events_were: {description: "`events` before the change."}
      hook_id: {description: A webhook's id.}
      content_type: {description: The format of a webhook's deliveries.}
      fingerprint: {description: Of an SSH key.}
      read_only: {description: Whether a deploy key cannot push.}
      visibility: {description: "A repository's, after the action."}
      previous_visibility: {description: "A repository's, before the action."}
      transport_protocol:
        description: >-
          For Git's events, a number for the protocol that `transport_protocol_name` names.
      transport_protocol_name: {description: "For Git's events, such as `http` or `ssh`."}

  - target: $.components.schemas.credential-authorization.properties
    description: What the names do not say.
    update:
      login: {description: The member whose token or key it is.}
      credential_id: {description: "The id of this authorization, which `remove_saml_sso_authorization` takes."}
      token_last_eight: {description: "The end of the token, to recognize it by. `None` for an SSH key."}
      credential_authorized_at:
        description: >-
          When its owner authorized it for single sign-on, not when it was made.
      scopes: {description: A token's classic scopes.}
      fingerprint: {description: Only an SSH key has one.}
      credential_accessed_at: {description: Its last use. `None` if there has been none.}
      authorized_credential_id:
        description: >-
          The id of the token or key itself, which stays the same if it is authorized again.
      authorized_credential_title: {description: What its owner called an SSH key.}
      authorized_credential_note: {description: What its owner called a token.}
      authorized_credential_expires_at: {description: "`None` for an SSH key, and for a token that never expires."}

  - target: $.components.schemas.organization-programmatic-access-grant.properties
    description: What the names do not say.
    update:
      id: {description: "The id of the grant, which operations take as `pat_id`. It is not `token_id`."}
      access_granted_at: {description: "When the organization let the token in, not when it was made."}

  - target: $.components.schemas.organization-programmatic-access-grant-request.properties
    description: What the names do not say.
    update:
      id: {description: "The id of the request, which operations take as `pat_request_id`. It is not `token_id`."}
      reason: {description: Why the member says that they need it.}
      created_at: {description: When access was asked for.}

  - target: >-
      $.components.schemas['organization-programmatic-access-grant',
      'organization-programmatic-access-grant-request'].properties
    description: What the names do not say.
    update:
      owner: {description: The member whose token it is.}
      repository_selection:
        description: >-
          Which of the organization's repositories it covers. For `subset`, `repositories_url` lists them.
      repositories_url: {description: Of use only when `repository_selection` is `subset`.}
      token_id: {description: "The id of the token itself, as the audit log has it."}
      token_name: {description: What its owner called it.}
      token_expires_at: {description: "`None` if it never expires."}
      token_last_used_at: {description: "`None` if it has not been used."}

  - target: >-
      $.components.schemas['organization-programmatic-access-grant',
      'organization-programmatic-access-grant-request'].properties.permissions.properties
    description: What the names do not say.
    update:
      organization: {description: "The level of each permission by its name, such as `members` to `read`."}
      repository: {description: "The level of each permission by its name, such as `contents` to `write`."}
      other: {description: The permissions that belong to neither kind.}

  - target: $.paths['/orgs/{org}/personal-access-token-requests'].post.requestBody.content.*.schema.properties
    description: What the names do not say.
    update:
      pat_request_ids: {description: "From 1 to 100, each the `id` of a request."}
      reason: {description: "At most 1,024 characters."}

  - target: >-
      $.paths['/orgs/{org}/personal-access-token-requests/{pat_request_id}'].post.requestBody.content.*.schema
      .properties
    description: What the names do not say.
    update:
      reason: {description: "At most 1,024 characters."}

  - target: $.paths['/orgs/{org}/personal-access-tokens'].post.requestBody.content.*.schema.properties
    description: What the names do not say.
    update:
      pat_ids: {description: "From 1 to 100, each the `id` of a grant and not its `token_id`."}
      action: {description: Revoking ends the token's access to this organization. It does not delete the token.}

  - target: $.paths['/orgs/{org}/personal-access-tokens/{pat_id}'].post.requestBody.content.*.schema.properties
    description: What the names do not say.
    update:
      action: {description: Revoking ends the token's access to this organization. It does not delete the token.}

  - target: $.components.schemas.rule-suite.properties
    description: What the names do not say.
    update:
      id: {description: What the operations for one suite take as `rule_suite_id`.}
      actor_id: {description: The account that pushed.}
      actor_name: {description: The login of the account that pushed.}
      before_sha: {description: Where the ref pointed before the push.}
      after_sha: {description: Where the push was to move the ref.}
      ref: {description: "In full, such as `refs/heads/main`."}
      repository_name: {description: Without the owner.}
      result:
        description: >-
          What happened, by the active rules alone. `bypass` means that a rule failed and the actor was let past it.
      evaluation_result:
        description: >-
          What would have happened if the rules that are only being evaluated were active too.
      rule_evaluations: {description: One for each rule that applied.}

  - target: $.components.schemas.rule-suites.items.properties
    description: What the names do not say.
    update:
      id: {description: What the operations for one suite take as `rule_suite_id`.}
      actor_id: {description: The account that pushed.}
      actor_name: {description: The login of the account that pushed.}
      before_sha: {description: Where the ref pointed before the push.}
      after_sha: {description: Where the push was to move the ref.}
      ref: {description: "In full, such as `refs/heads/main`."}
      repository_name: {description: Without the owner.}
      result:
        description: >-
          What happened, by the active rules alone. `bypass` means that a rule failed and the actor was let past it.
      evaluation_result:
        description: >-
          What would have happened if the rules that are only being evaluated were active too.

  - target: $.components.schemas.rule-suite.properties.rule_evaluations.items.properties
    description: What the names do not say.
    update:
      rule_source: {description: The ruleset or other protection that the rule belongs to.}
      enforcement: {description: Only an `active` rule can refuse a push.}
      rule_type: {description: "The rule's `type`, such as `pull_request`."}
      details: {description: Why it failed. `None` if it passed.}

  - target: $.components.schemas.rule-suite.properties.rule_evaluations.items.properties.rule_source.properties
    description: What the names do not say.
    update:
      type: {description: Such as `ruleset` or `protected_branch`.}

  - target: $.components.schemas['basic-error', 'validation-error', 'validation-error-simple'].properties
    description: What the names do not say.
    update:
      message: {description: "For people. Its wording can change, so branch on the status."}
      documentation_url: {description: The page of GitHub's reference that bears on the failure.}

  - target: $.components.schemas.basic-error.properties
    description: What the names do not say.
    update:
      status: {description: "The HTTP status, as text."}

  - target: $.components.schemas.validation-error.properties.errors.items.properties
    description: What the names do not say.
    update:
      resource: {description: "The kind of thing that was sent, such as `Issue`."}
      field: {description: The field at fault.}
      code: {description: "Such as `missing_field`, `invalid` or `already_exists`. For `custom`, read `message`."}
      value: {description: "What was rejected, which may be a secret."}
