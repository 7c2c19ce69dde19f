overlay: 1.0.0
info: {title: Questions answered by status, version: "1"}
actions:
  - target: >-
      $.paths.*[?@.operationId == 'activity/check-repo-is-starred-by-authenticated-user'
      || @.operationId == 'gists/check-is-starred'
      || @.operationId == 'issues/check-user-can-be-assigned'
      || @.operationId == 'issues/check-user-can-be-assigned-to-issue'
      || @.operationId == 'orgs/check-blocked-user'
      || @.operationId == 'orgs/check-membership-for-user'
      || @.operationId == 'orgs/check-public-membership-for-user'
      || @.operationId == 'pulls/check-if-merged'
      || @.operationId == 'repos/check-collaborator'
      || @.operationId == 'repos/check-vulnerability-alerts'
      || @.operationId == 'teams/get-member-legacy'
      || @.operationId == 'users/check-blocked'
      || @.operationId == 'users/check-following-for-user'
      || @.operationId == 'users/check-person-is-followed-by-authenticated']
    description: These answer 204 for yes and 404 for no.
    update:
      x-refsmith-check: true
      x-refsmith-notes:
        - GitHub also answers 404 for what a token may not see, so `false` can mean a lack of access.

  - target: $.paths['/orgs/{org}/members/{username}'].get
    description: Its redirect changes the question.
    update:
      x-refsmith-notes:
        - For a caller outside the organization the call fails with status 302. The redirect is not followed, since it tells only whether the membership is public.
