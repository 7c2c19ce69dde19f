overlay: 1.0.0
info: {title: Examples that GitHub could have sent, version: "1"}
# A made example sets every plain field, and would be both open and closed.
actions:
  - target: >-
      $.components.schemas['secret-scanning-alert', 'organization-secret-scanning-alert',
      'secret-scanning-alert-with-metadata', 'secret-scanning-alert-webhook']
    description: An open alert has no resolution, and one that passed no push protection has no bypass.
    update:
      x-refsmith-example:
        resolution: null
        resolved_at: null
        resolution_comment: null
        closure_request_comment: null
        closure_request_reviewer_comment: null
        push_protection_bypassed_at: null
        push_protection_bypass_request_comment: null
        push_protection_bypass_request_html_url: null
        push_protection_bypass_request_reviewer_comment: null
        secret_type: github_personal_access_token
        secret_type_display_name: GitHub Personal Access Token
        provider: GitHub
        provider_slug: github

  - target: $.components.schemas.organization-secret-scanning-alert
    description: An alert in an organization's list always names its repository.
    update:
      x-refsmith-example: {repository: {}}

  - target: >-
      $.components.schemas['code-scanning-alert', 'code-scanning-alert-items',
      'code-scanning-organization-alert-items', 'dependabot-alert', 'dependabot-alert-with-repository']
    description: An open alert is neither fixed nor dismissed.
    update:
      x-refsmith-example:
        state: open
        fixed_at: null
        auto_dismissed_at: null
        dismissed_at: null
        dismissed_by: null
        dismissed_comment: null
        dismissed_reason: null

  - target: >-
      $.components.schemas['issue', 'issue-search-result-item', 'pull-request', 'pull-request-simple', 'milestone',
      'discussion', 'campaign-summary', 'projects-v2']
    description: What is open has not been closed or merged.
    update:
      x-refsmith-example: {state: open, state_reason: null, closed_at: null, merged_at: null, merged_by: null}

  - target: $.components.schemas.repository-advisory
    description: A published advisory is neither closed nor withdrawn.
    update:
      x-refsmith-example: {closed_at: null, withdrawn_at: null}

  - target: $.components.schemas['content-file', 'license-content', 'blob']
    description: A file's content is Base64, of as many bytes as its size says.
    update:
      x-refsmith-example: {encoding: base64, content: "SGVsbG8K\n", size: 6}
