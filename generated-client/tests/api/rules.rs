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

fn read<T: serde::de::DeserializeOwned>(json: &serde_json::Value) -> T {
    serde_json::from_value(json.clone()).unwrap()
}

#[test]
fn a_rule_that_was_read_is_sent_to_any_level_with_nothing_lost() {
    use models::{EnterpriseRules, OrgRules};
    let size = json!({"max_file_size": 10, "unit": "MB"});
    let rules = [
        json!({"type": "deletion", "note": "a key that nobody declares"}),
        json!({"type": "max_file_size", "parameters": size}),
        // Only a repository declares this kind, and nobody the next.
        json!({"type": "code_quality", "parameters": {"severity": "errors"}}),
        json!({"type": "moon_phase", "parameters": {"phase": "full"}}),
    ];
    for (index, json) in rules.iter().enumerate() {
        let rule: RepositoryRule = read(json);
        let org = OrgRules::from(rule.clone());
        let enterprise = EnterpriseRules::from(org.clone());
        assert_eq!(matches!(org, OrgRules::Unrecognized(_)), index >= 2);
        assert_eq!((&json!(org), &json!(enterprise)), (json, json));
        assert_eq!(RepositoryRule::from(enterprise), rule);
    }
}

#[test]
fn a_rule_of_a_branch_is_sent_without_where_it_came_from() {
    let rule = json!({"type": "max_file_size", "parameters": {"max_file_size": 10}});
    let origin =
        json!({"ruleset_id": 2, "ruleset_source": "acme", "ruleset_source_type": "Organization"});
    let detailed: models::RepositoryRuleDetailed = read(&with(rule.clone(), origin));
    assert_eq!(json!(RepositoryRule::from(detailed.clone())), rule);
    assert_eq!(json!(models::OrgRules::from(detailed.clone())), rule);
    assert_eq!(json!(models::EnterpriseRules::from(detailed)), rule);

    // An organization does not declare this kind.
    let numbers = "check_response_timeout_minutes max_entries_to_build max_entries_to_merge \
        min_entries_to_merge min_entries_to_merge_wait_minutes";
    let queue = filled(
        json!({"grouping_strategy": "ALLGREEN", "merge_method": "MERGE"}),
        numbers,
        1,
    );
    let rule = json!({"type": "merge_queue", "parameters": queue});
    let detailed: models::RepositoryRuleDetailed =
        read(&with(rule.clone(), json!({"ruleset_id": 2})));
    assert_eq!(json!(models::OrgRules::from(detailed)), rule);
}

#[test]
fn no_condition_is_dropped_on_the_way_back() {
    let names = json!({"include": ["~ALL"], "exclude": []});
    for keys in [
        "ref_name",
        "ref_name repository_name",
        "ref_name repository_name organization_name",
    ] {
        let json = filled(json!({}), keys, names.clone());
        let conditions = || read::<models::RepositoryRulesetConditionsInline>(&json);
        let repository = models::RepositoryRulesetConditions::try_from(conditions()).unwrap();
        assert_eq!(json!(repository), json);
        assert_eq!(
            json!(models::OrgRulesetConditions::from(conditions())),
            json
        );
        assert_eq!(
            json!(models::EnterpriseRulesetConditions::from(conditions())),
            json
        );
    }
}

#[test]
fn a_rule_is_made_without_its_tag() {
    let limit = models::RepositoryRuleMaxFileSizeParameters::new(10);
    let rules: [models::OrgRules; 2] = [
        models::RepositoryRuleDeletion::of().into(),
        models::RepositoryRuleMaxFileSize::of()
            .parameters(limit)
            .into(),
    ];
    let expected = json!([{"type": "deletion"}, {"type": "max_file_size", "parameters": {"max_file_size": 10}}]);
    assert_eq!(json!(rules), expected);
}
