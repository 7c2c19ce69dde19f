//! The examples in pages of GitHub's reference that were saved as text or Markdown.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, ensure};
use serde_json::Value;
use xtask_material::openapi::{operations, resolve, text};

use super::collect::{self, Example, Place};

/// The name that all of these examples have.
pub const NAME: &str = "on-page";

const JSON: &str = "application/json";

#[derive(Default)]
pub struct Pages<'a> {
    pub examples: Vec<Example<'a>>,
    /// How many more were cut off or garbled when the page was saved.
    pub unreadable: usize,
}

/// The pages in a folder, which must have some.
pub fn saved_pages(folder: &Path) -> Result<Vec<PathBuf>> {
    let option = format!("`--pages {}`", folder.display());
    let entries = fs::read_dir(folder).with_context(|| format!("{option} cannot be read"))?;
    let mut paths = entries
        .map(|it| Ok(it?.path()))
        .collect::<Result<Vec<_>>>()?;
    paths.retain(|path| path.extension().is_some_and(|it| it == "md"));
    ensure!(!paths.is_empty(), "{option} holds no `.md` file");
    paths.sort();
    Ok(paths)
}

/// `document` supplies the routes and schemas.
pub fn read<'a>(paths: &[PathBuf], document: &'a Value) -> Result<Pages<'a>> {
    let mut pages = Pages::default();
    for path in paths {
        let page = fs::read_to_string(path)?;
        if page.contains("## Operation Object") {
            pages.fragment(path, document)?;
        } else {
            pages.scan(&page, document);
        }
    }
    Ok(pages)
}

impl<'a> Pages<'a> {
    /// specs/ has no examples, so all that the two have together are the fragment's.
    fn fragment(&mut self, path: &Path, document: &'a Value) -> Result<()> {
        let inputs = [
            xtask::workspace_root().join("specs/github"),
            path.to_owned(),
        ];
        let tree = refsmith::tree::assemble(&inputs, &[])
            .map_err(|errors| anyhow!("{} cannot be read: {errors:?}", path.display()))?;
        for (route, method, operation) in operations(&tree) {
            for example in collect::of_operation(&tree, operation) {
                let operation = &document["paths"][route][method];
                self.add(document, operation, example.place, Some(example.value));
            }
        }
        Ok(())
    }

    /// A page names a route, then may show `curl … -d 'BODY'`, and `Status: 200` with a body.
    fn scan(&mut self, page: &str, document: &'a Value) {
        let page = page
            .replace('`', " ")
            .replace("\\_", "_")
            .replace('\u{a0}', " ");
        let page = page.replace("\\[", "[").replace("\\]", "]");
        let (mut method, mut operation) = (String::new(), &Value::Null);
        let mut rest = page.as_str();
        while !rest.is_empty() {
            let (line, next) = rest.split_once('\n').unwrap_or((rest, ""));
            let (verb, path) = line.split_at(line.find('/').unwrap_or(line.len()));
            let verb = verb.trim().to_lowercase();
            if ["get", "put", "post", "patch", "delete"].contains(&&*verb) {
                method = verb;
            }
            operation = document["paths"][path.trim()]
                .get(&method)
                .unwrap_or(operation);

            // Some pages name the route only in the command, with capitals for its parameters.
            if let Some((_, verb)) = line.split_once("-X ") {
                method = verb.split(' ').next().unwrap_or(verb).to_lowercase();
            }
            if let Some(path) = line.trim().strip_prefix("https://api.github.com") {
                operation = document["paths"][template(path)]
                    .get(&method)
                    .unwrap_or(operation);
            }

            if let Some(start) = line.find("-d '") {
                self.add(
                    document,
                    operation,
                    Place::Request,
                    json_at(&rest[start + 4..]),
                );
            } else if let Some(status) = rest.trim_start_matches(' ').strip_prefix("Status: ")
                && let Some((status, body)) = status.split_at_checked(3)
                && body.trim_start().starts_with(['[', '{'])
            {
                self.add(
                    document,
                    operation,
                    Place::Response(status.to_owned()),
                    json_at(body),
                );
            }
            rest = next;
        }
    }

    fn add(
        &mut self,
        document: &'a Value,
        operation: &'a Value,
        place: Place,
        value: Option<Value>,
    ) {
        let Some(value) = value else {
            self.unreadable += 1;
            return;
        };
        let message = match &place {
            Place::Response(status) => &operation["responses"][status],
            Place::Request | Place::Webhook => &operation["requestBody"],
        };
        self.examples.push(Example {
            owner: text(&operation["operationId"]).to_owned(),
            place,
            media_type: JSON.to_owned(),
            name: NAME.to_owned(),
            value,
            document,
            schema: &resolve(document, message)["content"][JSON]["schema"],
        });
    }
}

/// `/orgs/{org}` for `/orgs/ORG \`.
fn template(path: &str) -> String {
    let segments = path
        .trim_end_matches([' ', '\\'])
        .split('/')
        .map(
            |segment| match segment.starts_with(|it: char| it.is_ascii_uppercase()) {
                true => format!("{{{}}}", segment.to_lowercase()),
                false => segment.to_owned(),
            },
        );
    segments.collect::<Vec<_>>().join("/")
}

/// The JSON value that a text starts with.
fn json_at(text: &str) -> Option<Value> {
    serde_json::Deserializer::from_str(text)
        .into_iter()
        .next()?
        .ok()
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn a_folder_that_is_missing_or_has_no_pages_is_an_error() {
        let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
        let error = |folder: &Path| saved_pages(folder).unwrap_err().to_string();
        assert!(error(&source.join("absent")).ends_with("absent` cannot be read"));
        assert!(error(&source).ends_with("holds no `.md` file"));
    }

    #[test]
    fn bodies_belong_to_the_route_above_them() {
        let document = json!({ "paths": { "/a/{b_c}": {
            "get": { "operationId": "read" }, "put": { "operationId": "write" },
        } } });
        let page = "get/a/{b_c}\n`Status: 200``[\n1]`\nPUT\n\n`/a/{b\\_c}`\n\
            curl -d '{\"x\":2}'\nStatus: 204\nNext\nStatus: 200\n{ \"cut\": ";
        let mut pages = Pages::default();
        pages.scan(page, &document);
        let found: Vec<_> = pages
            .examples
            .iter()
            .map(|it| format!("{it} {}", it.value))
            .collect();
        assert_eq!(
            found,
            ["read 200 on-page [1]", r#"write request on-page {"x":2}"#]
        );
        assert_eq!(pages.unreadable, 1);
    }
}
