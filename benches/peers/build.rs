//! Finds FLINT, GMP and OpenSSL in the folder that `run` installed them in.

fn main() {
    println!("cargo::rerun-if-env-changed=PRIMEKIT_PEERS");
    if let Ok(prefix) = std::env::var("PRIMEKIT_PEERS") {
        println!("cargo::rustc-link-search={prefix}/lib");
        println!("cargo::rustc-link-arg=-Wl,-rpath,{prefix}/lib");
    }
}
