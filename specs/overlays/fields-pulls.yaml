overlay: 1.0.0
info: {title: "Fields of pull requests, their files and their reviews", version: "1"}
# Each action is for the fields that all of its schemas have.
actions:
  - target: >-
      $.components.schemas['pull-request', 'pull-request-simple', 'webhook-pull-request',
      'webhook-simple-pull-request'].properties
    description: What the names do not say.
    update:
      id: {description: Not the `id` that it has as an issue. Operations take `number`.}
      url: {description: Its address in the API.}
      html_url: {description: Its web page.}
      issue_url:
        description: >-
          The same pull request as an issue, which holds its labels, assignees and conversation.
      comments_url: {description: Lists the conversation's comments.}
      review_comments_url: {description: Lists the comments on the diff.}
      review_comment_url: {description: "A URI template, with `{/number}`."}
      statuses_url: {description: Lists the statuses of the head commit.}
      number: {description: "What follows `#`. Issues and pull requests of a repository share one sequence."}
      state: {description: "`open` or `closed`. A merged pull request is `closed`, and has `merged_at`."}
      locked: {description: Whether only collaborators may comment.}
      active_lock_reason:
        description: >-
          `off-topic`, `too heated`, `resolved` or `spam`, if whoever locked it gave a reason.
      user: {description: Who opened it.}
      body: {description: Markdown. `None` if it was left empty.}
      merged_at: {description: "`None` if it is open, or was closed without merging."}
      merge_commit_sha:
        description: >-
          Once merged, where the merge left the base branch. Until then, a trial merge that is on no branch. API
          version 2026-03-10 leaves it out.
      assignee: {description: The first of `assignees`. API version 2026-03-10 leaves it out.}
      requested_reviewers: {description: Those who have yet to review. Submitting a review takes one off the list.}
      requested_teams: {description: The teams whose review is still awaited.}
      head: {description: The branch with the changes.}
      base: {description: The branch that they are to go into.}
      auto_merge: {description: Set if it is to merge itself once its requirements are met.}
      stack: {description: Set if it is one of a chain of pull requests that build on each other.}
      draft: {description: A draft cannot be merged.}

  - target: >-
      $.components.schemas['pull-request', 'pull-request-simple', 'webhook-pull-request',
      'webhook-simple-pull-request', 'pull-request-review', 'pull-request-review-comment'].properties
    description: What the names do not say.
    update:
      node_id: {description: Its id in the GraphQL API.}
      author_association: {description: How `user` stands to the repository. It is not a permission.}

  - target: $.components.schemas['pull-request', 'webhook-pull-request'].properties
    description: What the names do not say.
    update:
      mergeable:
        description: >-
          Whether it merges without conflicts, whatever its checks and reviews say. `None` while GitHub works that
          out: ask again.
      rebaseable: {description: Whether its commits can be replayed on the base without conflicts.}
      mergeable_state:
        description: >-
          Such as `clean`, `dirty` (conflicts), `blocked`, `behind`, `unstable` or `unknown`.
      comments: {description: How many the conversation has.}
      review_comments: {description: How many the diff has.}
      maintainer_can_modify:
        description: >-
          Whether those who can push to the base repository may push to the fork's branch.
      commits: {description: How many it has. `list_commits` gives 250 at most.}
      changed_files: {description: "How many there are. `list_files` gives 3,000 at most."}

  - target: $.components.schemas['pull-request', 'webhook-pull-request', 'diff-entry'].properties
    description: What the names do not say.
    update:
      additions: {description: In lines.}
      deletions: {description: In lines.}

  - target: $.components.schemas['pull-request', 'pull-request-simple'].properties.head.properties
    description: What the names do not say.
    update:
      label: {description: "`owner:branch`."}
      ref: {description: "The branch's name, without `refs/heads/`."}
      user: {description: "The owner of `repo`, who need not be the author."}
      repo: {description: "`None` if the fork has been deleted."}

  - target: $.components.schemas['pull-request', 'pull-request-simple'].properties.base.properties
    description: What the names do not say.
    update:
      label: {description: "`owner:branch`."}
      ref: {description: "The branch's name, without `refs/heads/`."}
      user: {description: "The owner of `repo`, who need not be the author."}

  - target: $.components.schemas.pull-request-stack.properties
    description: What the names do not say.
    update:
      base: {description: The branch that the whole stack is to go into.}
      size: {description: How many pull requests the stack has.}
      position: {description: "Counts from 1, the pull request nearest to `base`."}
      id: {description: "The stack's, not the pull request's."}
      number: {description: "The stack's, not the pull request's."}

  - target: $.paths['/repos/{owner}/{repo}/pulls'].post.requestBody.content.*.schema.properties
    description: What the names do not say.
    update:
      title: {description: Needed unless `issue` is set.}
      head: {description: "The branch with the changes. For one in a fork, `owner:branch`."}
      head_repo: {description: "The fork's name, which is needed when it has the same owner as this repository."}
      base: {description: The branch of this repository that they are to go into.}
      body: {description: Markdown.}
      maintainer_can_modify: {description: Lets those who can push here push to the fork's branch.}
      issue: {description: "The number of an issue to turn into the pull request, in place of `title` and `body`."}

  - target: $.paths['/repos/{owner}/{repo}/pulls/{pull_number}'].patch.requestBody.content.*.schema.properties
    description: What the names do not say.
    update:
      body: {description: "Markdown, in place of the whole text."}
      base: {description: Another branch of the same repository to merge into.}
      maintainer_can_modify: {description: Lets those who can push here push to the fork's branch.}

  - target: $.paths['/repos/{owner}/{repo}/pulls/{pull_number}/merge'].put.requestBody.content.*.schema.properties
    description: What the names do not say.
    update:
      commit_message: {description: What follows the title.}
      sha: {description: "Merges only if the head is still this commit, and else fails with 409."}
      merge_method: {description: One that the repository allows.}

  - target: $.components.schemas.pull-request-merge-result.properties
    description: What the names do not say.
    update:
      sha: {description: Where the merge left the base branch.}

  - target: $.components.schemas.diff-entry.properties
    description: What the names do not say.
    update:
      sha: {description: "Of the file's blob, not of a commit."}
      filename: {description: "The whole path. For a renamed file, the new one."}
      changes: {description: "`additions` and `deletions` together."}
      blob_url: {description: The file's web page. Empty for a submodule.}
      raw_url: {description: The file's bytes. Empty for a submodule.}
      patch: {description: "The hunks of a unified diff. `None` for a binary file, or a diff that is too large."}
      previous_filename: {description: Set for a renamed file.}

  - target: $.components.schemas.pull-request-review.properties
    description: What the names do not say.
    update:
      body: {description: The review's summary. Its comments on the diff are listed apart.}
      state: {description: "`APPROVED`, `CHANGES_REQUESTED`, `COMMENTED`, `DISMISSED` or `PENDING`."}
      submitted_at: {description: "`None` while it is pending."}
      commit_id: {description: "The commit that was reviewed, which may not be the head any more."}

  - target: $.components.schemas.pull-request-review-comment.properties
    description: What the names do not say.
    update:
      diff_hunk: {description: The part of the diff that leads up to the line.}
      position: {description: "Counts lines of the diff, not of the file. Replaced by `line`."}
      original_position: {description: Replaced by `original_line`.}
      original_commit_id: {description: The commit that the comment was written on.}
      in_reply_to_id: {description: The first comment of its thread.}
      body: {description: Markdown.}
      line:
        description: >-
          In the file; the last, if the comment covers several. `None` once later commits have outdated the comment.
      original_line: {description: "`line` as of `original_commit_id`."}
      start_line: {description: Set if the comment covers several lines.}
      original_start_line: {description: "`start_line` as of `original_commit_id`."}
      side: {description: "`LEFT` is the file before the change, and `RIGHT` after it."}
      subject_type: {description: Whether it is about some lines or the whole file.}

  - target: >-
      $.paths['/repos/{owner}/{repo}/pulls/{pull_number}/comments'].post.requestBody.content.*.schema.properties
    description: What the names do not say.
    update:
      body: {description: Markdown.}
      path: {description: From the repository's root.}
      position: {description: "Counts lines of the diff, not of the file. Replaced by `line`."}
      line: {description: "In the file, and within the diff; the last, if the comment covers several."}
      side: {description: "`LEFT` is the file before the change, and `RIGHT` after it."}
      start_line: {description: "For a comment on several lines, the first."}
      in_reply_to: {description: The id of a comment to answer. Only `body` is then read.}
      subject_type: {description: "With `file`, no `line` is needed."}

  - target: >-
      $.paths['/repos/{owner}/{repo}/pulls/{pull_number}/reviews'].post.requestBody.content.*.schema
      .properties.comments.items.properties
    description: What the names do not say.
    update:
      body: {description: Markdown.}
      path: {description: From the repository's root.}
      position: {description: "Counts lines of the diff, not of the file. Replaced by `line`."}
      line: {description: "In the file, and within the diff; the last, if the comment covers several."}
      side: {description: "`LEFT` is the file before the change, and `RIGHT` after it."}
      start_line: {description: "For a comment on several lines, the first."}

  - target: >-
      $.paths['/repos/{owner}/{repo}/pulls/{pull_number}/reviews'].post.requestBody.content.*.schema.properties
    description: What the names do not say.
    update:
      commit_id: {description: The commit that was reviewed. The default is the head.}
      body: {description: Needed with `REQUEST_CHANGES` and `COMMENT`.}
      event: {description: "Without it the review stays pending, until `submit_review`."}
      comments: {description: Comments on the diff.}
