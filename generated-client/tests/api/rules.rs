//! Rulesets, and the suites that record their evaluation.

use generated_client::models::{self, RepositoryRule, RuleSuiteResult};
use serde_json::json;

use crate::exchange::*;
use crate::samples::*;

#[tokio::test]
async fn get_org_rule_suites() {
    let query = "ref=refs%2Fheads%2Fmain&time_period=week&rule_suite_result=fail";
    let listed = json!([{"id": 21, "actor_name": "ann", "pushed_at": TIME, "result": "fail"}]);
    let suites = expect(format!("GET /orgs/acme/rulesets/rule-suites?{query}"))
        .answer(ok(listed), |github| {
            let request = github
                .repos()
                .get_org_rule_suites("acme")
                .r#ref("refs/heads/main");
            request
                .time_period("week".into())
                .rule_suite_result("fail".into())
        })
        .await;
    assert_eq!((suites[0].id, &suites[0].pushed_at), (21, &Some(time())));
    assert_eq!(suites[0].result, Some(models::RuleSuitesItemResult::Fail));
}

#[tokio::test]
async fn get_org_rule_suite() {
    let evaluation = json!({
        "rule_source": {"type": "ruleset", "id": 2, "name": null}, "enforcement": "deleted ruleset",
        "result": "fail", "rule_type": "pull_request", "details": "needs a review",
    });
    let sent = json!({"id": 21, "result": "bypass", "evaluation_result": null, "rule_evaluations": [evaluation]});
    let suite = expect("GET /orgs/acme/rulesets/rule-suites/21")
        .answer(ok(sent), |github| {
            github.repos().get_org_rule_suite("acme", 21)
        })
        .await;
    assert_eq!(
        (suite.id, &suite.result),
        (21, &Some(RuleSuiteResult::Bypass))
    );
    assert_eq!(suite.evaluation_result, None);
    let evaluation = &suite.rule_evaluations.as_ref().unwrap()[0];
    assert_eq!(
        evaluation.enforcement,
        Some(models::RuleSuiteRuleEvaluationsItemEnforcement::DeletedRuleset)
    );
    assert_eq!(evaluation.rule_source.as_ref().unwrap().id, Some(2));
}

#[tokio::test]
async fn rules_are_matched_by_type_and_sent_back_whole() {
    let rules = json!([
        {"type": "deletion"},
        {"type": "creation"},
        {"type": "required_deployments", "parameters": {"required_deployment_environments": ["qa"]}},
        {"type": "moon_phase", "parameters": {"phase": "full"}},
    ]);
    let ruleset = json!({"id": 2, "name": "main", "source": "acme/web", "enforcement": "active", "rules": rules});
    let read = expect("GET /repos/acme/web/rulesets/2")
        .answer(ok(ruleset.clone()), |github| {
            github.repos().get_repo_ruleset("acme", "web", 2)
        })
        .await;
    let read = read.into_inner().rules.unwrap();
    let names = read.iter().map(|rule| match rule {
        RepositoryRule::RepositoryRuleDeletion(_) => "no deletion".to_owned(),
        RepositoryRule::RepositoryRuleCreation(_) => "no creation".to_owned(),
        RepositoryRule::RepositoryRuleRequiredDeployments(it) => it
            .parameters
            .as_ref()
            .unwrap()
            .required_deployment_environments
            .concat(),
        RepositoryRule::Unrecognized(it) => it["type"].to_string(),
        other => panic!("{other:?}"),
    });
    assert_eq!(
        names.collect::<Vec<_>>(),
        ["no deletion", "no creation", "qa", r#""moon_phase""#]
    );

    let body = models::ReposUpdateRepoRulesetBody::new().rules(read);
    expect("PUT /repos/acme/web/rulesets/2")
        .with_body(json!({"rules": rules}))
        .answer(ok(ruleset), |github| {
            github
                .repos()
                .update_repo_ruleset("acme", "web", 2)
                .body(body)
        })
        .await;
}
