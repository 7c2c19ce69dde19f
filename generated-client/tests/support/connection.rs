//! HTTP/1.1 by hand, since a real server would refuse to break the protocol.

use std::future::pending;
use std::io;

use generated_client::http::HeaderName;
use tokio::io::{AsyncBufReadExt, AsyncRead, AsyncReadExt, AsyncWrite, AsyncWriteExt, BufReader};

use super::{Fault, Peer, Reply, Request};

pub async fn serve(socket: impl AsyncRead + AsyncWrite + Unpin, peer: Peer) -> io::Result<()> {
    let mut socket = BufReader::new(socket);
    loop {
        let request = read(&mut socket).await?;
        let reply = peer.answer(request).await;
        write(&mut socket, &reply).await?;
        if reply.fault.is_some() {
            return Ok(());
        }
    }
}

async fn read(socket: &mut BufReader<impl AsyncRead + Unpin>) -> io::Result<Request> {
    let first = line(socket).await?;
    let mut words = first.split(' ').map(str::to_owned);
    let mut request = Request {
        method: words.next().unwrap(),
        target: words.next().unwrap(),
        ..Request::default()
    };
    while let Some((name, value)) = line(socket).await?.split_once(':') {
        let name: HeaderName = name.parse().unwrap();
        request.headers.append(name, value.trim().parse().unwrap());
    }
    if let Some(length) = request.header("content-length") {
        request.body = vec![0; length.parse().unwrap()];
        socket.read_exact(&mut request.body).await?;
    } else if request.header("transfer-encoding").is_some() {
        loop {
            let length = usize::from_str_radix(&line(socket).await?, 16).unwrap();
            let mut chunk = vec![0; length + 2];
            socket.read_exact(&mut chunk).await?;
            request.body.extend(&chunk[..length]);
            if length == 0 {
                break;
            }
        }
    }
    Ok(request)
}

async fn line(socket: &mut BufReader<impl AsyncRead + Unpin>) -> io::Result<String> {
    let mut line = String::new();
    match socket.read_line(&mut line).await? {
        0 => Err(io::ErrorKind::UnexpectedEof.into()),
        _ => Ok(line.trim_end().to_owned()),
    }
}

async fn write(socket: &mut (impl AsyncWrite + Unpin), reply: &Reply) -> io::Result<()> {
    let mut head = format!("HTTP/1.1 {} Scripted\r\n", reply.status);
    for (name, value) in &reply.headers {
        head += &format!("{name}: {value}\r\n");
    }
    if reply.fault != Some(Fault::Endless) {
        head += &format!("content-length: {}\r\n", reply.body.len());
    }
    let body = match reply.fault {
        Some(Fault::Refuse) => panic!("a connection that is open cannot be refused"),
        Some(Fault::HangUp) => return Ok(()),
        Some(Fault::Stall) => pending().await,
        Some(Fault::Truncate | Fault::StallInBody) => &reply.body[..reply.body.len() / 2],
        Some(Fault::Endless) | None => &reply.body,
    };
    let message = [head.as_bytes(), b"\r\n", body].concat();
    socket.write_all(&message).await?;
    socket.flush().await?;
    match reply.fault {
        Some(Fault::StallInBody) => pending().await,
        Some(Fault::Endless) => loop {
            socket.write_all(body).await?;
        },
        _ => Ok(()),
    }
}
