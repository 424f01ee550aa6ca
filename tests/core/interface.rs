//! Promises about the public types that no signature shows. They hold if this file compiles.

use primekit::*;
use std::{convert::Infallible, fmt::Debug};

const fn is_plain_data<T: Clone + Debug + Send + Sync + Unpin + 'static>() {}
const fn is_error<T: std::error::Error + Clone + Eq + Send + Sync + 'static>() {}

const _: () = {
    is_plain_data::<(U256, Modulus<U256>, Verdict<U256>, Factors<U256>, Primes<U256>)>();
    is_plain_data::<(CpuPath, FactorProgress, generate::Progress, parameters::Sizes)>();
    is_plain_data::<(methods::Method, methods::Report<U256>, parameters::SafeVerdict<U256>)>();
    is_plain_data::<(explain::Working<U256>, explain::LucasWorking<U256>)>();
    is_error::<Error<Infallible>>();
    is_plain_data::<(Bytes<4>, PrimePowers<U256>, Montgomery<U256>, Residue<U256>)>();
    is_error::<WithSource<Error<Infallible>>>();
    is_error::<FactorsError>();
    is_error::<LengthMismatch>();
    is_error::<ParseError>();
    is_error::<methods::UnknownMethod>();
    is_error::<number::NumberError>();
    is_error::<parameters::ParameterError<Infallible>>();
};

#[cfg(feature = "alloc")]
const _: () = {
    is_plain_data::<(certificate::Certificate, prove::Prover, prove::Progress)>();
    is_plain_data::<(expression::Number, expression::Event)>();
    is_error::<certificate::ReadError>();
    is_error::<certificate::VerifyError>();
    is_error::<certificate::WriteError>();
    is_error::<expression::Error>();
    is_error::<prove::NoProof<U256>>();
};
