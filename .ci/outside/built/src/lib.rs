#![deny(warnings)]

pub mod api {
    include!(concat!(env!("OUT_DIR"), "/api/mod.rs"));
}
