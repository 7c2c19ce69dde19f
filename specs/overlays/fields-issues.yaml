overlay: 1.0.0
info: {title: "Fields of issues, their comments, labels and milestones", version: "1"}
# Each action is for the fields that all of its schemas have.
actions:
  - target: $.components.schemas['issue', 'issue-search-result-item', 'webhook-issue'].properties
    description: What the names do not say.
    update:
      id:
        description: >-
          Unique across GitHub. Most operations take `number`, but those for sub-issues and dependencies take this.
      html_url: {description: Its web page.}
      labels_url: {description: "A URI template, with `{/name}`."}
      number: {description: "What follows `#`. Issues and pull requests of a repository share one sequence."}
      state: {description: "`open` or `closed`."}
      state_reason: {description: "Why it was last closed, or that it was reopened."}
      body: {description: Markdown. `None` if it was left empty.}
      user: {description: Who opened it.}
      assignee: {description: The first of `assignees`. API version 2026-03-10 leaves it out.}
      locked: {description: Whether only collaborators may comment.}
      active_lock_reason:
        description: >-
          `off-topic`, `too heated`, `resolved` or `spam`, if whoever locked it gave a reason.
      comments: {description: How many there are.}
      pull_request: {description: "Set if this is a pull request: lists of issues include them."}
      draft: {description: Only a pull request has it.}
      updated_at: {description: A comment or a change of label moves it too.}
      type: {description: One of the kinds of issue that the organization defines.}
      performed_via_github_app: {description: "The App that opened it, for itself or for `user`."}
      issue_field_values: {description: Its values for the fields that the organization defines.}

  - target: >-
      $.components.schemas['issue', 'issue-search-result-item', 'webhook-issue', 'label', 'webhook-label',
      'milestone', 'webhook-milestone', 'issue-comment', 'webhook-issue-comment'].properties
    description: What the names do not say.
    update:
      node_id: {description: Its id in the GraphQL API.}

  - target: >-
      $.components.schemas['issue', 'issue-search-result-item', 'webhook-issue', 'issue-comment',
      'webhook-issue-comment'].properties
    description: What the names do not say.
    update:
      url: {description: Its address in the API.}
      author_association: {description: How `user` stands to the repository. It is not a permission.}

  - target: $.components.schemas['issue', 'issue-search-result-item', 'issue-comment'].properties
    description: What the names do not say.
    update:
      body_html: {description: Sent only if `accept` asks for `application/vnd.github.html+json` or `full+json`.}
      body_text: {description: Sent only if `accept` asks for `application/vnd.github.text+json` or `full+json`.}

  - target: $.components.schemas['issue', 'issue-search-result-item'].properties
    description: What the names do not say.
    update:
      repository: {description: Set in lists that span repositories.}

  - target: $.components.schemas.issue.properties
    description: What the names do not say.
    update:
      parent_issue_url: {description: Set if this is a sub-issue.}

  - target: $.components.schemas.issue.properties.pull_request.properties
    description: What the names do not say.
    update:
      merged_at: {description: Tells a merged pull request from one that was only closed.}
      url: {description: The pull request's address in the API.}

  - target: $.components.schemas.issue.properties.labels.items.oneOf[1].properties
    description: What the names do not say.
    update:
      node_id: {description: Its id in the GraphQL API.}
      name: {description: What operations take to name it.}
      color: {description: "Six hexadecimal digits, with no `#`."}
      default: {description: Whether it is one of those that a new repository starts with.}

  - target: $.components.schemas['pull-request', 'pull-request-simple'].properties.labels.items.properties
    description: What the names do not say.
    update:
      node_id: {description: Its id in the GraphQL API.}
      name: {description: What operations take to name it.}
      color: {description: "Six hexadecimal digits, with no `#`."}
      default: {description: Whether it is one of those that a new repository starts with.}

  - target: $.components.schemas['label', 'webhook-label'].properties
    description: What the names do not say.
    update:
      name: {description: What operations take to name it.}
      color: {description: "Six hexadecimal digits, with no `#`."}
      default: {description: Whether it is one of those that a new repository starts with.}

  - target: $.components.schemas['milestone', 'webhook-milestone'].properties
    description: What the names do not say.
    update:
      number: {description: "What operations take, and an issue's `milestone` too. It is not `id`."}
      open_issues: {description: "How many, with pull requests."}
      closed_issues: {description: "How many, with pull requests."}

  - target: $.components.schemas['reaction-rollup', 'webhook-reactions'].properties
    description: What the names do not say.
    update:
      url: {description: "Lists the reactions, with who gave each."}
      "+1": {description: Thumbs up.}
      "-1": {description: Thumbs down.}

  - target: $.components.schemas.sub-issues-summary.properties
    description: What the names do not say.
    update:
      completed: {description: How many of them are closed.}
      percent_completed: {description: From 0 to 100.}

  - target: $.components.schemas['issue-comment', 'webhook-issue-comment'].properties
    description: What the names do not say.
    update:
      id: {description: "What operations take as `comment_id`, with no issue number."}
      html_url: {description: Its place on the web page.}
      body: {description: Markdown.}
      user: {description: Who wrote it.}
      issue_url: {description: Ends in the number of its issue or pull request.}
      performed_via_github_app: {description: "The App that wrote it, for itself or for `user`."}
      minimized: {description: Set if the comment is hidden.}

  - target: $.components.schemas.issue-field-value.properties
    description: What the names do not say.
    update:
      value: {description: Its JSON type follows `data_type`.}
      single_select_option: {description: Set when `data_type` is `single_select`.}
      multi_select_options: {description: Set when `data_type` is `multi_select`.}

  - target: $.paths['/repos/{owner}/{repo}/issues'].post.requestBody.content.*.schema.properties
    description: What the names do not say.
    update:
      body: {description: Markdown.}
      assignee: {description: Replaced by `assignees`.}
      milestone: {description: A milestone's `number`. Ignored without an error unless the caller can push.}
      labels: {description: Ignored without an error unless the caller can push.}
      assignees: {description: Logins. Ignored without an error unless the caller can push.}
      type: {description: An issue type's name. Ignored without an error unless the caller can push.}
      parent_issue_id: {description: "Makes it a sub-issue. This is the parent's `id`, not its number."}

  - target: $.paths['/repos/{owner}/{repo}/issues/{issue_number}'].patch.requestBody.content.*.schema.properties
    description: What the names do not say.
    update:
      body: {description: "Markdown, in place of the whole text."}
      assignee: {description: Replaced by `assignees`.}
      state_reason: {description: Has an effect only with a change of `state`.}
      duplicate_issue_id:
        description: >-
          With the `state_reason` `duplicate`: the `id` of the original, not its number.
      milestone:
        description: >-
          A milestone's `number`, or null for none. Ignored without an error unless the caller can push.
      labels:
        description: >-
          Replaces them all, so an empty list removes them. Ignored without an error unless the caller can push.
      assignees:
        description: >-
          Replaces them all, so an empty list removes them. Ignored without an error unless the caller can push.
      type: {description: Null removes it. Ignored without an error unless the caller can push.}
