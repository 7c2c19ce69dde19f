overlay: 1.0.0
info: {title: Lists that the paging rules cannot work out, version: "1"}
actions:
  - target: $.paths['/repos/{owner}/{repo}/commits/{ref}'].get
    description: Of its two arrays, the files are paged.
    update:
      x-refsmith-paging: {style: link, items: files}

  - target: >-
      $.paths.*[?@.operationId == 'repos/compare-commits'
      || @.operationId == 'repos/compare-commits-with-basehead']
    description: Of its two arrays, the commits are paged. The files come with the first page only.
    update:
      x-refsmith-paging: {style: link, items: commits, total: total_commits}

  - target: $.paths['/orgs/{org}/external-group/{group_id}'].get
    description: Of its two arrays, the members are paged.
    update:
      x-refsmith-paging: {style: link, items: members}

  - target: >-
      $.paths.*[?@.operationId == 'orgs/list-attestations-bulk'
      || @.operationId == 'users/list-attestations-bulk']
    description: These are POSTs that page. Their results are maps, so only whole pages can be walked.
    update:
      x-refsmith-paging: {style: link, more: page_info.has_next}

  - target: $.paths['/repos/{owner}/{repo}/import/authors'].get
    description: It pages by `since` alone, which elsewhere is a filter by time.
    update:
      x-refsmith-paging: {style: link}

  - target: $.paths.*[?match(@.operationId, 'billing/get-(all-budgets|all-budgets-org|budget-user-states)')]
    description: They declare no Link header, and say by a flag that more follow.
    update:
      x-refsmith-paging: {style: link, more: has_next_page, total: total_count}

  - target: $.paths.*[?@.operationId == 'billing/get-cost-center']
    description: The same, with no total.
    update:
      x-refsmith-paging: {style: link, more: has_next_page}

  - target: $.paths.*[?@.operationId == 'dependency-graph/export-sbom']
    description: It declares a Link header, but takes no position and answers with one document.
    update:
      x-refsmith-paging: {style: none}
