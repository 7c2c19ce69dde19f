//! Types, bounds and signatures as source code. Each is `None` if a caller could not write it.

use serde_json::Value;

use super::index::{Index, identifier, list, tagged, text};

/// Generic parameters, with all their bounds among the predicates.
#[derive(Default)]
pub struct Generics {
    pub parameters: Vec<String>,
    pub predicates: Vec<String>,
}

impl Generics {
    pub fn where_clause(&self) -> String {
        match &self.predicates[..] {
            [] => String::new(),
            predicates => format!(" where {}", predicates.join(", ")),
        }
    }
}

/// `<a, b>`, or nothing.
pub fn angled(parts: &[String]) -> String {
    match parts {
        [] => String::new(),
        parts => format!("<{}>", parts.join(", ")),
    }
}

impl Index {
    pub fn ty(&self, ty: &Value) -> Option<String> {
        Some(match tagged(ty) {
            ("resolved_path", it) => self.applied(it, Vec::new())?,
            ("generic" | "primitive", it) => text(it).to_owned(),
            ("tuple", it) => match &self.types(it)?[..] {
                [only] => format!("({only},)"),
                parts => format!("({})", parts.join(", ")),
            },
            ("slice", it) => format!("[{}]", self.ty(it)?),
            ("array", it) => format!("[{}; {}]", self.ty(&it["type"])?, text(&it["len"])),
            ("borrowed_ref", it) => self.reference(it)?,
            ("impl_trait", it) => format!("impl {}", self.bounds(it)?.join(" + ")),
            ("dyn_trait", it) => {
                let traits = list(&it["traits"]).iter().map(|it| self.trait_bound(it));
                let lifetime = it["lifetime"].as_str().map(|it| Some(it.to_owned()));
                let parts: Option<Vec<_>> = traits.chain(lifetime).collect();
                format!("dyn {}", parts?.join(" + "))
            }
            ("function_pointer", it) => {
                let inputs = list(&it["sig"]["inputs"]).iter().map(|it| self.ty(&it[1]));
                let inputs = inputs.collect::<Option<Vec<_>>>()?.join(", ");
                format!("fn({inputs}){}", self.output(&it["sig"]["output"])?)
            }
            ("qualified_path", it) => {
                let (owner, name) = (self.ty(&it["self_type"])?, text(&it["name"]));
                // Where the source says `T::Name`, rustdoc gives the trait without its arguments.
                let is_short = it["trait"]["path"] == "" && owner != "Self";
                match it["self_type"]["generic"].is_string() && is_short {
                    true => format!("{owner}::{name}"),
                    false => format!(
                        "<{owner} as {}>::{name}",
                        self.applied(&it["trait"], Vec::new())?
                    ),
                }
            }
            _ => return None,
        })
    }

    fn types(&self, types: &Value) -> Option<Vec<String>> {
        list(types).iter().map(|it| self.ty(it)).collect()
    }

    fn reference(&self, reference: &Value) -> Option<String> {
        let lifetime = reference["lifetime"].as_str().map(|it| format!("{it} "));
        let mutable = if reference["is_mutable"] == true {
            "mut "
        } else {
            ""
        };
        let mut target = self.ty(&reference["type"])?;
        if matches!(tagged(&reference["type"]).0, "dyn_trait" | "impl_trait") {
            target = format!("({target})");
        }
        Some(format!(
            "&{}{mutable}{target}",
            lifetime.unwrap_or_default()
        ))
    }

    fn output(&self, output: &Value) -> Option<String> {
        match output {
            Value::Null => Some(String::new()),
            output => Some(format!(" -> {}", self.ty(output)?)),
        }
    }

    /// A path with its arguments, and with `more` after them.
    pub fn applied(&self, path: &Value, more: Vec<String>) -> Option<String> {
        let name = self.path(&path["id"])?;
        let (form, arguments) = tagged(&path["args"]);
        if form == "parenthesized" {
            let inputs = self.types(&arguments["inputs"])?.join(", ");
            return Some(format!(
                "{name}({inputs}){}",
                self.output(&arguments["output"])?
            ));
        }
        let given = list(&arguments["args"]).iter().map(|it| match tagged(it) {
            ("lifetime", it) => Some(text(it).to_owned()),
            ("const", it) => Some(text(&it["expr"]).to_owned()),
            (_, it) => self.ty(it),
        });
        let constraints = list(&arguments["constraints"]).iter().map(|it| {
            let name = text(&it["name"]);
            Some(match tagged(&it["binding"]) {
                ("equality", it) => format!("{name} = {}", self.ty(&it["type"])?),
                (_, it) => format!("{name}: {}", self.bounds(it)?.join(" + ")),
            })
        });
        let parts = given.chain(constraints).chain(more.into_iter().map(Some));
        Some(name + &angled(&parts.collect::<Option<Vec<_>>>()?))
    }

