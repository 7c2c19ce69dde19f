//! An HTTP server on loopback that answers from a script and records what it is sent.

use std::collections::VecDeque;
use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::sync::{Arc, Mutex};
use std::thread;

use serde_json::Value;

#[derive(Debug)]
pub struct Request {
    /// The method and the target, such as `GET /a?b=c`.
    pub line: String,
    headers: Vec<(String, String)>,
    pub body: Vec<u8>,
}

impl Request {
    pub fn header(&self, name: &str) -> Option<&str> {
        let mut values = self.headers.iter().filter(|(it, _)| it == name);
        let value = values.next().map(|(_, value)| value.as_str());
        assert_eq!(values.next(), None, "`{name}` was sent twice");
        value
    }

    pub fn text(&self) -> &str {
        std::str::from_utf8(&self.body).unwrap()
    }
}

pub struct Reply {
    status: u16,
    headers: String,
    body: Vec<u8>,
}

impl Reply {
    pub fn empty(status: u16) -> Self {
        Self {
            status,
            headers: String::new(),
            body: Vec::new(),
        }
    }

    pub fn new(status: u16, content_type: &str, body: impl Into<Vec<u8>>) -> Self {
        Self {
            body: body.into(),
            ..Self::empty(status).header("content-type", content_type)
        }
    }

    pub fn json(status: u16, body: Value) -> Self {
        Self::new(status, "application/json", body.to_string())
    }

    pub fn header(mut self, name: &str, value: &str) -> Self {
        self.headers += &format!("{name}: {value}\r\n");
        self
    }
}

#[derive(Default)]
struct Log {
    replies: VecDeque<Reply>,
    requests: Vec<Request>,
}

pub struct Server {
    pub port: u16,
    log: Arc<Mutex<Log>>,
}

impl Server {
    pub fn start() -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let server = Self {
            port: listener.local_addr().unwrap().port(),
            log: Arc::default(),
        };
        let log = Arc::clone(&server.log);
        thread::spawn(move || {
            for stream in listener.incoming().flatten() {
                let log = Arc::clone(&log);
                // A request that its client abandons is not recorded.
                thread::spawn(move || serve(&stream, &log).ok());
            }
        });
        server
    }

    pub fn url(&self) -> String {
        format!("http://127.0.0.1:{}", self.port)
    }

    /// Queues an answer. With none queued, the answer is 204.
    pub fn reply(&self, reply: Reply) {
        self.log.lock().unwrap().replies.push_back(reply);
    }

    /// Takes the whole requests that have come since the last look.
    pub fn requests(&self) -> Vec<Request> {
        std::mem::take(&mut self.log.lock().unwrap().requests)
    }

    /// Takes the one request that has come since the last look.
    #[track_caller]
    pub fn request(&self) -> Request {
        let [request] = self.requests().try_into().unwrap();
        request
    }

    pub fn lines(&self) -> Vec<String> {
        self.requests().into_iter().map(|it| it.line).collect()
    }
}

fn serve(mut stream: &TcpStream, log: &Mutex<Log>) -> io::Result<()> {
    let request = read_request(&mut BufReader::new(stream))?;
    let mut log = log.lock().unwrap();
    log.requests.push(request);
    let reply = log.replies.pop_front().unwrap_or(Reply::empty(204));
    drop(log);
    let (status, headers, length) = (reply.status, reply.headers, reply.body.len());
    let head = format!("HTTP/1.1 {status} \r\n{headers}content-length: {length}\r\n");
    stream.write_all(&[head.as_bytes(), b"connection: close\r\n\r\n", &reply.body].concat())
}

fn read_request(reader: &mut impl BufRead) -> io::Result<Request> {
    let mut request = Request {
        line: read_line(reader)?.replace(" HTTP/1.1", ""),
        headers: Vec::new(),
        body: Vec::new(),
    };
    while let Some((name, value)) = read_line(reader)?.split_once(':') {
        let header = (name.to_lowercase(), value.trim().to_owned());
        request.headers.push(header);
    }
    if let Some(length) = request.header("content-length") {
        request.body = read_bytes(reader, length.parse().unwrap())?;
    } else if request.header("transfer-encoding").is_some() {
        while let length @ 1.. = usize::from_str_radix(&read_line(reader)?, 16).unwrap() {
            request.body.extend(read_bytes(reader, length)?);
            read_line(reader)?;
        }
        read_line(reader)?;
    }
    Ok(request)
}

fn read_line(reader: &mut impl BufRead) -> io::Result<String> {
    let mut line = String::new();
    reader.read_line(&mut line)?;
    let line = line.strip_suffix("\r\n").map(str::to_owned);
    line.ok_or(io::ErrorKind::UnexpectedEof.into())
}

fn read_bytes(reader: &mut impl Read, length: usize) -> io::Result<Vec<u8>> {
    let mut bytes = vec![0; length];
    reader.read_exact(&mut bytes).map(|()| bytes)
}
