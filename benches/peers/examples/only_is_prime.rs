//! A user's program that calls nothing else, for `benches/peers/dependency`.

fn main() {
    println!("{}", primekit::is_prime(std::env::args().len() as u64));
}
