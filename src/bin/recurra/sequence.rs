//! The sequence that a question is about.

use crate::arguments::SequenceArguments;
use crate::decimal::decimal;
use crate::failure::{Failure, Outcome, bad, quoted};
use crate::formula::{self, Formula};
use crate::term_list::{self, TermList};
use recurra::num_bigint::BigInt;
use recurra::{prelude::*, sequences};

/// Each bit of an index costs a squaring, of numbers at least as long as the index if terms grow.
const MAX_EXACT_INDEX_BITS: u64 = 1 << 12;

pub struct Sequence {
    pub recurrence: DynRecurrence<BigInt>,
    /// The user's index of the recurrence's term 0.
    pub offset: BigInt,
}

impl Sequence {
    pub fn new(arguments: &SequenceArguments, offset: Option<&BigInt>) -> Outcome<Self> {
        let flagged =
            arguments.initial.as_deref().map(|text| list(text, "--initial")).transpose()?;
        let Formula { signature, constant, initial } =
            match (&arguments.formula, &arguments.signature) {
                (Some(text), Some(_)) => {
                    return bad(format!("both --signature and {} give a sequence", quoted(text)));
                }
                (Some(text), _) if text.contains('=') => {
                    formula::parse(text).map_err(|failure| failure.at("the formula"))?
                }
                (Some(name), _) => {
                    let known = named(name)?.map(BigInt::from);
                    let own = TermList { terms: known.initial().to_vec(), offset: None };
                    Formula {
                        signature: known.signature().to_vec(),
                        constant: BigInt::ZERO,
                        initial: flagged.is_none().then_some(own),
                    }
                }
                (None, Some(text)) if text.contains("..") || text.contains('…') => {
                    return bad("--signature: list every coefficient, with no `...`");
                }
                (None, Some(text)) => Formula {
                    signature: list(text, "--signature")?.terms,
                    constant: BigInt::ZERO,
                    initial: None,
                },
                (None, None) => {
                    return bad(
                        "give the sequence: --signature and --initial, a formula, or a name",
                    );
                }
            };
        let initial = match (initial, flagged) {
            (Some(_), Some(_)) => return bad("both the formula and --initial give initial terms"),
            (Some(initial), None) | (None, Some(initial)) => initial,
            (None, None) if signature.len() <= 1 => {
                return bad("give the first term with --initial");
            }
            (None, None) => {
                return bad(format!("give the first {} terms with --initial", signature.len()));
            }
        };
        let (order, given) = (signature.len(), initial.terms.len());
        if given < order {
            return bad(format!(
                "the order is {order}, so it takes as many initial terms, not {given}"
            ));
        }
        let offset = agreed_offset(initial.offset, offset)?;
        let mut recurrence = DynRecurrence::new(signature, initial.terms)?;
        if constant != BigInt::ZERO {
            recurrence =
                recurrence.try_forced(&DynRecurrence::new(vec![1.into()], vec![constant])?)?;
        }
        Ok(Self { recurrence, offset })
    }

    /// `count` terms from the user's index `start` on.
    pub fn terms(
        &self,
        start: &BigInt,
        count: usize,
        modulus: Option<u64>,
        limits: Limits,
    ) -> Outcome<Vec<String>> {
        let start = start - &self.offset;
        if modulus.is_none() && start.bits() > MAX_EXACT_INDEX_BITS {
            return Err(Failure::TooLarge(format!(
                "without --mod, an index may have at most {MAX_EXACT_INDEX_BITS} bits"
            )));
        }
        Ok(match modulus.map(|modulus| self.recurrence.modulo(modulus)).transpose()? {
            Some(residues) if count == 1 => vec![residues.at_within(start, limits)?.to_string()],
            Some(residues) => {
                residues.terms_within(start, count, limits)?.iter().map(u64::to_string).collect()
            }
            None => {
                let terms = self.recurrence.terms_within(start, count, limits)?;
                terms.into_iter().map(decimal).collect::<Result<_, _>>()?
            }
        })
    }
}

/// The value of a flag. The reader of files would take a word for a heading, and find no terms.
fn list(text: &str, flag: &str) -> Outcome<TermList> {
    let nonempty = |list: TermList| match list.terms.is_empty() {
        true => bad(format!("{} is not a list of whole numbers such as 1,-2", quoted(text))),
        false => Ok(list),
    };
    term_list::parse(text).and_then(nonempty).map_err(|failure| failure.at(flag))
}

/// The first index that the input states, or that `--offset` does; 0 if neither.
pub fn agreed_offset(stated: Option<BigInt>, flagged: Option<&BigInt>) -> Outcome<BigInt> {
    match (stated, flagged) {
        (Some(stated), Some(flagged)) if stated != *flagged => {
            bad(format!("the input starts at index {stated}, and --offset says {flagged}"))
        }
        (stated, flagged) => Ok(stated.or(flagged.cloned()).unwrap_or_default()),
    }
}

fn named(name: &str) -> Outcome<DynRecurrence<i64>> {
    let known: [(&str, DynRecurrence<i64>); 6] = [
        ("fibonacci", sequences::FIBONACCI.into()),
        ("lucas", sequences::LUCAS.into()),
        ("pell", sequences::PELL.into()),
        ("padovan", sequences::PADOVAN.into()),
        ("perrin", sequences::PERRIN.into()),
        ("tribonacci", sequences::TRIBONACCI.into()),
    ];
    let names = known.each_ref().map(|(name, _)| *name).join(", ");
    match known.into_iter().find(|(known, _)| known.eq_ignore_ascii_case(name.trim())) {
        Some((_, recurrence)) => Ok(recurrence),
        None => bad(format!("{} is neither a formula with `=` nor one of {names}", quoted(name))),
    }
}
