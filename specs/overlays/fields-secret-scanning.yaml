overlay: 1.0.0
info: {title: Fields of secret scanning's alerts and locations, version: "1"}
# Each action is for the fields that all of its schemas have.
actions:
  - target: >-
      $.components.schemas['secret-scanning-alert', 'organization-secret-scanning-alert',
      'secret-scanning-alert-with-metadata', 'secret-scanning-alert-webhook'].properties
    description: What the names do not say.
    update:
      number: {description: Unique within its repository only. Operations take it as `alert_number`.}
      created_at: {description: "When the secret was found, which may be long after it was committed."}
      url: {description: Its address in the API.}
      html_url: {description: Its web page.}
      locations_url: {description: Lists every place where the secret was found.}
      resolution: {description: Why it was closed. `None` while it is open.}
      resolution_comment: {description: What whoever closed it wrote.}
      secret_type:
        description: >-
          The pattern that matched, such as `github_personal_access_token`. The `secret_type` filter takes these.
      secret_type_display_name: {description: "`secret_type`, for people to read."}
      provider: {description: The service that issues such secrets.}
      provider_slug: {description: "`provider`, as the `providers` and `exclude_providers` filters take it."}
      push_protection_bypassed: {description: Whether someone was warned of the secret and pushed it anyway.}
      push_protection_bypass_request_reviewer:
        description: >-
          Who ruled on the request to push it, where that needs approval.
      push_protection_bypass_request_reviewer_comment: {description: What that reviewer wrote.}
      push_protection_bypass_request_comment: {description: What whoever asked to push it wrote.}
      validity:
        description: >-
          Whether the secret worked when it was last checked. `unknown` does not mean that it is safe: many kinds
          cannot be checked.
      publicly_leaked: {description: Whether the same secret has been seen somewhere public.}
      multi_repo: {description: Whether the same secret is in other repositories of the organization or enterprise.}
      closure_request_comment: {description: "What whoever asked to close it wrote, where that needs approval."}
      closure_request_reviewer: {description: Who ruled on the request to close it.}
      closure_request_reviewer_comment: {description: What that reviewer wrote.}

  - target: >-
      $.components.schemas['secret-scanning-alert', 'organization-secret-scanning-alert',
      'secret-scanning-alert-with-metadata'].properties
    description: What the names do not say.
    update:
      state: {description: "Resolving an alert does not revoke the secret: see `validity`."}
      secret:
        description: >-
          The leaked value itself, unless `hide_secret` was set. It prints redacted, and serializes in full.
      is_base64_encoded: {description: Whether the secret was found inside Base64 text.}
      first_location_detected:
        description: >-
          Only the first place. `has_more_locations` says whether there are others.
      has_more_locations: {description: Whether `locations_url` has more than `first_location_detected`.}

  - target: $.components.schemas['secret-scanning-alert-with-metadata', 'secret-scanning-alert-webhook'].properties
    description: What the names do not say.
    update:
      metadata: {description: "Further facts about the secret, as keys and values."}

  - target: >-
      $.paths['/repos/{owner}/{repo}/secret-scanning/alerts/{alert_number}'].patch.requestBody.content.*.schema
      .properties
    description: What the names do not say.
    update:
      state: {description: "`resolved` needs a `resolution`."}
      resolution: {description: "`pattern_edited` and `pattern_deleted` are GitHub's own, and cannot be sent."}
      resolution_comment: {description: "Goes with a change of `state`, and cannot be edited afterwards."}
      assignee: {description: A login. Null takes the alert away from whoever has it.}
      validity: {description: Overrides what GitHub's check found. Null ends the override.}

  - target: $.components.schemas.secret-scanning-location.properties
    description: What the names do not say.
    update:
      type: {description: Names the variant of `details`.}

  - target: >-
      $.components.schemas['secret-scanning-location-commit', 'secret-scanning-location-wiki-commit'].properties
    description: What the names do not say.
    update:
      path: {description: "From the root, as of `commit_sha`. The file may have gone since."}
      start_column: {description: "Counted in bytes, not characters."}
      end_column: {description: "Counted in bytes, not characters."}
      blob_sha: {description: The version of the file that holds the secret.}
      commit_sha: {description: A commit that holds it. Removing it in a later commit leaves it in the history.}

  - target: $.components.schemas.secret-scanning-location-commit.properties
    description: What the names do not say.
    update:
      blob_url: {description: An address in the API.}
      commit_url: {description: An address in the API.}

  - target: >-
      $.components.schemas['secret-scanning-location-commit', 'secret-scanning-location-issue-title',
      'secret-scanning-location-issue-body', 'secret-scanning-location-issue-comment',
      'secret-scanning-location-pull-request-title', 'secret-scanning-location-pull-request-body',
      'secret-scanning-location-pull-request-comment', 'secret-scanning-location-pull-request-review',
      'secret-scanning-location-pull-request-review-comment'].properties
    description: What the names do not say.
    update:
      html_url: {description: The web page that shows the place.}

  - target: $.components.schemas.secret-scanning-location-wiki-commit.properties
    description: What the names do not say.
    update:
      page_url: {description: The wiki's web page.}
      commit_url: {description: "A web page, since the API does not serve a wiki's commits."}

  - target: $.components.schemas.secret-scanning-location-issue-title.properties
    description: What the names do not say.
    update:
      issue_title_url: {description: The issue's address in the API.}

  - target: $.components.schemas.secret-scanning-location-issue-body.properties
    description: What the names do not say.
    update:
      issue_body_url: {description: The issue's address in the API.}

  - target: $.components.schemas.secret-scanning-location-issue-comment.properties
    description: What the names do not say.
    update:
      issue_comment_url: {description: The comment's address in the API.}

  - target: $.components.schemas.secret-scanning-location-pull-request-title.properties
    description: What the names do not say.
    update:
      pull_request_title_url: {description: The pull request's address in the API.}

  - target: $.components.schemas.secret-scanning-location-pull-request-body.properties
    description: What the names do not say.
    update:
      pull_request_body_url: {description: The pull request's address in the API.}

  - target: $.components.schemas.secret-scanning-location-pull-request-comment.properties
    description: What the names do not say.
    update:
      pull_request_comment_url: {description: The address in the API of a comment in the conversation.}

  - target: $.components.schemas.secret-scanning-location-pull-request-review.properties
    description: What the names do not say.
    update:
      pull_request_review_url: {description: The review's address in the API.}

  - target: $.components.schemas.secret-scanning-location-pull-request-review-comment.properties
    description: What the names do not say.
    update:
      pull_request_review_comment_url: {description: The address in the API of a comment on the diff.}
