//! The generated crate's README. Its examples are compiled with the crates of `tests/generated`.

use crate::sandbox::Sandbox;

#[test]
fn it_calls_the_crate_by_the_name_in_its_manifest() {
    let sandbox = Sandbox::generated();
    sandbox.edit("api/Cargo.toml", "name = \"api\"", "name = \"pet-shop\"");
    sandbox.ok("generate pets.yaml --out api");
    for file in ["api/README.md", "api/src/lib.rs"] {
        let text = sandbox.read(file);
        for expected in [
            "pet-shop = { path",
            "use pet_shop::{Client",
            "client.pets().get_pet().await?",
        ] {
            assert!(text.contains(expected), "no `{expected}` in {text}");
        }
    }
}

#[test]
fn one_of_the_users_own_is_left_alone() {
    let sandbox = Sandbox::generated();
    sandbox.write("api/README.md", "# Ours\n");
    sandbox.ok("generate pets.yaml toys.yaml --out api --check");
    sandbox.ok("generate pets.yaml --out api");
    assert_eq!(sandbox.read("api/README.md"), "# Ours\n");
}
