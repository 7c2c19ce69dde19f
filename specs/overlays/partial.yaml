overlay: 1.0.0
info: {title: Answers that GitHub cuts short with no next page, version: "1"}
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
