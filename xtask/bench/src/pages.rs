//! Response bodies, made from the examples in GitHub's description.

use std::fs;

use anyhow::{Context, Result, ensure};
use serde_json::Value;
use xtask_material::openapi::{elements, members, resolve};

use super::scratch;

/// How many items a page has.
pub const LENGTH: usize = 100;

/// A kind of page.
#[derive(Debug, Clone, Copy)]
pub struct List {
    /// What the decoding programs call it.
    pub name: &'static str,
    route: &'static str,
    /// The key that numbers the items.
    id: &'static str,
    /// Other values, at several depths, that every decoder has to keep.
    probes: &'static [&'static str],
}

pub const REPOSITORIES: List = List {
    name: "repositories",
    route: "/orgs/{org}/repos",
    id: "id",
    probes: &["/full_name", "/owner/login", "/topics", "/created_at"],
};

pub const ISSUES: List = List {
    name: "issues",
    route: "/repos/{owner}/{repo}/issues",
    id: "number",
    probes: &[
        "/title",
        "/state",
        "/labels/0/name",
        "/milestone/creator/id",
    ],
};

pub const ALERTS: List = List {
    name: "secret alerts",
    route: "/orgs/{org}/secret-scanning/alerts",
    id: "number",
    probes: &["/secret", "/resolution", "/repository/owner/login"],
};

pub const MEMBERS: List = List {
    name: "members",
    route: "/orgs/{org}/members",
    id: "id",
    probes: &["/login"],
};

impl List {
    /// Fails unless `decoded` has the items of `page`.
    pub fn check(self, page: &Value, decoded: &Value) -> Result<()> {
        let (page, decoded) = (elements(page), elements(decoded));
        ensure!(page.len() == decoded.len(), "items are missing");
        let id = format!("/{}", self.id);
        for (item, decoded) in page.iter().zip(decoded) {
            for probe in self.probes.iter().chain([&&*id]) {
                let (sent, kept) = (item.pointer(probe), decoded.pointer(probe));
                ensure!(
                    sent.is_some() && sent == kept,
                    "{probe} of {} was {sent:?} and became {kept:?}",
                    self.name
                );
            }
        }
        Ok(())
    }
}

/// GitHub's description, for its examples.
pub struct Examples(Value);

impl Examples {
    pub fn read() -> Result<Self> {
        let json = fs::read(scratch::description()?)?;
        Ok(Self(serde_json::from_slice(&json)?))
    }

    pub fn organization(&self) -> Result<Value> {
        self.response("/orgs/{org}").cloned()
    }

    /// The example's items, repeated and numbered from 1.
    pub fn page(&self, list: List) -> Result<Value> {
        let items = elements(self.response(list.route)?).iter().cycle();
        let numbered = (1..=LENGTH).zip(items).map(|(number, item)| {
            let mut item = item.clone();
            item[list.id] = number.into();
            item
        });
        Ok(numbered.collect())
    }

    fn response(&self, route: &str) -> Result<&Value> {
        let content = &self.0["paths"][route]["get"]["responses"]["200"]["content"];
        let example = members(&content["application/json"]["examples"]).next();
        let (_, example) = example.with_context(|| format!("{route} has no example"))?;
        Ok(&resolve(&self.0, example)["value"])
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn a_decoder_that_loses_an_item_or_a_value_is_caught() {
        let page = json!([{"id": 1, "login": "ann", "other": 0}]);
        let passes = |decoded| MEMBERS.check(&page, &decoded).is_ok();
        assert!(passes(json!([{"id": 1, "login": "ann"}])));
        assert!(!passes(json!([{"id": 2, "login": "ann"}])));
        assert!(!passes(json!([{"id": 1}])));
        assert!(!passes(json!([])));
    }
}
