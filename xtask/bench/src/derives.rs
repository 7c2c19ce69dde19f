//! GitHub's models as the generator emits them, beside the same types with serde's derives.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use refsmith::Generator;
use refsmith::ir::{Api, EnumKind, Field, Model, Shape};
use toml_edit::DocumentMut;

use super::meter::{self, BUILDS, Runs};
use super::package::{self, Package};
use super::scratch;
use super::table::{Comparison, Target};

pub const PEER: &str = "serde's derives";
const PROGRAM: &str = "decode_ours";

/// The program that decodes with the derived models.
pub fn decoder() -> Result<PathBuf> {
    let [_, derived] = packages()?;
    derived.release(PROGRAM, &[])
}

/// A package on the emitted models, and one on the derived.
fn packages() -> Result<[Package; 2]> {
    let folder = scratch::folder().join("models");
    let generator = models_only(&folder)?;
    generator.generate()?.write(folder.join("emitted"))?;
    write_derived(&generator.lower()?.0, &folder.join("derived"))?;
    // Under this name, either crate serves the program that decodes with generated-client.
    let package = |name| {
        let path = package::path(&folder.join(name));
        let dependency = format!("generated-client = {{ package = \"{name}\", {path} }}");
        Package::new(name, &dependency, &[PROGRAM])
    };
    Ok([package("emitted")?, package("derived")?])
}

pub fn compare(runs: Runs) -> Result<Vec<Comparison>> {
    let packages = packages()?;
    let mut comparisons = Vec::new();
    for (work, arguments) in [
        ("Check all models", &["check", "--lib"][..]),
        (
            "Debug build of all models, and of a program that decodes three",
            &["build", "--bin", PROGRAM],
        ),
    ] {
        let sides = packages.each_ref();
        let costs = meter::medians(runs.or(BUILDS), sides, |it| it.compile_subject(arguments))?;
        let comparison = Comparison::new(work, PEER).time(costs, Target::None);
        comparisons.push(comparison.memory(costs, Target::None));
    }
    Ok(comparisons)
}

/// The generator of specs/, with a copy of its configuration that leaves out the client.
fn models_only(folder: &Path) -> Result<Generator> {
    let specs = xtask::workspace_root().join("specs");
    let mut config: DocumentMut = fs::read_to_string(specs.join("refsmith.toml"))?.parse()?;
    config["models-only"] = toml_edit::value(true);
    let runtime = xtask::workspace_root().join("codegen/runtime");
    config["runtime"]["path"] = toml_edit::value(&*runtime.to_string_lossy());
    let overlays = config["overlays"].as_array_mut();
    for overlay in overlays.context("it lists no overlays")?.iter_mut() {
        let absolute = specs.join(overlay.as_str().unwrap_or_default());
        *overlay = absolute.to_string_lossy().into_owned().into();
    }
    let path = folder.join("refsmith.toml");
    xtask::write(&path, config.to_string())?;
    Ok(Generator::new(specs).config(path).name("emitted"))
}

/// A crate of the bare types. The scalars come from the emitted one, which is built beforehand.
fn write_derived(api: &Api, folder: &Path) -> Result<()> {
    let manifest = r#"[package]
name = "derived"
edition = "2024"

[dependencies]
emitted = { path = "../emitted" }
serde = { version = "1", features = ["derive"] }
serde_json = "1"
"#;
    xtask::write(&folder.join("Cargo.toml"), manifest)?;
    let models: String = api.models.iter().map(|it| derived(api, it)).collect();
    let library = format!(
        r#"#![recursion_limit = "1024"]
pub mod models {{
use std::collections::BTreeMap;
use emitted::*;
use crate::models;
{models}
}}
"#
    );
    xtask::write(&folder.join("src/lib.rs"), library)
}

/// Like the emitted model, it keeps undeclared keys and unrecognized values.
fn derived(api: &Api, model: &Model) -> String {
    let name = &model.name;
    let item = match &model.shape {
        Shape::Struct(object) => {
            let fields = object.fields.iter().map(|it| field(api, model, it));
            let (fields, extra) = (fields.collect::<String>(), api.spell(&object.extra));
            format!("pub struct {name} {{\n{fields}#[serde(flatten)] pub extra: Extra<{extra}> }}")
        }
        Shape::Enum(listed) if listed.kind == EnumKind::String => {
            let variants = listed.values.iter().map(|it| {
                let value = it.value.as_str().unwrap_or_default();
                format!("#[serde(rename = {value:?})] {},\n", it.name)
            });
            let variants: String = variants.collect();
            format!("pub enum {name} {{\n{variants}#[serde(untagged)] Unrecognized(String) }}")
        }
        // Serde derives nothing for constants that are not strings.
        Shape::Enum(_) => format!("pub struct {name}(pub serde_json::Value);"),
        Shape::Union(union) => {
            let variants = union.variants.iter();
            let variants = variants.map(|it| format!("{}({}),\n", it.name, api.spell(&it.ty)));
            let variants = variants.collect::<String>() + "Unrecognized(serde_json::Value)";
            format!("#[serde(untagged)] pub enum {name} {{\n{variants} }}")
        }
        Shape::Newtype(inner) => format!("pub struct {name}(pub {});", api.spell(inner)),
        // It belongs to an operation, and there are none.
        Shape::Outcome(_) => return String::new(),
    };
    format!("#[derive(Debug, Clone, PartialEq, serde::Serialize, serde::Deserialize)]\n{item}\n")
}

fn field(api: &Api, model: &Model, field: &Field) -> String {
    let absence = match field.wrapper(model) {
        _ if field.required => "",
        Some("Nullable") => r#", default, skip_serializing_if = "Nullable::is_absent""#,
        _ => r#", skip_serializing_if = "Option::is_none""#,
    };
    let (key, name, ty) = (&field.key, &field.name, api.spell_field(model, field));
    format!("#[serde(rename = {key:?}{absence})] pub r#{name}: {ty},\n")
}
