//! For each kind of member, code that compiles only while the member is as it was recorded.

use std::collections::BTreeMap;

use anyhow::{Result, bail};

use super::program::Program;
use super::syntax::{Context, Signature, name_lifetimes, parts, receiver};
use crate::api::{Api, Item, Kind, Members};

/// A member as it was recorded, and without its context.
type Member<'a> = (&'a str, &'a str);

pub fn item<'a>(program: &mut Program<'a>, item: &'a Item, members: &'a Members) -> Result<()> {
    program.line((item, None), format!("use subject::{} as _;", item.path));
    let mut shapes = BTreeMap::<_, Vec<Member>>::new();
    let (mut bounds, mut duties) = (Vec::new(), Vec::new());
    for whole in members {
        let (context, member) = Context::of(&item.path, whole);
        let (name, purpose) = (program.fresh_name(), (item, Some(whole.as_str())));
        if let Some(signature) = Signature::parse(member) {
            program.line(purpose, call(&name, item, context, &signature));
        } else if let Some(bound) = member.strip_prefix("impl ") {
            // The compiler checks a where clause by itself only if nothing in it is generic.
            if member == whole && !bound.contains(['&', '\'']) {
                bounds.push((purpose, context.resolve(&format!("Self: {bound},"))));
            } else {
                program.line(purpose, generic_impl(&name, context, bound));
            }
        } else if member.starts_with("required ") || member.starts_with("provided ") {
            duties.push(member);
        } else if member == "dyn" {
            program.line(purpose, format!("fn {name}(_: &dyn {}) {{}}", item.path));
        } else {
            shapes.entry(context).or_default().push((whole, member));
        }
    }
    if !bounds.is_empty() {
        program.line((item, None), format!("fn {}() where", program.fresh_name()));
        bounds
            .into_iter()
            .for_each(|(purpose, code)| program.line(purpose, code));
        program.line((item, None), "{}");
    }
    if !duties.is_empty() {
        implement(program, item, &duties);
        duties.retain(|it| it.starts_with("required "));
        implement(program, item, &duties);
    }
    shapes
        .iter()
        .try_for_each(|(context, members)| shape(program, item, context, members))
}

/// A function with the recorded signature, which passes its arguments on.
fn call<'a>(
    name: &str,
    item: &Item,
    mut context: Context<'a>,
    signature: &Signature<'a>,
) -> String {
    let mut output = signature.output.to_owned();
    let (mut inputs, mut arguments) = (Vec::new(), Vec::new());
    for (index, input) in signature.inputs.iter().enumerate() {
        let ty = match receiver(input) {
            Some(ty) if ty.contains('&') && !ty.contains('\'') => {
                context.parameters.push("'this");
                output = name_lifetimes(&output, "'this");
                name_lifetimes(&ty, "'this")
            }
            ty => ty.unwrap_or_else(|| (*input).to_owned()),
        };
        let is_generic = ty.contains("impl ");
        arguments.push(if is_generic {
            format!("a{index}")
        } else {
            format!("exact(a{index})")
        });
        inputs.push(format!("a{index}: {ty}"));
    }
    let types = signature
        .parameters
        .iter()
        .filter(|it| !it.starts_with('\''));
    let types = types.filter_map(|it| it.trim_start_matches("const ").split(':').next());
    let types = types.collect::<Vec<_>>().join(", ");
    let function = match item.kind {
        Kind::Function => item.path.clone(),
        _ => format!("<Self>::{}", signature.name),
    };
    context.parameters.extend(&signature.parameters);
    context.predicates.extend(&signature.predicates);
    context.resolve(&format!(
        "{}{} {{ {function}::<{types}>({}) }}",
        if signature.is_const { "const " } else { "" },
        context.declare(name, &inputs.join(", "), &output),
        arguments.join(", ")
    ))
}

fn generic_impl(name: &str, mut context: Context, bound: &str) -> String {
    context.parameters.push("'any");
    let output = format!("PhantomData<impl ?Sized + {bound}>");
    let function = context.declare(name, "it: PhantomData<Self>", &output);
    name_lifetimes(&context.resolve(&function), "'any") + " { it }"
}

/// A caller's own impl of a trait, with these methods.
fn implement<'a>(program: &mut Program<'a>, item: &'a Item, methods: &[&'a str]) {
    let (name, path) = (program.fresh_name(), &item.path);
    let head = format!("#[derive(Debug, Clone)] struct {name}; impl {path} for {name} {{");
    program.line((item, None), head);
    for &member in methods {
        let signature = member.split_once(' ').and_then(|it| Signature::parse(it.1));
        let Some(signature) = signature else { continue };
        let inputs = signature.inputs.iter().map(|input| match receiver(input) {
            Some(ty) => format!("self: {ty}"),
            None => format!("_: {input}"),
        });
        let inputs = inputs.collect::<Vec<_>>().join(", ");
        let context = Context {
            parameters: signature.parameters,
            predicates: signature.predicates,
            ty: &name,
        };
        let method = context.declare(signature.name, &inputs, signature.output);
        let body = match signature.output.starts_with("impl Future") {
            true => " { async { loop {} } }",
            false => " { loop {} }",
        };
        program.line((item, Some(member)), method + body);
    }
    program.line((item, None), "}");
}

