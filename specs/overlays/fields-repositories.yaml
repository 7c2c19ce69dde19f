overlay: 1.0.0
info: {title: Fields of repositories, version: "1"}
# Each action is for the fields that all of its schemas have.
actions:
  - target: >-
      $.components.schemas['full-repository', 'repository', 'minimal-repository', 'simple-repository',
      'team-repository', 'repo-search-result-item', 'repository-webhooks', 'webhook-repository',
      'webhook-repository-lite'].properties
    description: What the names do not say.
    update:
      id: {description: Stays the same when the repository is renamed or transferred.}
      name: {description: Without the owner.}
      full_name: {description: "`owner/name`."}
      owner: {description: "A user or an organization: `type` says which."}
      private: {description: True for an internal repository too. `visibility` tells the two apart.}
      fork: {description: Whether this repository is itself a fork.}
      url: {description: Its address in the API.}
      html_url: {description: Its web page.}
      archive_url: {description: "A URI template, with `{archive_format}{/ref}`."}
      assignees_url: {description: "A URI template, with `{/user}`."}
      blobs_url: {description: "A URI template, with `{/sha}`."}
      branches_url: {description: "A URI template, with `{/branch}`."}
      collaborators_url: {description: "A URI template, with `{/collaborator}`."}
      comments_url: {description: "Comments on commits. A URI template, with `{/number}`."}
      commits_url: {description: "A URI template, with `{/sha}`."}
      compare_url: {description: "A URI template, with `{base}...{head}`."}
      contents_url: {description: "A URI template, with `{+path}`."}
      git_commits_url: {description: "A URI template, with `{/sha}`."}
      git_refs_url: {description: "A URI template, with `{/sha}`."}
      git_tags_url: {description: "A URI template, with `{/sha}`."}
      issue_comment_url: {description: "A URI template, with `{/number}`."}
      issue_events_url: {description: "A URI template, with `{/number}`."}
      issues_url: {description: "A URI template, with `{/number}`."}
      keys_url: {description: "Deploy keys. A URI template, with `{/key_id}`."}
      labels_url: {description: "A URI template, with `{/name}`."}
      milestones_url: {description: "A URI template, with `{/number}`."}
      notifications_url: {description: "A URI template, with `{?since,all,participating}`."}
      pulls_url: {description: "A URI template, with `{/number}`."}
      releases_url: {description: "A URI template, with `{/id}`."}
      statuses_url: {description: "A URI template, with `{sha}`."}
      trees_url: {description: "A URI template, with `{/sha}`."}
      subscribers_url: {description: Lists those who watch it.}
      subscription_url: {description: Says whether the caller watches it.}

  - target: >-
      $.components.schemas['full-repository', 'repository', 'minimal-repository', 'simple-repository',
      'team-repository', 'repo-search-result-item', 'repository-webhooks', 'webhook-repository',
      'webhook-repository-lite', 'license-simple'].properties
    description: What the names do not say.
    update:
      node_id: {description: Its id in the GraphQL API.}

  - target: >-
      $.components.schemas['full-repository', 'repository', 'minimal-repository', 'team-repository',
      'repo-search-result-item', 'repository-webhooks', 'webhook-repository'].properties
    description: What the names do not say.
    update:
      git_url: {description: "A `git://` address, a protocol that github.com does not serve."}
      ssh_url: {description: The remote for Git over SSH.}
      clone_url: {description: The remote for Git over HTTPS.}
      mirror_url: {description: Where a mirror is copied from. `None` unless this is one.}
      homepage: {description: "The project's own site, as its owner typed it. It may be empty."}
      language: {description: "The language that most of the code is in, by bytes."}
      forks: {description: Another name for `forks_count`.}
      watchers: {description: "Another name for `watchers_count`, so it counts stars."}
      watchers_count:
        description: >-
          Counts stars, as `stargazers_count` does. `subscribers_count` counts those who watch.
      size: {description: "In kilobytes. It is worked out from time to time, so a new repository may show 0."}
      default_branch:
        description: >-
          The branch's name, without `refs/heads/`. In an empty repository it does not exist yet.
      open_issues_count: {description: Counts open pull requests too.}
      open_issues: {description: Another name for `open_issues_count`.}
      is_template: {description: Whether new repositories can be made from it with `create_using_template`.}
      has_issues: {description: "Whether the feature is turned on, not whether there are any."}
      has_projects: {description: "Whether the feature is turned on, not whether there are any."}
      has_wiki: {description: "Whether the feature is turned on, even if the wiki has no page."}
      has_pages: {description: Whether it publishes a GitHub Pages site.}
      has_downloads: {description: Belongs to a retired feature. API version 2026-03-10 leaves it out.}
      archived: {description: An archived repository can be read and not changed.}
      disabled: {description: Whether GitHub has blocked access to it. This is not the same as `archived`.}
      visibility:
        description: >-
          `public`, `private` or `internal`. Every member of the enterprise can read an internal repository.
      pushed_at: {description: "The last push to any branch, not only the default one."}
      updated_at: {description: The last change to the repository's own record. `pushed_at` follows its code.}
      permissions: {description: "What the caller may do here, or the team whose repositories were listed."}
      allow_forking: {description: "For a private repository, its organization must allow forks too."}
      delete_branch_on_merge: {description: Whether merging a pull request deletes its head branch.}
      web_commit_signoff_required:
        description: >-
          Whether commits made in the browser get a `Signed-off-by` line. It has no effect on pushes, and is not
          about signatures.
      license: {description: What GitHub recognized in its licence file.}

  - target: >-
      $.components.schemas['full-repository', 'minimal-repository', 'team-repository',
      'repository-webhooks'].properties
    description: What the names do not say.
    update:
      subscribers_count: {description: How many accounts watch it.}
      network_count: {description: How many forks its whole fork network has.}

  - target: >-
      $.components.schemas['full-repository', 'repository', 'team-repository', 'repo-search-result-item',
      'repository-webhooks', 'webhook-repository'].properties
    description: What the names do not say.
    update:
      master_branch: {description: "An old name for `default_branch`, which few answers have."}
      allow_merge_commit: {description: Whether pull requests may be merged with a merge commit.}
      allow_squash_merge: {description: Whether a pull request may be merged as one new commit.}
      allow_rebase_merge: {description: Whether a pull request's commits may be replayed on the base branch.}
      allow_auto_merge:
        description: >-
          Whether a pull request may be set to merge itself once its requirements are met.

  - target: >-
      $.components.schemas['full-repository', 'repository', 'minimal-repository', 'repo-search-result-item',
      'repository-webhooks', 'webhook-repository'].properties
    description: What the names do not say.
    update:
      has_discussions: {description: "Whether the feature is turned on, not whether there are any."}
      has_pull_requests: {description: "Whether the feature is turned on, not whether there are any."}
      pull_request_creation_policy: {description: Who may open a pull request.}

  - target: $.components.schemas['minimal-repository', 'team-repository', 'webhook-repository'].properties
    description: What the names do not say.
    update:
      role_name: {description: "The role behind `permissions`, such as `write` or a custom role's name."}

  - target: >-
      $.components.schemas['full-repository', 'repository', 'minimal-repository', 'team-repository',
      'repo-search-result-item', 'repository-webhooks'].properties
    description: What the names do not say.
    update:
      temp_clone_token: {description: A short-lived credential for cloning a private repository.}

  - target: >-
      $.components.schemas['full-repository', 'repository', 'repository-webhooks', 'webhook-repository'].properties
    description: What the names do not say.
    update:
      allow_update_branch:
        description: >-
          Whether GitHub offers to update a pull request that is behind its base, even where no rule demands it.
      use_squash_pr_title_as_default:
        description: >-
          Replaced by `squash_merge_commit_title`. API version 2026-03-10 leaves it out.
      squash_merge_commit_title:
        description: >-
          What a squashed commit's first line starts as. `COMMIT_OR_PR_TITLE` takes the commit's own if there is
          just one.
      squash_merge_commit_message: {description: What the rest of a squashed commit's message starts as.}
      merge_commit_title:
        description: >-
          What a merge commit's first line starts as. `MERGE_MESSAGE` is the one that names the pull request's
          number and branch.
      merge_commit_message: {description: What the rest of a merge commit's message starts as.}

  - target: $.components.schemas['full-repository', 'repository', 'repository-webhooks'].properties
    description: What the names do not say.
    update:
      anonymous_access_enabled: {description: "On Enterprise Server, whether Git can read it with no credential."}

  - target: $.components.schemas['full-repository', 'repository-webhooks'].properties
    description: What the names do not say.
    update:
      template_repository: {description: The template that it was made from.}

  - target: $.components.schemas['full-repository', 'repository-webhooks', 'webhook-repository'].properties
    description: What the names do not say.
    update:
      organization: {description: "The owner again, if that is an organization."}

  - target: $.components.schemas.full-repository.properties
    description: What the names do not say.
    update:
      parent: {description: "For a fork, the repository that it was forked from."}
      source: {description: "For a fork, the root of its fork network."}

  - target: $.components.schemas['full-repository', 'minimal-repository'].properties
    description: What the names do not say.
    update:
      security_and_analysis:
        description: >-
          Shown only to the repository's administrators, and to its organization's owners and security managers.
          `None` does not mean that the features are off.

  - target: >-
      $.components.schemas['full-repository', 'minimal-repository', 'repository-webhooks',
      'webhook-repository'].properties
    description: What the names do not say.
    update:
      custom_properties: {description: "The values of the organization's custom properties, by name."}

  - target: >-
      $.components.schemas['full-repository', 'repository', 'minimal-repository', 'team-repository',
      'repo-search-result-item', 'collaborator', 'team'].properties.permissions.properties
    description: What the names do not say.
    update:
      pull: {description: "The Read role, or a higher one."}
      triage:
        description: >-
          The Triage role, or a higher one: manages issues and pull requests, and need not be able to push.
      push: {description: "The Write role, or a higher one."}
      maintain:
        description: >-
          The Maintain role, or a higher one: manages the settings that are not sensitive or destructive.
      admin: {description: "Everything, including who has access and deleting the repository."}

  - target: $.components.schemas.license-simple.properties
    description: What the names do not say.
    update:
      key:
        description: >-
          The lower-case name that `licenses().get` takes, such as `mit`. It is `other` for a text that GitHub does
          not recognize.
      spdx_id: {description: Such as `MIT`. It is `NOASSERTION` for a text that GitHub does not recognize.}

  - target: $.components.schemas.minimal-repository.properties.license.properties
    description: What the names do not say.
    update:
      key:
        description: >-
          The lower-case name that `licenses().get` takes, such as `mit`. It is `other` for a text that GitHub does
          not recognize.
      spdx_id: {description: Such as `MIT`. It is `NOASSERTION` for a text that GitHub does not recognize.}
      node_id: {description: Its id in the GraphQL API.}

  - target: $.components.schemas['code-of-conduct', 'code-of-conduct-simple'].properties
    description: What the names do not say.
    update:
      key: {description: "The name that the API knows it by, such as `contributor_covenant`."}

  - target: $.components.schemas.code-of-conduct.properties
    description: What the names do not say.
    update:
      body: {description: Its whole text.}

  - target: $.components.schemas.security-and-analysis.properties
    description: What the names do not say.
    update:
      advanced_security:
        description: >-
          The licence that bundles code scanning and secret scanning. It does not apply where the two are bought
          apart.
      code_security: {description: "Code scanning and its kin, where they are bought apart from secret scanning."}
      dependabot_security_updates: {description: Pull requests that update a vulnerable dependency.}
      secret_scanning: {description: Alerts for secrets that are already in the repository.}
      secret_scanning_push_protection: {description: Refuses a push that holds a secret.}
      secret_scanning_non_provider_patterns:
        description: >-
          Also finds secrets that no service issued, such as private keys and connection strings.
      secret_scanning_ai_detection: {description: "Also finds passwords, with a language model."}
      secret_scanning_validity_checks: {description: Asks a secret's issuer whether it still works.}
      secret_scanning_delegated_alert_dismissal: {description: Closing an alert needs a reviewer's approval.}
      secret_scanning_delegated_bypass: {description: Getting past push protection needs a reviewer's approval.}
      secret_scanning_delegated_bypass_options: {description: Who those reviewers are.}

  - target: >-
      $.paths['/repos/{owner}/{repo}'].patch.requestBody.content.*.schema
      .properties.security_and_analysis.properties
    description: What the names do not say.
    update:
      advanced_security:
        description: >-
          The licence that bundles code scanning and secret scanning. It does not apply where the two are bought
          apart.
      code_security: {description: "Code scanning and its kin, where they are bought apart from secret scanning."}
      secret_scanning: {description: Alerts for secrets that are already in the repository.}
      secret_scanning_push_protection: {description: Refuses a push that holds a secret.}
      secret_scanning_non_provider_patterns:
        description: >-
          Also finds secrets that no service issued, such as private keys and connection strings.
      secret_scanning_ai_detection: {description: "Also finds passwords, with a language model."}
      secret_scanning_validity_checks: {description: Asks a secret's issuer whether it still works.}
      secret_scanning_delegated_alert_dismissal: {description: Closing an alert needs a reviewer's approval.}
      secret_scanning_delegated_bypass: {description: Getting past push protection needs a reviewer's approval.}
      secret_scanning_delegated_bypass_options: {description: Who those reviewers are.}

  - target: >-
      $.components.schemas.security-and-analysis.properties.secret_scanning_delegated_bypass_options.properties.reviewers.items.properties
    description: What the names do not say.
    update:
      reviewer_id: {description: "A team's id or a role's: `reviewer_type` says which."}

  - target: >-
      $.paths['/repos/{owner}/{repo}'].patch.requestBody.content.*.schema
      .properties.security_and_analysis.properties.secret_scanning_delegated_bypass_options.properties.reviewers.items.properties
    description: What the names do not say.
    update:
      reviewer_id: {description: "A team's id or a role's: `reviewer_type` says which."}

  - target: >-
      $.paths['/repos/{owner}/{repo}'].patch.requestBody.content.*.schema.properties.security_and_analysis.properties['advanced_security',
      'code_security', 'secret_scanning', 'secret_scanning_push_protection', 'secret_scanning_ai_detection',
      'secret_scanning_non_provider_patterns', 'secret_scanning_validity_checks',
      'secret_scanning_delegated_alert_dismissal', 'secret_scanning_delegated_bypass'].properties
    description: What the names do not say.
    update:
      status: {description: "`enabled` or `disabled`."}

  - target: $.paths['/repos/{owner}/{repo}'].patch.requestBody.content.*.schema.properties
    description: What the names do not say.
    update:
      name: {description: Renames the repository. Its old address then redirects.}
      private: {description: "`visibility` says the same, and can also say `internal`."}
      default_branch: {description: A branch that exists already.}
      archived: {description: "`true` makes it read-only, and `false` undoes that."}
      security_and_analysis: {description: Only the features that are set here change.}
      allow_forking: {description: "For a private repository, its organization must allow forks too."}
      allow_update_branch:
        description: >-
          Offers to update a pull request that is behind its base, even where no rule demands it.
      web_commit_signoff_required: {description: Commits made in the browser get a `Signed-off-by` line.}
      pull_request_creation_policy: {description: Who may open a pull request.}
      allow_auto_merge: {description: Lets a pull request be set to merge itself once its requirements are met.}
      delete_branch_on_merge: {description: Merging a pull request deletes its head branch.}
      use_squash_pr_title_as_default: {description: Replaced by `squash_merge_commit_title`.}
      squash_merge_commit_message: {description: Set `squash_merge_commit_title` with it.}
      merge_commit_message: {description: Set `merge_commit_title` with it.}

  - target: $.paths['/orgs/{org}/repos'].post.requestBody.content.*.schema.properties
    description: What the names do not say.
    update:
      private: {description: A repository is public unless this or `visibility` says otherwise.}
      team_id: {description: A team of the organization that gets access to it.}
      auto_init: {description: "Makes a first commit, with a README, so that the default branch exists."}
      gitignore_template: {description: "A name from `gitignore().get_all_templates`, such as `Rust`."}
      license_template: {description: "A licence's `key`, such as `mit`."}
      custom_properties: {description: "Values for the organization's custom properties, by name."}
      allow_auto_merge: {description: Lets a pull request be set to merge itself once its requirements are met.}
      delete_branch_on_merge: {description: Merging a pull request deletes its head branch.}
      use_squash_pr_title_as_default: {description: Replaced by `squash_merge_commit_title`.}
      squash_merge_commit_message: {description: Set `squash_merge_commit_title` with it.}
      merge_commit_message: {description: Set `merge_commit_title` with it.}

  - target: $.paths['/user/repos'].post.requestBody.content.*.schema.properties
    description: What the names do not say.
    update:
      private: {description: A repository is public unless this is set.}
      team_id: {description: A team of the organization that gets access to it.}
      auto_init: {description: "Makes a first commit, with a README, so that the default branch exists."}
      gitignore_template: {description: "A name from `gitignore().get_all_templates`, such as `Rust`."}
      license_template: {description: "A licence's `key`, such as `mit`."}
      allow_auto_merge: {description: Lets a pull request be set to merge itself once its requirements are met.}
      delete_branch_on_merge: {description: Merging a pull request deletes its head branch.}
      squash_merge_commit_message: {description: Set `squash_merge_commit_title` with it.}
      merge_commit_message: {description: Set `merge_commit_title` with it.}

  - target: $.components.schemas.collaborator.properties
    description: What the names do not say.
    update:
      permissions:
        description: >-
          The most that they have from any source: their own grant, a team or the organization.
      role_name: {description: "Their highest role here, such as `write` or a custom role's name."}

  - target: $.components.schemas.git-tree.properties
    description: What the names do not say.
    update:
      truncated: {description: Whether GitHub left entries out of `tree`. Read one level at a time to get them all.}

  - target: $.components.schemas.commit-comparison.properties
    description: What the names do not say.
    update:
      files: {description: "The first 300 at most, and on the first page only."}
      commits: {description: "The first page of them. Unless `per_page` or `page` is set, 250 at most."}
      total_commits: {description: Over all pages.}
      ahead_by: {description: How many commits the head has that the base lacks.}
      behind_by: {description: How many commits the base has that the head lacks.}
      merge_base_commit:
        description: >-
          The last commit that the two have in common, from which `files` is reckoned.
