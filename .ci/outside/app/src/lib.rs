//! A loopback server that follows a script.

use std::error::Error;
use std::io::{BufRead, BufReader, Write};
use std::net::TcpListener;
use std::thread;

/// A request's method and target, and the answer's status with any headers, and its JSON.
/// `{base}` in the headers stands for the server's address.
pub type Exchange = (&'static str, &'static str, &'static str);

/// Runs `program` against a server that expects exactly the requests of `script`.
pub fn run(
    script: &'static [Exchange],
    program: impl AsyncFnOnce(&str) -> Result<(), Box<dyn Error>>,
) -> Result<(), Box<dyn Error>> {
    let listener = TcpListener::bind("127.0.0.1:0")?;
    let base = format!("http://{}", listener.local_addr()?);
    let address = base.clone();
    let (done, finished) = std::sync::mpsc::channel();
    thread::spawn(move || {
        for (index, (expected, head, body)) in script.iter().enumerate() {
            let (mut stream, _) = listener.accept().unwrap();
            let lines = BufReader::new(&stream).lines().map(Result::unwrap);
            let request: Vec<_> = lines.take_while(|line| !line.is_empty()).collect();
            assert_eq!(request[0], format!("{expected} HTTP/1.1"));
            done.send(index).unwrap();
            let (head, length) = (head.replace("{base}", &address), body.len());
            let fixed = "content-type: application/json\r\nconnection: close";
            let answer = format!("HTTP/1.1 {head}\r\n{fixed}\r\ncontent-length: {length}\r\n\r\n");
            stream.write_all((answer + body).as_bytes()).unwrap();
        }
    });
    let runtime = tokio::runtime::Builder::new_current_thread()
        .enable_all()
        .build()?;
    runtime.block_on(program(&base))?;
    assert_eq!(finished.try_iter().count(), script.len());
    println!("{} requests were as expected", script.len());
    Ok(())
}
