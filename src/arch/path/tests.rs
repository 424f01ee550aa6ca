use super::*;
use std::string::ToString;

#[test]
fn paths_keep_their_order_and_their_names() {
    use CpuPath::*;
    let paths = [Portable, Digits32, Umaal, Aarch64, Adx, Simd128, Avx2, Avx512F, Avx512];
    let names = "portable digits32 umaal aarch64 adx simd128 avx2 avx512f avx512";
    assert!(paths.is_sorted_by(|a, b| a < b));
    for (path, name) in paths.into_iter().zip(names.split(' ')) {
        assert_eq!((path.to_string().as_str(), name.parse()), (name, Ok(path)));
    }
    assert_eq!("sse2".parse::<CpuPath>(), Err(UnknownCpuPath));
}
