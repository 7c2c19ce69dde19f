//! The questions that GitHub answers with 204 or 404.

/// A test for each: yes, no, and a refusal that must pass for neither.
macro_rules! checks {
    ($($feature:literal $area:ident.$method:ident $arguments:tt $path:literal,)*) => {$(
        #[cfg(feature = $feature)]
        #[tokio::test]
        #[allow(deprecated, reason = "one of them is")]
        async fn $method() {
            use crate::exchange::{Reply, expect};

            for (status, expected) in [(204, Ok(true)), (404, Ok(false)), (403, Err(Some(403)))] {
                let answer = expect(concat!("GET ", $path))
                    .attempt(Reply::status(status), |github| github.$area().$method $arguments)
                    .await;
                let answer = answer.map_err(|error| error.status().map(u16::from));
                assert_eq!(answer.map(|it| it.into_inner()), expected);
            }
        }
    )*};
}

checks! {
    "activity" activity.check_repo_is_starred_by_authenticated_user("o", "r") "/user/starred/o/r",
    "gists" gists.check_is_starred("g") "/gists/g/star",
    "issues" issues.check_user_can_be_assigned("o", "r", "u") "/repos/o/r/assignees/u",
    "issues" issues.check_user_can_be_assigned_to_issue("o", "r", 1, "u") "/repos/o/r/issues/1/assignees/u",
    "orgs" orgs.check_blocked_user("o", "u") "/orgs/o/blocks/u",
    "orgs" orgs.check_membership_for_user("o", "u") "/orgs/o/members/u",
    "orgs" orgs.check_public_membership_for_user("o", "u") "/orgs/o/public_members/u",
    "pulls" pulls.check_if_merged("o", "r", 1) "/repos/o/r/pulls/1/merge",
    "repos" repos.check_collaborator("o", "r", "u") "/repos/o/r/collaborators/u",
    "repos" repos.check_vulnerability_alerts("o", "r") "/repos/o/r/vulnerability-alerts",
    "teams" teams.get_member_legacy(1, "u") "/teams/1/members/u",
    "users" users.check_blocked("u") "/user/blocks/u",
    "users" users.check_following_for_user("u", "v") "/users/u/following/v",
    "users" users.check_person_is_followed_by_authenticated("u") "/user/following/u",
}
