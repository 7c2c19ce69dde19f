//! The keys of `refsmith.toml`.

use std::collections::BTreeMap;
use std::path::PathBuf;

use serde::Deserialize;

use super::edition::Edition;
use super::file::File;
use super::paging::PagingRule;
use super::runtime::Runtime;
use super::verify::Verify;

/// Everything that `refsmith.toml` can say. All of it is optional.
#[derive(Debug, Clone, Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub(crate) struct Config {
    /// Absent if there is no configuration.
    #[serde(skip)]
    pub file: Option<File>,
    /// The version of this file's format. Absent means 1.
    pub format: Option<u32>,
    /// The defaults of the keys that follow it. Absent means 1.
    pub edition: Option<Edition>,
    decoding: Option<Decoding>,
    names: Option<Names>,
    streams: Option<Streams>,
    constants: Option<Constants>,
    uuids: Option<Uuids>,
    decimals: Option<Decimals>,
    quoted_numbers: Option<QuotedNumbers>,
    dynamic_refs: Option<DynamicRefs>,
    narrowed_types: Option<NarrowedTypes>,
    empty_client: Option<EmptyClient>,
    event_unions: Option<EventUnions>,
    nested_files: Option<NestedFiles>,
    numbered_schemas: Option<NumberedSchemas>,
    constant_parameters: Option<ConstantParameters>,
    nullable_objects: Option<NullableObjects>,
    byte_bodies: Option<ByteBodies>,
    json_patches: Option<JsonPatches>,
    redirect_bodies: Option<RedirectBodies>,
    discriminators: Option<Discriminators>,
    /// The generated package's name.
    pub name: Option<String>,
    /// The command that regenerates, named in each file's first line and in drift reports.
    pub command: Option<String>,
    /// Overlay files or folders, relative to the configuration file.
    pub overlays: Vec<PathBuf>,
    /// Leave out the client and the operations.
    pub models_only: bool,
    /// Add tests that decode and re-encode the document's examples.
    pub example_tests: bool,
    /// Give every model `Validate`, and the client a way to check its requests.
    pub validation: bool,
    /// Add the module `server`. It implies `validation`.
    pub server: bool,
    /// The areas that are on by default. Absent means all of them.
    pub default_areas: Option<Vec<String>>,
    pub integers: Integers,
    pub maps: Maps,
    /// Derive macros added to every model.
    pub derives: Vec<String>,
    /// Dependencies that replaced types and derives need: name to version requirement or table.
    pub dependencies: BTreeMap<String, serde_json::Value>,
    /// Absent means that the crate holds a copy.
    pub runtime: Option<Runtime>,
    pub read_as: ReadAs,
    pub keep: Keep,
    pub client: Client,
    /// Operation id to `METHOD /path`, for Markdown fragments.
    pub routes: BTreeMap<String, String>,
    /// By component name, or by the Rust name that an inline type would get.
    pub models: BTreeMap<String, Model>,
    /// By operation id.
    pub operations: BTreeMap<String, Operation>,
    /// Rust name to the inline types that all become that one type.
    pub share: BTreeMap<String, Share>,
    /// Rules that find paged operations. The first that applies wins.
    pub paging: Vec<PagingRule>,
    #[cfg_attr(not(feature = "verify"), allow(dead_code))]
    pub verify: Verify,
}