    pub fn bounds(&self, bounds: &Value) -> Option<Vec<String>> {
        let bound = |it| match tagged(it) {
            ("trait_bound", it) => self.trait_bound(it),
            ("outlives", it) => Some(text(it).to_owned()),
            (_, captured) => {
                let names: Vec<_> = list(captured).iter().map(|it| text(tagged(it).1)).collect();
                Some(format!("use<{}>", names.join(", ")))
            }
        };
        list(bounds).iter().map(bound).collect()
    }

    fn trait_bound(&self, bound: &Value) -> Option<String> {
        let maybe = if bound["modifier"] == "maybe" {
            "?"
        } else {
            ""
        };
        let name = self.applied(&bound["trait"], Vec::new())?;
        Some(format!("{}{maybe}{name}", binder(bound)))
    }

    pub fn generics(&self, generics: &Value) -> Option<Generics> {
        let mut found = Generics::default();
        let mut bounded = Vec::new();
        for parameter in list(&generics["params"]) {
            let name = text(&parameter["name"]).to_owned();
            let (declaration, bounds) = match tagged(&parameter["kind"]) {
                ("type", it) if it["is_synthetic"] == true => continue,
                ("type", it) => (name.clone(), self.bounds(&it["bounds"])?),
                ("const", it) => (
                    format!("const {name}: {}", self.ty(&it["type"])?),
                    Vec::new(),
                ),
                (_, it) => (name.clone(), lifetimes(&it["outlives"])),
            };
            found.parameters.push(declaration);
            bounded.push((name, bounds));
        }
        for predicate in list(&generics["where_predicates"]) {
            bounded.push(match tagged(predicate) {
                ("bound_predicate", it) => (
                    binder(it) + &self.ty(&it["type"])?,
                    self.bounds(&it["bounds"])?,
                ),
                (_, it) => (text(&it["lifetime"]).to_owned(), lifetimes(&it["outlives"])),
            });
        }
        bounded.retain(|(_, bounds)| !bounds.is_empty());
        let predicate =
            |(subject, bounds): (_, Vec<_>)| format!("{subject}: {}", bounds.join(" + "));
        found.predicates = bounded.into_iter().map(predicate).collect();
        Some(found)
    }

    /// A function's signature, without the names of its arguments.
    pub fn signature(&self, name: &str, function: &Value) -> Option<String> {
        let generics = self.generics(&function["generics"])?;
        let is_async = function["header"]["is_async"] == true;
        let inputs = list(&function["sig"]["inputs"]).iter().map(|input| {
            let ty = self.ty(&input[1])?;
            Some(match (text(&input[0]), &*ty) {
                ("self", "Self" | "&Self" | "&mut Self") => ty.replace("Self", "self"),
                ("self", _) => format!("self: {ty}"),
                // The future holds its arguments, so it can be `Send` only if they are.
                _ if is_async && ty.starts_with("impl ") => ty + " + Send",
                _ => ty,
            })
        });
        let inputs = inputs.collect::<Option<Vec<_>>>()?.join(", ");
        let mut output = self.output(&function["sig"]["output"])?;
        if is_async {
            // Rustdoc does not say whether the future is `Send`. Checking the new record does.
            let awaited = output.strip_prefix(" -> ").unwrap_or("()");
            output = format!(" -> impl Future<Output = {awaited}> + Send");
        }
        let constness = if function["header"]["is_const"] == true {
            "const "
        } else {
            ""
        };
        Some(format!(
            "{constness}fn {}{}({inputs}){output}{}",
            identifier(name),
            angled(&generics.parameters),
            generics.where_clause()
        ))
    }
}

fn lifetimes(names: &Value) -> Vec<String> {
    list(names).iter().map(|it| text(it).to_owned()).collect()
}

/// `for<'a> `, or nothing.
fn binder(bound: &Value) -> String {
    let names = list(&bound["generic_params"]).iter();
    match &names.map(|it| text(&it["name"])).collect::<Vec<_>>()[..] {
        [] => String::new(),
        names => format!("for<{}> ", names.join(", ")),
    }
}
