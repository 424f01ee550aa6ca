//! Serves the files of one folder to this machine, since browsers run no worker from `file://`.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::{Ipv4Addr, TcpListener, TcpStream};
use std::path::Path;
use std::time::Duration;
use std::{env, fs, process::ExitCode, thread};

const MAX_REQUEST_BYTES: u64 = 1 << 16;
const PATIENCE: Duration = Duration::from_secs(30);

fn main() -> ExitCode {
    let Err(message) = run() else { return ExitCode::SUCCESS };
    eprintln!("{message}");
    ExitCode::from(2)
}

fn run() -> Result<(), String> {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let [folder, port] = &arguments[..] else { return Err("expected FOLDER PORT".into()) };
    let port: u16 = port.parse().map_err(|_| format!("{port:?} is not a port from 0 to 65535"))?;
    let cannot_listen = |error| format!("cannot listen on port {port}: {error}; name another port");
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port)).map_err(cannot_listen)?;
    let address = listener.local_addr().map_err(cannot_listen)?;
    println!("The page is at http://{address}/ (Ctrl-C ends this)");
    thread::scope(|scope| {
        for stream in listener.incoming().flatten() {
            // A connection that breaks concerns only the browser that broke it.
            scope.spawn(move || respond(&stream, Path::new(folder)).ok());
        }
    });
    Ok(())
}

fn respond(mut stream: &TcpStream, folder: &Path) -> io::Result<()> {
    stream.set_read_timeout(Some(PATIENCE))?;
    let lines = BufReader::new(stream.take(MAX_REQUEST_BYTES)).lines().map_while(Result::ok);
    let head: Vec<String> = lines.take_while(|line| !line.is_empty()).collect();
    let Some(request) = head.first() else { return Ok(()) };
    let (status, (media_type, body)) = match find(request, folder) {
        Some(file) => ("200 OK", file),
        None => ("404 Not Found", ("text/plain", b"Not found\n".to_vec())),
    };
    let length = body.len();
    let head = format!(
        "HTTP/1.1 {status}\r\nContent-Type: {media_type}\r\nContent-Length: {length}\r\n\
         Cache-Control: no-cache\r\nConnection: close\r\n\r\n"
    );
    stream.write_all(&[head.as_bytes(), &body].concat())
}

/// The media type and content of the file that a request names. It must be in `folder` itself.
fn find(request: &str, folder: &Path) -> Option<(&'static str, Vec<u8>)> {
    let name = match request.strip_prefix("GET /")?.split([' ', '?']).next()? {
        "" => "index.html",
        name => name,
    };
    let is_plain = |stem: &str| stem.bytes().all(|byte| byte.is_ascii_lowercase() || byte == b'-');
    let media_type = match name.split_once('.').filter(|(stem, _)| is_plain(stem))?.1 {
        "html" => "text/html; charset=utf-8",
        "css" => "text/css",
        "js" => "text/javascript",
        "svg" => "image/svg+xml",
        "wasm" => "application/wasm",
        _ => return None,
    };
    Some((media_type, fs::read(folder.join(name)).ok()?))
}
