//! What the decoding programs share. Their arguments are `TYPE FILE [TIMES]`.

use std::hint::black_box;
use std::{env, fs};

use serde::Serialize;
use serde::de::DeserializeOwned;

pub type Outcome = Result<(), Box<dyn std::error::Error>>;

pub fn type_name() -> String {
    env::args().nth(1).unwrap_or_default()
}

/// Decodes the file `TIMES` times, or else once to print what was kept.
pub fn run<Item: DeserializeOwned + Serialize>() -> Outcome {
    let bytes = fs::read(env::args().nth(2).ok_or("no file")?)?;
    let decode = || -> Result<Vec<Item>, Box<dyn std::error::Error>> {
        // For every type this is faster than `from_slice`, which checks each string apart.
        Ok(serde_json::from_str(str::from_utf8(black_box(&bytes))?)?)
    };
    match env::args().nth(3) {
        Some(times) => {
            for _ in 0..times.parse::<u32>()? {
                black_box(decode()?);
            }
        }
        None => println!("{}", serde_json::to_string(&decode()?)?),
    }
    Ok(())
}
