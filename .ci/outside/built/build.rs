fn main() -> Result<(), refsmith::Error> {
    refsmith::Generator::new("../pets.yaml")
        .strict(true)
        .build_module("api")
}
