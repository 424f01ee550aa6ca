use super::*;

#[test]
fn the_lines_put_together_here_have_the_wording_of_the_library() {
    let composites = [Evidence::Factor(3u64), Evidence::Witness(2)].map(Verdict::Composite);
    for verdict in composites.into_iter().chain([Verdict::Prime]) {
        let style = Style { json: false, only_primes: false, quiet: false };
        let mut answers = Answers::default();
        Printer { style, n: &Number::from(561), answers: &mut answers }.verdict(&verdict);
        assert_eq!(answers.text, format!("561: {verdict}\n").as_bytes());
    }
}
