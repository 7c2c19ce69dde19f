overlay: 1.0.0
info: {title: Unions and what names their variants, version: "1"}
actions:
  - target: $.components.schemas.secret-scanning-location.properties.details
    description: A commit and a wiki commit look alike, so only the sibling `type` tells them apart.
    update:
      x-refsmith-variant-by:
        property: type
        mapping:
          commit: secret-scanning-location-commit
          wiki_commit: secret-scanning-location-wiki-commit
          issue_title: secret-scanning-location-issue-title
          issue_body: secret-scanning-location-issue-body
          issue_comment: secret-scanning-location-issue-comment
          discussion_title: secret-scanning-location-discussion-title
          discussion_body: secret-scanning-location-discussion-body
          discussion_comment: secret-scanning-location-discussion-comment
          pull_request_title: secret-scanning-location-pull-request-title
          pull_request_body: secret-scanning-location-pull-request-body
          pull_request_comment: secret-scanning-location-pull-request-comment
          pull_request_review: secret-scanning-location-pull-request-review
          pull_request_review_comment: secret-scanning-location-pull-request-review-comment

  - target: $.components.schemas.installation.properties.account.allOf
    description: An account is a user or an enterprise, never both. `allOf` is a mistake for `anyOf`.
    remove: true
  - target: $.components.schemas.installation.properties.account
    description: The union that was meant.
    update:
      anyOf: [{$ref: "#/components/schemas/simple-user"}, {$ref: "#/components/schemas/enterprise"}]

  - target: $.components.schemas.event.properties.payload
    description: Several payloads have the same keys, and the sibling `type` says which one it is.
    update:
      x-refsmith-variant-by:
        property: type
        mapping:
          CreateEvent: create-event
          DeleteEvent: delete-event
          DiscussionEvent: discussion-event
          IssuesEvent: issues-event
          IssueCommentEvent: issue-comment-event
          ForkEvent: fork-event
          GollumEvent: gollum-event
          MemberEvent: member-event
          PublicEvent: public-event
          PushEvent: push-event
          PullRequestEvent: pull-request-event
          PullRequestReviewCommentEvent: pull-request-review-comment-event
          PullRequestReviewEvent: pull-request-review-event
          CommitCommentEvent: commit-comment-event
          ReleaseEvent: release-event
          WatchEvent: watch-event

  - target: $.components.schemas['repository-rule', 'repository-rule-detailed', 'enterprise-rules', 'org-rules']
    description: A rule's `type` names it, so a new kind of rule must not pass for a known one.
    update:
      discriminator: {propertyName: type}

  - target: $.components.schemas
    description: The description has no schema for the many events that carry only the common fields.
    update:
      plain-issue-event:
        description: An issue event that has only the fields common to all. `event` says which it is.
        type: object
        required: [event]
        properties:
          id: {type: integer}
          node_id: {type: string}
          url: {type: string}
          actor: {$ref: "#/components/schemas/nullable-simple-user"}
          event: {type: string}
          commit_id: {type: string, nullable: true}
          commit_url: {type: string, nullable: true}
          created_at: {type: string}
          performed_via_github_app: {$ref: "#/components/schemas/nullable-integration"}

  - target: $.components.schemas['timeline-issue-events', 'issue-event-for-issue']
    description: Pairs such as `labeled` and `unlabeled` have the same keys, and only `event` differs.
    update:
      anyOf:
        - {$ref: "#/components/schemas/state-change-issue-event"}
        - {$ref: "#/components/schemas/plain-issue-event"}
      discriminator:
        propertyName: event
        mapping:
          labeled: "#/components/schemas/labeled-issue-event"
          unlabeled: "#/components/schemas/unlabeled-issue-event"
          milestoned: "#/components/schemas/milestoned-issue-event"
          demilestoned: "#/components/schemas/demilestoned-issue-event"
          renamed: "#/components/schemas/renamed-issue-event"
          review_requested: "#/components/schemas/review-requested-issue-event"
          review_request_removed: "#/components/schemas/review-request-removed-issue-event"
          review_dismissed: "#/components/schemas/review-dismissed-issue-event"
          locked: "#/components/schemas/locked-issue-event"
          added_to_project: "#/components/schemas/added-to-project-issue-event"
          moved_columns_in_project: "#/components/schemas/moved-column-in-project-issue-event"
          removed_from_project: "#/components/schemas/removed-from-project-issue-event"
          converted_note_to_issue: "#/components/schemas/converted-note-to-issue-issue-event"
          issue_type_added: "#/components/schemas/issue-type-added-issue-event"
          issue_type_removed: "#/components/schemas/issue-type-removed-issue-event"
          issue_type_changed: "#/components/schemas/issue-type-changed-issue-event"
          sub_issue_added: "#/components/schemas/sub-issue-added-issue-event"
          sub_issue_removed: "#/components/schemas/sub-issue-removed-issue-event"
          parent_issue_added: "#/components/schemas/parent-issue-added-issue-event"
          parent_issue_removed: "#/components/schemas/parent-issue-removed-issue-event"
          blocked_by_added: "#/components/schemas/blocked-by-added-issue-event"
          blocked_by_removed: "#/components/schemas/blocked-by-removed-issue-event"
          blocking_added: "#/components/schemas/blocking-added-issue-event"
          blocking_removed: "#/components/schemas/blocking-removed-issue-event"
          closed: "#/components/schemas/state-change-issue-event"
          reopened: "#/components/schemas/state-change-issue-event"
          merged: "#/components/schemas/state-change-issue-event"
          automatic_base_change_failed: "#/components/schemas/plain-issue-event"
          automatic_base_change_succeeded: "#/components/schemas/plain-issue-event"
          base_ref_changed: "#/components/schemas/plain-issue-event"
          convert_to_draft: "#/components/schemas/plain-issue-event"
          converted_to_discussion: "#/components/schemas/plain-issue-event"
          deployed: "#/components/schemas/plain-issue-event"
          deployment_environment_changed: "#/components/schemas/plain-issue-event"
          head_ref_deleted: "#/components/schemas/plain-issue-event"
          head_ref_force_pushed: "#/components/schemas/plain-issue-event"
          head_ref_restored: "#/components/schemas/plain-issue-event"
          marked_as_duplicate: "#/components/schemas/plain-issue-event"
          mentioned: "#/components/schemas/plain-issue-event"
          pinned: "#/components/schemas/plain-issue-event"
          ready_for_review: "#/components/schemas/plain-issue-event"
          referenced: "#/components/schemas/plain-issue-event"
          subscribed: "#/components/schemas/plain-issue-event"
          transferred: "#/components/schemas/plain-issue-event"
          unlocked: "#/components/schemas/plain-issue-event"
          unmarked_as_duplicate: "#/components/schemas/plain-issue-event"
          unpinned: "#/components/schemas/plain-issue-event"
          unsubscribed: "#/components/schemas/plain-issue-event"
          user_blocked: "#/components/schemas/plain-issue-event"

  - target: $.components.schemas.issue-event-for-issue.discriminator.mapping
    description: The events that have another shape on a timeline.
    update:
      assigned: "#/components/schemas/assigned-issue-event"
      unassigned: "#/components/schemas/unassigned-issue-event"
      connected: "#/components/schemas/plain-issue-event"
      disconnected: "#/components/schemas/plain-issue-event"

  - target: $.components.schemas.timeline-issue-events.discriminator.mapping
    description: The events that only a timeline has, or that have another shape on it.
    update:
      commented: "#/components/schemas/timeline-comment-event"
      cross-referenced: "#/components/schemas/timeline-cross-referenced-event"
      committed: "#/components/schemas/timeline-committed-event"
      reviewed: "#/components/schemas/timeline-reviewed-event"
      line-commented: "#/components/schemas/timeline-line-commented-event"
      line_commented: "#/components/schemas/timeline-line-commented-event"
      commit-commented: "#/components/schemas/timeline-commit-commented-event"
      commit_commented: "#/components/schemas/timeline-commit-commented-event"
      assigned: "#/components/schemas/timeline-assigned-issue-event"
      unassigned: "#/components/schemas/timeline-unassigned-issue-event"
      connected: "#/components/schemas/timeline-connected-event"
      disconnected: "#/components/schemas/timeline-disconnected-event"

  - target: >-
      $.paths['/repos/{owner}/{repo}/contents/{path}'].get
      .responses['200'].content['application/json'].schema.discriminator.mapping.array
    description: A folder is a JSON array, which has no `type` to read.
    remove: true

  - target: $.paths['/repos/{owner}/{repo}/issues/{issue_number}/labels'].put.requestBody.content.*.schema.oneOf
    description: Its two bodies differ only in the type of their items.
    remove: true
  - target: $.paths['/repos/{owner}/{repo}/issues/{issue_number}/labels'].put.requestBody.content.*.schema
    description: One body, whose items are the union.
    update:
      type: object
      properties:
        labels:
          type: array
          x-refsmith-bare: true
          items:
            oneOf: [{type: string}, {type: object, required: [name], properties: {name: {type: string}}}]

  - target: $.components.schemas.environment.properties.protection_rules.items.anyOf[0]
    description: A protection rule's `type` names it, but only the examples give its values.
    update: {title: wait timer, properties: {type: {enum: [wait_timer]}}}
  - target: $.components.schemas.environment.properties.protection_rules.items.anyOf[1]
    description: The second kind of protection rule.
    update: {title: required reviewers, properties: {type: {enum: [required_reviewers]}}}
  - target: $.components.schemas.environment.properties.protection_rules.items.anyOf[2]
    description: The third kind of protection rule.
    update: {title: branch policy, properties: {type: {enum: [branch_policy]}}}

  - target: $.components.schemas.pull-request-merge-async-result.properties.details.anyOf[2]
    description: The details of a failed merge and of a queued one are the same, a message.
    remove: true
  - target: $.components.schemas.pull-request-merge-async-result.properties.details.anyOf[1]
    description: Nothing else names this variant.
    update: {title: message}
