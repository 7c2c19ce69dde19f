//! The programs that are measured.

mod calls_bare;
mod calls_octocrab;
mod calls_ours;
mod decode_octocrab;
mod decode_ours;
mod items;
mod requests;
mod serve_bare;
mod serve_ours;
mod serve_peer;
mod wasm_bare;
mod wasm_ours;