/// Fields, variants, constants and aliases.
fn shape<'a>(
    program: &mut Program<'a>,
    item: &'a Item,
    context: &Context,
    members: &[Member<'a>],
) -> Result<()> {
    let path = &item.path;
    let input = match item.kind {
        Kind::Struct | Kind::Enum => "it: Self",
        _ => "",
    };
    let function = context.declare(&program.fresh_name(), input, "()");
    program.line((item, None), context.resolve(&function) + " {");
    let (mut patterns, mut exhaustive) = (Vec::new(), None);
    for &(whole, member) in members {
        let code = if let Some(variant) = member.strip_prefix("::") {
            let name = variant.split([' ', '(']).next().unwrap_or(variant);
            patterns.push((whole, format!("{path}::{name} {{ .. }} => {{}}")));
            use_variant(&format!("{path}::{name}"), &variant[name.len()..])
        } else if let Some((name, ty)) = member.strip_prefix('.').and_then(|it| it.split_once(": "))
        {
            patterns.push((whole, format!("{name}: _,")));
            format!("let _: {ty} = it.{name};")
        } else if let Some((name, ty)) = member
            .strip_prefix("const ")
            .and_then(|it| it.split_once(": "))
        {
            format!("let _: {ty} = <Self>::{name};")
        } else if let Some(ty) = member.strip_prefix(": ") {
            format!("let _: {ty} = {path};")
        } else if let Some(ty) = member.strip_prefix("= ") {
            format!("let _: PhantomData<{ty}> = PhantomData::<Self>;")
        } else if member == "exhaustive" {
            exhaustive = Some(whole);
            continue;
        } else {
            bail!("the record of `{item}` has `{whole}`, which is no kind of member");
        };
        program.line((item, Some(whole)), context.resolve(&code));
    }
    // A pattern does not see through `Deref`, and without `..` it must name everything.
    let frame = match (item.kind, exhaustive) {
        (Kind::Struct, Some(_)) => Some((format!("let {path} {{"), "} = it;")),
        (Kind::Struct, None) => Some((format!("let {path} {{"), ".. } = it;")),
        (Kind::Enum, Some(_)) => Some(("match it {".to_owned(), "}")),
        _ => None,
    };
    if let Some((start, end)) = frame.filter(|_| exhaustive.is_some() || !patterns.is_empty()) {
        program.line((item, exhaustive), start);
        patterns
            .into_iter()
            .for_each(|(whole, code)| program.line((item, Some(whole)), code));
        program.line((item, exhaustive), end);
    }
    program.line((item, None), "}");
    Ok(())
}

fn use_variant(path: &str, content: &str) -> String {
    let Some(fields) = content
        .strip_prefix(" { ")
        .and_then(|it| it.strip_suffix(" }"))
    else {
        return match content {
            "" => format!("let _: Self = {path};"),
            types => format!("let _: fn{types} -> Self = {path};"),
        };
    };
    let (mut pattern, mut checks) = (String::new(), String::new());
    for (index, field) in parts(fields).into_iter().enumerate() {
        match field.split_once(": ") {
            Some((name, ty)) => {
                pattern += &format!("{name}: f{index}, ");
                checks += &format!("let _: &{ty} = exact(f{index}); ");
            }
            None => pattern += field,
        }
    }
    format!("if let {path} {{ {pattern} }} = &it {{ {checks} }}")
}

/// Imports the root and every module in it with `*`, and uses each name that only one of them had.
/// A new item of such a name would make it ambiguous.
pub fn globs<'a>(program: &mut Program<'a>, api: &'a Api) {
    let mut named = BTreeMap::<&str, Vec<&Item>>::new();
    let mut imports = String::from("use subject::*;");
    for item in api.0.keys().filter(|it| it.kind != Kind::Feature) {
        let name = match item.path.split_once("::") {
            Some((_, name)) => name,
            None if item.kind == Kind::Module => {
                imports += &format!(" use subject::{}::*;", item.path);
                &item.path
            }
            None => &item.path,
        };
        named.entry(name).or_default().push(item);
    }
    named.retain(|name, items| items.len() == 1 && !name.contains("::"));
    let Some(first) = named.values().flatten().next() else {
        return;
    };
    program.line((first, None), format!("mod globs {{ {imports}"));
    for (name, items) in &named {
        let code = format!("use self::{name} as _;");
        program.line((items[0], Some("imported with `*`")), code);
    }
    program.line((first, None), "}");
}
