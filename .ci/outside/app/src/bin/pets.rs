//! Calls one API through the output of the command, of an xtask and of a build script.

const SCRIPT: &[app::Exchange] = &[
    ("GET /pets/1", 200, r#"{"name": "Ada"}"#, None),
    ("GET /pets/2", 200, r#"{"name": "Bo"}"#, None),
    ("GET /pets/3", 200, r#"{"name": "Cy"}"#, None),
];

fn main() -> Result<(), Box<dyn std::error::Error>> {
    app::run(SCRIPT, async |base| {
        let client = alone::Client::builder().base_url(base).build()?;
        assert_eq!(client.pets().get_pet(1).await?.name, "Ada");
        let client = api_client::Client::builder().base_url(base).build()?;
        assert_eq!(client.pets().get_pet(2).await?.name, "Bo");
        let client = built::api::Client::builder().base_url(base).build()?;
        assert_eq!(client.pets().get_pet(3).await?.name, "Cy");
        Ok(())
    })
}
