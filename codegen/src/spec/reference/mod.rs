//! Makes every reference a local pointer that resolves, bringing in what other files hold.

mod chain;
mod identifier;
mod lookup;
mod name;
#[cfg(feature = "fetch")]
pub(super) mod outward;
mod requirement;
mod site;

use std::rc::Rc;

use foldhash::{HashMap, HashSet};
use serde_json::Value;

use super::defaults;
use super::draft::{CopyBudget, Draft};
use super::session::Session;
use super::shape::{DOCUMENT, Dialect, Kind, Shape};
use crate::diagnostic::{Diagnostic, Level};
use crate::json;
use crate::load::{self, SourceId, pointer};
use chain::Resolved;
pub(super) use lookup::file_beside;
use lookup::{Lookup, LookupError, Referent, Tree};
use site::{RefHandling, RefQueue, RefSite};

pub(super) fn resolve(draft: &mut Draft, dialect: Dialect, session: &mut Session) {
    let mut resolver = Resolver::new(draft, dialect, session);
    resolver.handle_all(|_| true);
    for site in requirement::sites(&resolver.lookup.draft.root) {
        // One that leads nowhere stays, and is reported later as a scheme that is not declared.
        if let Ok(target) = resolver.refer(&site) {
            requirement::rename(resolver.lookup.draft, &site, &target);
        }
    }
    resolver.handle_all(|_| true);
    resolver.rewrite();
}

/// Resolves what the conversion of Swagger 2.0 must see. The rest may name an OpenAPI 3 input.
pub(super) fn resolve_all_but_schemas(draft: &mut Draft, session: &mut Session) {
    let mut resolver = Resolver::new(draft, Dialect::Swagger, session);
    resolver.handle_all(|site| {
        let text = site.text.as_deref().unwrap_or_default();
        let can_wait = matches!(site.shape, Shape::One(Kind::Schema | Kind::Extension));
        !can_wait && !text.contains("#/components/")
    });
    resolver.rewrite();
}

/// Brings in only the path items and operations that other files hold, so that they can be found.
pub(super) fn inline_operations(draft: &mut Draft, session: &mut Session) {
    Resolver::new(draft, Dialect::OpenApi, session).handle_all(|site| {
        site.handling == RefHandling::Inline
            && matches!(site.shape.kind(), Kind::PathItem | Kind::Operation)
    });
}

/// Everything that the outcome of a reference depends on.
type CacheKey = (String, SourceId, Option<String>, Shape);

struct Resolver<'a> {
    lookup: Lookup<'a>,
    sites: RefQueue,
    budget: CopyBudget,
    /// Where in the draft each target has been copied to.
    copies: HashMap<Referent, Vec<String>>,
    inlined: HashSet<(String, Referent)>,
    resolved: HashMap<CacheKey, Result<Rc<str>, LookupError>>,
    /// Written only at the end: until then a copy must still read as its own file has it.
    links: Vec<Resolved>,
    /// The pointers of broken references that can be done without.
    dropped: Vec<String>,
}

impl<'a> Resolver<'a> {
    fn new(draft: &'a mut Draft, dialect: Dialect, session: &'a mut Session) -> Self {
        let mut sites = RefQueue::default();
        sites.scan(&draft.root, "", DOCUMENT, dialect);
        Self {
            lookup: Lookup::new(draft, dialect, session),
            sites,
            budget: CopyBudget::default(),
            copies: HashMap::default(),
            inlined: HashSet::default(),
            resolved: HashMap::default(),
            links: Vec::new(),
            dropped: Vec::new(),
        }
    }

    /// Empties the queue, which grows with what is brought in. Sites that are not wanted stay as
    /// they are written.
    fn handle_all(&mut self, is_wanted: fn(&RefSite) -> bool) {
        while let Some(site) = self.sites.next().filter(|_| !self.budget.is_spent()) {
            if is_wanted(&site) {
                self.handle(site);
            }
        }
    }

    fn handle(&mut self, site: RefSite) {
        let outcome = match site.handling {
            RefHandling::Inline => return self.inline_chain(site),
            RefHandling::Adopt => self.adopt(&site),
            RefHandling::Check => self.check(&site),
            RefHandling::Refer | RefHandling::Mapping => match self.refer(&site) {
                Ok(target) => return self.links.push(Resolved { site, target }),
                Err(miss) => Err(miss),
            },
        };
        if let Err(miss) = outcome {
            self.fail(&site, miss);
        }
    }

    fn fail(&mut self, site: &RefSite, miss: LookupError) {
        let at = site.text_pointer();
        if let LookupError::Broken(mut diagnostic) = miss {
            if site.is_dispensable() && !self.budget.is_spent() {
                diagnostic = diagnostic.with_level(Level::Warning);
            }
            let problem = self.lookup.draft.problem(diagnostic, &at);
            self.lookup.session.report(problem);
        }
        self.dropped.push(at);
    }

