overlay: 1.0.0
info: {title: Answers and lists that GitHub cuts short, version: "1"}
actions:
  - target: $.paths['/repos/{owner}/{repo}/contents/{path}'].get
    description: Nothing marks a folder that was cut, so one that is as long as GitHub allows may have been.
    update:
      x-refsmith-partial:
        - {limit: 1000, reason: "The folder has 1,000 entries or more. `git().get_tree` lists them all."}
        - at: entries
          limit: 1000
          reason: The folder has 1,000 entries or more. `git().get_tree` lists them all.

  - target: >-
      $.paths['/repos/{owner}/{repo}/contents/{path}', '/repos/{owner}/{repo}/readme',
      '/repos/{owner}/{repo}/readme/{dir}'].get
    description: A large file comes with an empty `content`, and would pass for an empty file.
    update:
      x-refsmith-partial:
        - {at: encoding, is: none, reason: "The file is over 1 MB, so `content` is empty. The raw form has it."}

  - target: >-
      $.paths.*[?@.operationId == 'repos/compare-commits'
      || @.operationId == 'repos/compare-commits-with-basehead']
    description: The files are not paged, and nor are the commits unless the caller asks for pages.
    update:
      x-refsmith-partial:
        - {at: files, limit: 300, reason: "The comparison has 300 files or more, and only 300 are listed."}
        - {at: commits, total: total_commits, reason: "Only some commits are listed. Set `per_page` to walk them all."}

  - target: $.paths.*[?@.operationId == 'git/get-tree' || @.operationId == 'git/create-tree']
    description: The flag is easy to miss.
    update:
      x-refsmith-partial:
        - {at: truncated, is: true, reason: "The tree has too many entries. Read one level at a time."}

  - target: $.paths.*[?@.tags[0] == 'gists' && match(@.operationId, 'gists/(get|get-revision|create|update|fork)')]
    description: A gist has one flag for its list of files, and each file one for its text.
    update:
      x-refsmith-partial:
        - {at: truncated, is: true, reason: "The gist has too many files. Clone it to get them all."}
        - {at: files.*.truncated, is: true, reason: "A file's `content` is cut short. Its `raw_url` has more."}

  - target: $.paths.*[?@.tags[0] == 'gists' && match(@.operationId, 'gists/(list|list-public|list-starred|list-for-user|list-forks)')]
    description: The same holds for each gist of a list, whose files come with no text.
    update:
      x-refsmith-partial:
        - {at: "*.truncated", is: true, reason: "A gist has too many files. Clone it to get them all."}

  - target: $.paths.*[?@.tags[0] == 'search']
    description: A search stops at 1,000 results, and its `total_count` says how many there are.
    update:
      x-refsmith-partial:
        - {ceiling: 1000, total: total_count, reason: "A search gives only 1000 results. Split the query, for example by `created`."}

  - target: $.paths.*[?@.operationId == 'actions/list-workflow-runs' || @.operationId == 'actions/list-workflow-runs-for-repo']
    description: With a filter this is a search. Past its end, a page is empty and counts 0.
    update:
      x-refsmith-partial:
        - {ceiling: 1000, reason: "With a filter, only 1,000 runs are listed. Split the list by `created`."}

  - target: $.paths.*[?@.operationId == 'pulls/list-commits']
    description: The description states this limit.
    update:
      x-refsmith-partial:
        - {ceiling: 250, reason: "Only 250 commits of a pull request are listed. `repos().list_commits` has them all."}

  - target: $.paths.*[?@.operationId == 'pulls/list-files' || @.operationId == 'repos/get-commit']
    description: The description states this limit.
    update:
      x-refsmith-partial:
        - {ceiling: 3000, reason: "Only 3,000 changed files are listed. Git itself has them all."}

  - target: $.paths.*[?@.operationId == 'gists/list-public']
    description: The description states this limit.
    update:
      x-refsmith-partial:
        - {ceiling: 3000, reason: "Only the latest 3,000 public gists are listed."}

  - target: $.paths.*[?@.tags[0] == 'activity' && match(@.operationId, 'activity/list-.*events.*')]
    description: GitHub's page on events states this limit for every timeline.
    update:
      x-refsmith-partial:
        - {ceiling: 300, reason: "Only the latest 300 events are listed."}

  - target: $.paths.*[?@.operationId == 'activity/list-stargazers-for-repo']
    description: Nothing states this limit. The page that has the 40,000th stargazer has no next link.
    update:
      x-refsmith-partial:
        - {ceiling: 40000, reason: "Only 40,000 stargazers are listed. GraphQL has them all."}

  - target: $.paths.*[?@.operationId == 'checks/list-for-ref']
    description: The description states this limit. It counts suites, so no number of runs is a sign of it.
    update:
      description: >-
        It has the runs of only the latest 1,000 check suites, and nothing in its answers shows that there are more.
        `checks().all_runs_for_ref` has them all.

  - target: $.paths.*[?@.operationId == 'repos/list-contributors']
    description: The description states this limit. It counts addresses, of which a user may have many, so no length is a sign of it.
    update:
      x-refsmith-notes:
        - >-
          **It has only the users of the first 500 author addresses**, and nothing in its answers shows that there are
          more. With `anon`, the other authors come as anonymous contributors.

  - target: $.paths.*[?@.operationId == 'repos/get-contributors-stats']
    description: The description states this limit. The counts are zeros, not left out, so nothing is a sign of it.
    update:
      x-refsmith-notes:
        - "**Additions and deletions are all 0** in a repository with 10,000 commits or more."