/// Declares each key that an edition gives a default to: its old value, then its new one with the
/// edition that first has it and what a caller gains. Each also needs its field in [`Config`].
macro_rules! by_edition {
    ($($(#[$docs:meta])* $key:ident: $kind:ident {
        $(#[$old_docs:meta])* $old:ident,
        $(#[$new_docs:meta])* $new:ident from $edition:ident, for $gain:literal
    })*) => {
        $(
            $(#[$docs])*
            #[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize)]
            #[serde(rename_all = "kebab-case")]
            pub(crate) enum $kind { $(#[$old_docs])* $old, $(#[$new_docs])* $new }
        )*

        /// A key that an edition gives a default to.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
        pub(crate) enum Key { $($kind),* }

        impl Key {
            /// What a caller gains from its value in the newest edition.
            pub fn gain(self) -> &'static str {
                match self { $(Self::$kind => $gain),* }
            }
        }

        impl Config {
            $(pub fn $key(&self) -> $kind {
                self.$key.unwrap_or(match self.edition >= Some(Edition::$edition) {
                    true => $kind::$new,
                    false => $kind::$old,
                })
            })*

            /// Whether the user has chosen a value for `key`, alone or through an edition.
            pub fn has_chosen(&self, key: Key) -> bool {
                self.edition.is_some() || match key {
                    $(Key::$kind => self.$key.is_some(),)*
                }
            }
        }
    };
}

by_edition! {
    /// What becomes of an answer that does not fit its schema.
    decoding: Decoding {
        /// It is an error.
        Strict,
        /// A field gets a safe stand-in where there is one, and that is reported.
        Tolerant from Two, for "tolerant decoding"
    }
    /// How operations, areas and schemas are named.
    names: Names {
        /// After all of what the document calls them.
        Whole,
        /// Without what the server's framework added.
        Short from Two, for "shorter names"
    }
    /// What the method gives of an operation that answers whole or in pieces, as a flag says.
    streams: Streams {
        /// Whatever its responses declare.
        Either,
        /// The whole answer.
        Split from Two, for "one result type for each method that can stream"
    }
    /// Whether a constructor asks for a required property that has only one value.
    constants: Constants {
        /// It does.
        Arguments,
        /// It fills that in.
        Implied from Two, for "constructors without constants"
    }
    /// The type of `format: uuid`.
    uuids: Uuids {
        /// `String`.
        String,
        /// `Uuid`.
        Uuid from Two, for "`Uuid`"
    }
    /// The type of a decimal number.
    decimals: Decimals {
        /// `f64`, or `String` if it travels as one.
        Float,
        /// One that keeps every digit.
        Exact from Two, for "exact decimals"
    }
    /// The type of a number that travels, or may travel, as a string.
    quoted_numbers: QuotedNumbers {
        /// A string, or a union of both.
        AsDeclared,
        /// The number.
        Numbers from Two, for "numbers where strings carry them"
    }
    /// The type of a `$dynamicRef`.
    dynamic_refs: DynamicRefs {
        /// Any JSON value.
        Untyped,
        /// That of the schema that it resolves to.
        Followed from Two, for "types behind `$dynamicRef`"
    }
    /// The type of a schema that joins a `type` to a union whose branches only narrow its values.
    narrowed_types: NarrowedTypes {
        /// Any JSON value.
        Untyped,
        /// That `type`.
        Kept from Two, for "types that a union only narrows"
    }
    /// Whether a document with no operations gets a client.
    empty_client: EmptyClient {
        /// It does, with all that a client depends on.
        Kept,
        /// It gets only its models.
        Omitted from Two, for "no client to compile"
    }
    /// The data of events whose `itemSchema` shapes it other than by its own `data.contentSchema`.
    event_unions: EventUnions {
        /// `String`.
        Text,
        /// The union of the data of each kind of event.
        Typed from Two, for "types for events of several kinds"
    }
    /// The type of a binary property of an object that is sent as a part with parts of its own.
    nested_files: NestedFiles {
        /// `String`.
        String,
        /// `Upload`.
        Upload from Two, for "files in nested parts"
    }
    /// How a component is named whose key is only a number, such as Fastify's `def-0`.
    numbered_schemas: NumberedSchemas {
        /// After that key.
        Numbered,
        /// After its `title`.
        Titled from Three, for "titles in place of numbered names"
    }
    /// Whether a method asks for a required parameter that has only one value.
    constant_parameters: ConstantParameters {
        /// It does.
        Arguments,
        /// It sends that itself.
        Implied from Three, for "methods without constant arguments"
    }
    /// The type of a schema that is a nullable object and says no more. NestJS declares every
    /// `string | null` so.
    nullable_objects: NullableObjects {
        /// A map.
        Map,
        /// Any JSON value.
        Any from Three, for "any JSON in bare nullable objects"
    }
    /// The type of a body with `format: byte`, under a media type that does not say that it is text.
    /// Spring declares every file so.
    byte_bodies: ByteBodies {
        /// Text, or JSON that holds base64.
        AsDeclared,
        /// The bytes themselves.
        Binary from Three, for "bytes for files"
    }
    /// The type of a JSON Patch whose schema is an object.
    json_patches: JsonPatches {
        /// That object.
        AsDeclared,
        /// A list. The operation's own method takes another media type, if there is one.
        List from Three, for "lists for JSON Patches"
    }
    /// The result of an operation whose only successes are redirects that declare JSON.
    redirect_bodies: RedirectBodies {
        /// `ByteStream`.
        Bytes,
        /// That JSON's type.
        Typed from Three, for "models behind redirects"
    }
    /// Which discriminator chooses the branch of a `oneOf` or `anyOf`.
    discriminators: Discriminators {
        /// Only its own.
        Own,
        /// Also that of a schema which all its branches extend.
        Inherited from Three, for "unions that follow their base's discriminator"
    }
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Integers {
    /// `i64`, unless `format` names another width.
    #[default]
    ByFormat,
    /// Always `i64`.
    I64,
}

/// The order of a map's keys.
#[derive(Debug, Clone, Copy, Default, PartialEq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Maps {
    /// `BTreeMap`.
    #[default]
    Sorted,
    /// `IndexMap`, which keeps them as they came or were put in.
    Ordered,
}

/// Properties that hold more than their types say, by name or by a pattern with one `*`.
#[derive(Debug, Clone, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct ReadAs {
    /// Whole numbers that are declared as any number.
    pub integer: Vec<String>,
    /// Times that are declared as any string.
    pub time: Vec<String>,
}

/// A filter. An operation stays if either list names it; with both empty, all stay.
#[derive(Debug, Clone, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Keep {
    pub tags: Vec<String>,
    pub operations: Vec<String>,
}

#[derive(Debug, Clone, Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub(crate) struct Client {
    /// Replaces the document's first server.
    pub base_url: Option<String>,
    /// Sent as `Accept` in place of `application/json`, and where no response has a body.
    pub json_accept: Option<String>,
    /// Sent with every request.
    pub headers: BTreeMap<String, String>,
    /// Pass each new `ClientBuilder` through `configure_client` in the crate's root.
    pub configure: bool,
    /// By security scheme: what goes before the token or key in its header.
    pub prefixes: BTreeMap<String, String>,
    /// Whether the crate has `sign_in`. Absent means if the document declares a flow for it.
    pub sign_in: Option<bool>,
}

#[derive(Debug, Clone, Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub(crate) struct Model {
    pub rename: Option<String>,
    /// The path of a type of the user's own, used in this one's place.
    pub replace: Option<String>,
    pub derives: Vec<String>,
    pub direction: Option<Direction>,
    /// The models that convert into this one.
    pub from: Vec<String>,
    /// Whether those keep the keys that this one does not declare.
    pub keep_other_keys: bool,
    /// Property or enum value to Rust name.
    pub members: BTreeMap<String, String>,
    /// Property to the sibling that names its variant.
    pub variant_by: BTreeMap<String, VariantBy>,
}

/// The direction that a model is shaped for, whatever the operations do with it.
#[derive(Debug, Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Direction {
    /// Shaped for receiving. If it is also sent, the one to send is `<Name>Input`.
    Receive,
    /// Shaped for sending: a constructor, setters and `Nullable`.
    Send,
}

/// Picks a union's variant by a value outside it.
#[derive(Debug, Clone, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct VariantBy {
    /// The sibling property. Absent when code supplies the value.
    pub property: Option<String>,
    /// The sibling's value to a component schema's name.
    pub mapping: BTreeMap<String, String>,
}

#[derive(Debug, Clone, Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub(crate) struct Operation {
    pub rename: Option<String>,
    pub area: Option<String>,
    /// Parameter to Rust name.
    pub parameters: BTreeMap<String, String>,
    pub paging: Option<PagingRule>,
}

/// Inline types to share: string enums with exactly these `values`, or types equal to the one
/// at the JSON pointer `like`.
#[derive(Debug, Clone, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Share {
    pub values: Vec<String>,
    pub like: Option<String>,
}