    fn text_and_base<'s>(&self, site: &'s RefSite) -> Result<(&'s str, SourceId), LookupError> {
        let text = site.text.as_deref().filter(|text| !text.is_empty());
        let text = text.ok_or_else(|| {
            Diagnostic::error("a reference must be a path or a pointer, as text")
                .with_hint("in YAML, put it in quotes, since `#` starts a comment")
        })?;
        let base = self.lookup.base(&site.text_pointer());
        Ok((text, base.ok_or(LookupError::Consequence)?))
    }

    fn find(&mut self, site: &RefSite) -> Result<Referent, LookupError> {
        let (text, base) = self.text_and_base(site)?;
        self.lookup.find(text, base, site.scope.as_deref())
    }

    /// Whether the reference is still there, which it is not once it has been inlined.
    fn is_current(&self, site: &RefSite) -> bool {
        let text = self.lookup.draft.root.pointer(&site.text_pointer());
        text.is_some_and(|text| text.as_str().map(str::trim) == site.text.as_deref())
    }

    /// Extensions often name files that are not JSON, so those are not opened.
    fn check(&mut self, site: &RefSite) -> Result<(), LookupError> {
        if site.text.as_deref().unwrap_or_default().starts_with("#/") {
            self.find(site)?;
        }
        Ok(())
    }

    fn refer(&mut self, site: &RefSite) -> Result<Rc<str>, LookupError> {
        let (text, base) = self.text_and_base(site)?;
        let kind = site.shape.kind();
        let is_name = site.handling == RefHandling::Mapping && !site::is_path_or_pointer(text);
        let text = match kind.section(self.lookup.dialect).filter(|_| is_name) {
            Some(section) => format!("#{}", pointer::join(&section, text)),
            None => text.to_owned(),
        };
        let key = (text, base, site.scope.clone(), site.shape);
        if let Some(answer) = self.resolved.get(&key) {
            return answer.clone();
        }
        let answer = (self.lookup.find(&key.0, base, site.scope.as_deref()))
            .and_then(|target| self.place(&target, kind))
            .map(Rc::from);
        self.resolved.insert(key, answer.clone());
        answer
    }

    /// The pointer in the draft that stands for `target`, which becomes a component if need be.
    fn place(&mut self, target: &Referent, kind: Kind) -> Result<String, LookupError> {
        self.require_definition(target, kind)?;
        if target.tree == Tree::Draft && self.can_name(&target.pointer, kind) {
            return Ok(target.pointer.clone());
        }
        if let Some(copy) = self.existing_copy(target, kind) {
            return Ok(copy);
        }
        let section = kind
            .section(self.lookup.dialect)
            .ok_or(LookupError::Consequence)?;
        let copy = self.lookup.copy(target);
        let origin = copy.origins.get("").ok_or(LookupError::Consequence)?;
        let file = load::canonical(&self.lookup.session.sources.get(origin.source).path);
        let at = name::candidates(&file, &target.pointer)
            .map(|name| pointer::join(&section, &name))
            .find(|at| self.lookup.draft.root.pointer(at).is_none())
            .ok_or(LookupError::Consequence)?;
        self.budget
            .spend(&copy.root, &at, &self.lookup.session.sources)?;
        self.put(&at, Shape::One(kind), target, copy);
        Ok(at)
    }

    fn put(&mut self, at: &str, shape: Shape, target: &Referent, copy: Draft) {
        self.sites.scan(&copy.root, at, shape, self.lookup.dialect);
        self.lookup.draft.put(at, copy);
        self.copies
            .entry(target.clone())
            .or_default()
            .push(at.to_owned());
    }

    fn require_definition(&self, target: &Referent, kind: Kind) -> Result<(), Diagnostic> {
        let found = match self.lookup.value(target).unwrap_or_default() {
            Value::Object(_) => return Ok(()),
            Value::Bool(_) if kind == Kind::Schema => return Ok(()),
            Value::Array(_) => "a list",
            Value::Null => "an empty value",
            _ => "a plain value",
        };
        let error = Diagnostic::error(format!("this refers to {found}, not to a definition"));
        Err(error.with_hint("point it at an object"))
    }

    /// Whether later stages can follow a reference of this kind to `at`.
    fn can_name(&self, at: &str, kind: Kind) -> bool {
        let dialect = self.lookup.dialect;
        if dialect == Dialect::Swagger {
            // Conversion rearranges all else.
            let is_whole = kind == Kind::Schema || at.matches('/').count() == 2;
            let section = kind.section(dialect).unwrap_or_default();
            if !is_whole || !at.starts_with(&format!("{section}/")) {
                return false;
            }
        }
        Shape::at(&self.lookup.draft.root, at, dialect) == Some(Shape::One(kind))
    }

    fn existing_copy(&self, target: &Referent, kind: Kind) -> Option<String> {
        pointer::ancestors(&target.pointer).find_map(|ancestor| {
            let copies = self.copies.get(&target.tree.at(ancestor))?;
            let below = &target.pointer[ancestor.len()..];
            let mut places = copies.iter().map(|copy| format!("{copy}{below}"));
            places.find(|at| self.can_name(at, kind))
        })
    }

    fn adopt(&mut self, site: &RefSite) -> Result<(), LookupError> {
        if !self.is_current(site) {
            return Ok(());
        }
        let (target, kind) = (self.find(site)?, site.shape.kind());
        if target.tree == Tree::Draft || self.existing_copy(&target, kind).is_some() {
            self.sites.push(RefSite {
                handling: RefHandling::Refer,
                ..site.clone()
            });
        } else {
            self.require_definition(&target, kind)?;
            self.inline(site, &target)?;
        }
        Ok(())
    }

    /// Inlines the far end of a chain first, so that each link is followed once.
    fn inline_chain(&mut self, site: RefSite) {
        let mut waiting = HashSet::default();
        let mut stack = vec![site];
        while let Some(site) = stack.pop() {
            if !self.is_current(&site) || self.budget.is_spent() {
                continue;
            }
            let is_first_visit = waiting.insert(site.pointer.clone());
            let outcome = self.find(&site).and_then(|target| {
                let onward = self.lookup.value(&target).unwrap_or_default()["$ref"].as_str();
                let Some(onward) = onward.filter(|_| target.tree == Tree::Draft && is_first_visit)
                else {
                    return self.inline(&site, &target);
                };
                if waiting.contains(&target.pointer) {
                    return Err(chain::cycle().into());
                }
                let next = RefSite {
                    pointer: target.pointer,
                    text: Some(onward.trim().to_owned()),
                    ..site.clone()
                };
                stack.extend([site.clone(), next]);
                Ok(())
            });
            if let Err(miss) = outcome {
                self.fail(&site, miss);
                self.lookup.draft.remove(&site.text_pointer());
            }
        }
    }

    /// Replaces a reference by a copy of its target. Keys beside the `$ref` win.
    fn inline(&mut self, site: &RefSite, target: &Referent) -> Result<(), LookupError> {
        let at = &site.pointer;
        if !self.inlined.insert((at.clone(), target.clone())) {
            return Err(chain::cycle().into());
        }
        if !matches!(site.shape, Shape::List(_)) {
            self.require_definition(target, site.shape.kind())?;
        }
        let (value, sources) = (self.lookup.value(target), &self.lookup.session.sources);
        self.budget.spend(value.unwrap_or_default(), at, sources)?;
        let mut copy = self.lookup.copy(target);
        if site.shape == Shape::One(Kind::PathItem) {
            self.keep_defaults(at, &mut copy.root, target);
        }
        let draft = &mut *self.lookup.draft;
        if copy.root.is_object()
            && let Some(Value::Object(own)) = draft.root.pointer_mut(at)
        {
            own.shift_remove("$ref");
            for (key, root) in std::mem::take(own) {
                let origins = draft.origins.copy(&pointer::join(at, &key));
                copy.put(&pointer::join("", &key), Draft { root, origins });
            }
        }
        self.put(at, site.shape, target, copy);
        Ok(())
    }

    /// The operations of a path item keep the `security` of the file that they come from, or else
    /// the defaults of the input that refers to them.
    fn keep_defaults(&mut self, at: &str, item: &mut Value, from: &Referent) {
        let mut defaults = defaults::take(pointer::make(&mut self.lookup.draft.root, at));
        if from.tree == Tree::Draft {
            return;
        }
        let security = self.lookup.value(&from.tree.at("/security"));
        let security = security.filter(|it| it.is_array() && !from.pointer.is_empty());
        if let Some(security) = security.cloned() {
            for name in json::list(&security).iter().flat_map(json::keys) {
                self.bring_scheme(name, from.tree);
            }
            defaults.insert("security".to_owned(), security);
        }
        defaults::give(item, &Value::Null, &defaults);
    }

    /// Copies a security scheme from the file that declares it, unless the draft has that name.
    fn bring_scheme(&mut self, name: &str, from: Tree) {
        let kind = Kind::SecurityScheme;
        let section = kind.section(self.lookup.dialect).unwrap_or_default();
        let scheme = from.at(pointer::join(&section, name));
        let is_missing = self.lookup.draft.root.pointer(&scheme.pointer).is_none();
        if is_missing && self.lookup.value(&scheme).is_some() {
            let copy = self.lookup.copy(&scheme);
            self.put(&scheme.pointer, Shape::One(kind), &scheme, copy);
        }
    }

    fn rewrite(mut self) {
        let Lookup { draft, session, .. } = self.lookup;
        session.report_all(chain::check_and_shorten(&mut self.links, draft));
        for Resolved { site, target } in self.links {
            let is_right = |text: &str| text.strip_prefix('#') == Some(&target);
            if !site.is_padded && site.text.as_deref().is_some_and(is_right) {
                continue;
            }
            let at = site.text_pointer();
            if let Some(Value::String(text)) = pointer::get_mut(&mut draft.root, &at) {
                *text = format!("#{target}");
            }
        }
        for at in self.dropped {
            draft.remove(&at);
        }
    }
}
