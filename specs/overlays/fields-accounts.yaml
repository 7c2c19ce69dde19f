overlay: 1.0.0
info: {title: "Fields of users, teams and Apps", version: "1"}
# Each action is for the fields that all of its schemas have.
actions:
  - target: >-
      $.components.schemas['simple-user', 'public-user', 'private-user', 'collaborator', 'webhook-user',
      'team-member'].properties
    description: What the names do not say.
    update:
      login:
        description: >-
          The name in URLs and mentions. It can be changed, and then taken by another account; `id` cannot.
      id: {description: Stays the same when the login changes.}
      name: {description: "The display name, if the account has set one."}
      gravatar_id: {description: "Left over from an old feature, and empty."}
      url: {description: Its address in the API.}
      html_url: {description: Its profile page.}
      following_url: {description: "A URI template, with `{/other_user}`."}
      gists_url: {description: "A URI template, with `{/gist_id}`."}
      starred_url: {description: "A URI template, with `{/owner}{/repo}`."}
      events_url: {description: "A URI template, with `{/privacy}`."}
      subscriptions_url: {description: Lists the repositories that it watches.}
      type:
        description: >-
          Such as `User`, `Organization` or `Bot`. An App acts as a `Bot`, whose login ends in `[bot]`.
      site_admin:
        description: >-
          An administrator of the whole server, which on github.com means GitHub's staff. It says nothing of any
          organization.
      user_view_type: {description: "`public` or `private`: which of the two views of the account this is."}

  - target: >-
      $.components.schemas['simple-user', 'public-user', 'private-user', 'collaborator', 'webhook-user',
      'team-member', 'team', 'team-simple', 'team-full', 'integration', 'enterprise'].properties
    description: What the names do not say.
    update:
      node_id: {description: Its id in the GraphQL API.}

  - target: $.components.schemas['public-user', 'private-user'].properties
    description: What the names do not say.
    update:
      email: {description: The address that the profile shows. `None` unless the user has made one public.}
      blog: {description: "The profile's link, as typed. It may be empty, or have no scheme."}
      company: {description: "Free text, which nobody has checked."}
      location: {description: Free text.}
      hireable: {description: Whether the profile says that they are looking for work.}
      twitter_username: {description: Without the `@`.}
      public_repos: {description: How many public repositories it owns.}
      followers: {description: How many accounts follow it.}
      following: {description: How many accounts it follows.}
      owned_private_repos: {description: How many private repositories it owns.}
      disk_usage: {description: In kilobytes.}
      collaborators: {description: How many people have access to its private repositories.}

  - target: $.components.schemas.private-user.properties
    description: What the names do not say.
    update:
      two_factor_authentication: {description: Whether it is turned on for the account.}
      ldap_dn: {description: "Its distinguished name, on an Enterprise Server that uses LDAP."}

  - target: $.components.schemas['private-user', 'public-user', 'organization-full'].properties.plan.properties
    description: What the names do not say.
    update:
      name: {description: Such as `free`.}
      private_repos: {description: How many the plan allows.}

  - target: $.components.schemas.organization-full.properties.plan.properties
    description: What the names do not say.
    update:
      seats: {description: How many licences are paid for.}
      filled_seats: {description: How many licences are in use.}

  - target: $.components.schemas['team', 'team-simple', 'team-full'].properties
    description: What the names do not say.
    update:
      slug:
        description: >-
          The name as URLs have it, which the team operations take. It changes when the team is renamed.
      privacy:
        description: >-
          `closed` is visible to the whole organization, and `secret` only to its members and the owners.
      notification_setting: {description: Whether a mention of the team notifies its members.}
      permission:
        description: >-
          In a list of a repository's teams, its role there. Elsewhere, the role that it gets by default on a
          repository that is added to it.
      members_url: {description: "A URI template, with `{/member}`."}
      type: {description: Whether an organization or an enterprise owns it.}

  - target: $.components.schemas.team.properties
    description: What the names do not say.
    update:
      permissions: {description: What it may do in the repository whose teams were listed.}
      access_source: {description: "In a list of a repository's teams, where its access comes from."}

  - target: $.components.schemas['team', 'team-full'].properties
    description: What the names do not say.
    update:
      parent: {description: "The team that it is nested in, whose access it inherits."}

  - target: $.components.schemas['team-simple', 'team-full'].properties
    description: What the names do not say.
    update:
      ldap_dn: {description: The LDAP group that Enterprise Server keeps it in step with.}

  - target: $.components.schemas.integration.properties
    description: What the names do not say.
    update:
      id: {description: "The App's id, not an installation's."}
      slug: {description: "The name as URLs have it. The App's bot has the login `SLUG[bot]`."}
      client_id: {description: Names the App in OAuth and in its JWT. It is not a secret.}
      external_url: {description: The App's own site.}
      permissions: {description: What it asks for. An installation may have accepted less.}
      events: {description: The webhook events that it subscribes to.}
      installations_count: {description: Given only to the App itself.}

  - target: $.components.schemas.enterprise.properties
    description: What the names do not say.
    update:
      slug: {description: "The name as URLs have it, which the enterprise operations take."}

  - target: $.components.schemas.installation.properties
    description: What the names do not say.
    update:
      id: {description: "What `App::installation` and `Client::installation` take."}
      account: {description: "The user, organization or enterprise that the App is installed on."}
      repository_selection: {description: "`all` covers repositories that are made later too."}
      repositories_url: {description: "Lists the repositories that it reaches, to one of its own tokens."}
      html_url: {description: Its settings page.}
      client_id: {description: The App's.}
      target_id: {description: The id of `account`.}
      target_type: {description: "The kind of `account`, such as `Organization` or `User`."}
      permissions: {description: "What the account has granted, which may be less than the App asks for."}
      events: {description: The webhook events that it is sent.}
      single_file_name: {description: The file that the `single_file` permission covers.}
      single_file_paths: {description: All the files that the `single_file` permission covers.}
      suspended_at: {description: "While it is suspended, it gets no tokens and no webhooks."}

  - target: $.components.schemas.app-permissions.properties
    description: What the names do not say.
    update:
      actions:
        description: >-
          Workflow runs, with their logs and artifacts. Changing a workflow's file takes `workflows`.
      administration: {description: "A repository's settings, its collaborators and teams, and deleting it."}
      checks: {description: Check runs and check suites.}
      contents: {description: "The code itself: Git access, files, branches and releases."}
      issues: {description: "Also covers labels, milestones and comments."}
      metadata: {description: Basic facts of a repository. Every App with access to repositories has it.}
      repository_hooks: {description: A repository's webhooks.}
      organization_hooks: {description: The organization's webhooks.}
      secrets: {description: A repository's secrets for Actions. Their values can never be read.}
      organization_secrets: {description: The organization's secrets for Actions. Their values can never be read.}
      security_events: {description: Code scanning's alerts and analyses.}
      single_file: {description: Only the paths that the App names.}
      statuses: {description: "The statuses of commits, as distinct from `checks`."}
      vulnerability_alerts: {description: Dependabot's alerts.}
      workflows: {description: "Changing the files in `.github/workflows`, which `contents` alone does not allow."}
      members: {description: The organization's members and teams.}
      organization_administration: {description: The organization's settings.}
      organization_custom_roles: {description: The custom roles for repositories.}
      organization_custom_org_roles: {description: The custom roles for the organization itself.}
      organization_custom_properties:
        description: >-
          The custom properties that the organization defines for its repositories.
      custom_properties_for_organizations: {description: The custom properties of the organization itself.}
      repository_custom_properties: {description: A repository's values for custom properties.}
      organization_personal_access_tokens: {description: Members' fine-grained tokens that have access.}
      organization_personal_access_token_requests:
        description: >-
          Members' fine-grained tokens that wait for approval.
      email_addresses: {description: Of the user who authorized the App.}
      followers: {description: Of the user who authorized the App.}
      git_ssh_keys: {description: Of the user who authorized the App.}
      gpg_keys: {description: Of the user who authorized the App.}
      profile: {description: Of the user who authorized the App.}
      starring: {description: Of the user who authorized the App.}
