//! Just enough HTTP/1.1 to record requests on loopback, answer them and send them on.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::{Ipv4Addr, SocketAddr, TcpListener, TcpStream};
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::Duration;

use anyhow::{Context, Result};
use percent_encoding::percent_decode_str;

/// How long a peer may be silent before it is taken to hang.
const PATIENCE: Duration = Duration::from_secs(120);

/// A request or a response, with a body of known length.
#[derive(Debug, Clone, Default)]
pub struct Message {
    /// The request line or the status line, word by word.
    pub line: Vec<String>,
    /// With names in lower case.
    pub headers: Vec<(String, String)>,
    pub body: Vec<u8>,
}

impl Message {
    pub fn response(status: u16) -> Self {
        Message {
            line: vec!["HTTP/1.1".into(), status.to_string(), "-".into()],
            ..Message::default()
        }
    }

    pub fn method(&self) -> &str {
        &self.line[0]
    }

    /// A request's path and query.
    pub fn target(&self) -> &str {
        &self.line[1]
    }

    pub fn header(&self, name: &str) -> Option<&str> {
        let found = self.headers.iter().find(|(it, _)| it == name);
        found.map(|(_, value)| value.as_str())
    }

    /// Sends a request, and gives the response.
    pub fn send(&self, port: u16) -> Result<Message> {
        let stream = TcpStream::connect((Ipv4Addr::LOCALHOST, port))?;
        self.write(&stream)?;
        Message::read(&stream)
    }

    fn read(stream: &TcpStream) -> Result<Message> {
        stream.set_read_timeout(Some(PATIENCE))?;
        let mut reader = BufReader::new(stream);
        let mut message = Message::default();
        let mut lines = reader.by_ref().lines();
        let line = lines.next().context("the peer sent nothing")??;
        message.line = line.splitn(3, ' ').map(str::to_owned).collect();
        anyhow::ensure!(message.line.len() == 3, "`{line}` is not HTTP");
        while let Some((name, value)) = lines.next().context("no body")??.split_once(':') {
            let header = (name.to_ascii_lowercase(), value.trim().to_owned());
            message.headers.push(header);
        }
        let length = message.header("content-length").unwrap_or("0").parse()?;
        reader.take(length).read_to_end(&mut message.body)?;
        Ok(message)
    }

    fn write(&self, mut stream: &TcpStream) -> Result<()> {
        let mut head = self.line.join(" ") + "\r\n";
        for (name, value) in &self.headers {
            if !matches!(&**name, "connection" | "content-length") {
                head += &format!("{name}: {value}\r\n");
            }
        }
        let length = self.body.len();
        head += &format!("connection: close\r\ncontent-length: {length}\r\n\r\n");
        Ok(stream.write_all(&[head.as_bytes(), &self.body].concat())?)
    }
}

/// A target's path, and its query's pairs, decoded.
pub fn split_target(target: &str) -> (&str, Vec<(String, String)>) {
    let (path, query) = target.split_once('?').unwrap_or((target, ""));
    let pairs = query.split('&').filter(|it| !it.is_empty()).map(|pair| {
        let (name, value) = pair.split_once('=').unwrap_or((pair, ""));
        (decode(name), decode(value))
    });
    (path, pairs.collect())
}

pub fn decode(text: &str) -> String {
    percent_decode_str(text).decode_utf8_lossy().into_owned()
}

/// A port that is taken, and not yet served.
pub struct Port(TcpListener, SocketAddr);

impl Port {
    pub fn open() -> Result<Self> {
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0))?;
        let address = listener.local_addr()?;
        Ok(Port(listener, address))
    }

    pub fn url(&self) -> String {
        format!("http://{}", self.1)
    }

    /// Answers until the process ends. Each request is reported before it is answered.
    pub fn serve(
        self,
        mut answer: impl FnMut(&Message) -> Message + Send + 'static,
    ) -> Receiver<Message> {
        let (seen, requests) = mpsc::channel();
        thread::spawn(move || {
            for stream in self.0.incoming().flatten() {
                // A broken exchange fails the call that made it, which is where it is reported.
                if let Ok(request) = Message::read(&stream) {
                    let response = answer(&request);
                    let _ = seen.send(request);
                    let _ = response.write(&stream);
                }
            }
        });
        requests
    }
}
