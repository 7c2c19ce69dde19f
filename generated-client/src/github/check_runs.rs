//! The check runs of a commit, past the number of suites at which GitHub stops looking.

use crate::Error;
use crate::generated::operations::checks::ChecksApi;
use crate::models::CheckRun;

/// The list of a reference's runs covers only this many of its suites, the latest.
const MOST_SUITES: u64 = 1000;

impl ChecksApi {
    /// The latest check runs of every suite of a commit, branch or tag.
    ///
    /// [`list_for_ref`](Self::list_for_ref) covers only the latest 1,000 suites, and its answers do
    /// not show when there are more. This counts the suites too, which costs one request, and past
    /// that number asks each suite for its runs.
    ///
    /// # Errors
    ///
    /// The first error of any of its requests or walks.
    pub async fn all_runs_for_ref(
        &self,
        owner: &str,
        repo: &str,
        r#ref: &str,
    ) -> Result<Vec<CheckRun>, Error> {
        let suites = self.list_suites_for_ref(owner, repo, r#ref);
        let count = suites.clone().per_page(1).await?.total_count();
        if count.is_some_and(|it| it <= MOST_SUITES) {
            let runs = self.list_for_ref(owner, repo, r#ref);
            return runs.per_page(100).all().await;
        }
        let mut runs = Vec::new();
        for suite in suites.per_page(100).all().await? {
            let of_suite = self.list_for_suite(owner, repo, suite.id);
            runs.extend(of_suite.per_page(100).all().await?);
        }
        Ok(runs)
    }
}
