//! A step as a certificate, in each format that can state it.

use super::{Claim, Step};

impl Step {
    /// Math::Prime::Util's format, which states every step just as it is.
    pub fn mpu(&self) -> String {
        let n = self.n;
        let indexed = |letter, first, values: Vec<u64>| -> String {
            (first..)
                .zip(values)
                .map(|(i, value): (u8, _)| format!("{letter}[{i}] {value}\n"))
                .collect()
        };
        let (name, values) = match &self.claim {
            Claim::Pocklington { q, base } => ("Pocklington", format!("Q {q}\nA {base}\n")),
            Claim::Bls3 { q, base } => ("BLS3", format!("Q {q}\nA {base}\n")),
            Claim::Bls5 { factors } => {
                let (qs, bases): (Vec<_>, _) = factors.iter().copied().unzip();
                ("BLS5", indexed('Q', 1, qs[1..].to_vec()) + &indexed('A', 0, bases) + "----\n")
            }
            Claim::Lucas { factors, base } => {
                ("Lucas", indexed('Q', 1, factors.clone()) + &format!("A {base}\n"))
            }
            Claim::Bls15 { q, lucas_p, lucas_q } => {
                ("BLS15", format!("Q {q}\nLP {lucas_p}\nLQ {lucas_q}\n"))
            }
            Claim::Ecpp { order, q, curve } => {
                let [a, b, x, y] = curve.values(n.max(1));
                ("ECPP", format!("A {a}\nB {b}\nM {order}\nQ {q}\nX {x}\nY {y}\n"))
            }
        };
        format!("[MPU - Primality Certificate]\nProof for:\nN {n}\n\nType {name}\nN {n}\n{values}")
    }

    /// The other formats. They leave some values to the reader, which may thereby mend the step.
    pub fn other_formats(&self) -> Vec<String> {
        let n = self.n;
        let header = "[PRIMO - Primality Certificate]";
        let primo_4 = |step| format!("{header}\nFormat=4\n[Candidate]\nN={n}\n[1]\n{step}\n");
        let primo_3 = |kind: u8, total: u64, q: u64, rest| {
            let step = format!("Type={kind}\nS$={:X}\nR$={q:X}\n{rest}", total / q.max(1));
            format!("{header}\nFormat=3\n[Candidate]\nN$={n:X}\n[1]\n{step}\n[2]\nType=0\n")
        };
        match self.claim {
            Claim::Pocklington { q, base } | Claim::Bls3 { q, base } => vec![
                primo_4(format!("S={}\nB={base}", n / q.max(1))),
                primo_3(1, n, q, format!("B$={base:X}")),
            ],
            Claim::Bls5 { ref factors } => {
                let list: Vec<_> =
                    factors.iter().map(|(q, a)| format!("[{q}, {a}, {q}]")).collect();
                let bare: Vec<_> = factors.iter().map(|factor| factor.0).collect();
                vec![format!("[{n}, [{}]]", list.join(", ")), format!("[{n}, {bare:?}]")]
            }
            Claim::Lucas { ref factors, .. } => vec![format!("[{n}, {factors:?}]")],
            Claim::Bls15 { q, lucas_q, .. } => {
                let sign = if lucas_q < 0 { "-" } else { "" };
                vec![
                    primo_4(format!("S={}\nQ={lucas_q}", (n + 1) / q.max(1))),
                    primo_3(2, n + 1, q, format!("Q$={sign}{:X}", lucas_q.unsigned_abs())),
                ]
            }
            Claim::Ecpp { order, q, ref curve } => {
                let (trace, s) = (n as i64 + 1 - order as i64, order / q.max(1));
                let ([twisted_a, _, x, y], a, b, t) =
                    (curve.values(n.max(1)), curve.a, curve.b, curve.t);
                vec![
                    format!("[[{n}, {trace}, {s}, {twisted_a}, [{x}, {y}]]]"),
                    primo_4(format!("S={s}\nW={trace}\nA={a}\nB={b}\nT={t}")),
                    primo_4(format!("S={s}\nW={trace}\nJ={a}\nT={t}")),
                    primo_3(3, order, q, format!("A$={a:X}\nB$={b:X}\nT$={t:X}")),
                    primo_3(4, order, q, format!("J$={a:X}\nT$={t:X}")),
                ]
            }
        }
    }
}
