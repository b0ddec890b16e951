//! Term 10¹⁸ at orders chosen at run time, and long products. A full run redraws docs/order.svg.

mod plot;

use plot::Curve;
use recurra::prelude::*;
use recurra::recurrence::DynRecurrence;
use recurra_peers::{Driver, Table, Timing, spaced, time};
use std::hint::black_box;
use std::path::Path;

const FAR: u64 = 10u64.pow(18);
/// Has transforms of its own.
const FRIENDLY: u64 = 998_244_353;
/// Has none.
const PLAIN: u64 = 1_000_000_007;
const ORDERS: [usize; 10] = [2, 4, 10, 30, 100, 300, 1000, 3000, 10_000, 100_000];
const ORDERS_WITH_TARGETS: [usize; 3] = [1000, 10_000, 100_000];

/// Two lists of residues, none of them zero.
fn random(modulus: u64, len: usize) -> [Vec<u64>; 2] {
    let mut rng = fastrand::Rng::with_seed(len as u64);
    [(); 2].map(|()| (0..len).map(|_| rng.u64(1..modulus)).collect())
}

fn residues<const M: u64>(values: Vec<u64>) -> Vec<Mod<M>> {
    values.into_iter().map(Mod::new).collect()
}

fn time_nth<const M: u64>(order: usize) -> Timing {
    let [signature, initial] = random(M, order).map(residues::<M>);
    let recurrence = DynRecurrence::new(signature, initial).unwrap();
    time(|| black_box(&recurrence).nth(black_box(FAR)), |term| term.value().to_string())
}

/// The peer's curve and ours. `theirs` gets the order and the question as the drivers read it.
fn sweep<const M: u64>(
    table: &Table,
    [library, function, colour]: [&'static str; 3],
    target: Option<f64>,
    theirs: impl Fn(usize, &str) -> Timing,
) -> [Curve; 2] {
    let curve = |(library, colour)| Curve {
        name: format!("{library}, mod {M}"),
        colour,
        dashed: M == PLAIN,
        points: vec![],
    };
    let mut curves = [(library, colour), ("recurra", "#0072b2")].map(curve);
    for order in ORDERS {
        let question = format!("{M} {order} {FAR} {}", spaced(random(M, order).concat()));
        let names = [format!("`nth` mod {M}, order {order}"), format!("{library} {function}")];
        let target = target.filter(|_| ORDERS_WITH_TARGETS.contains(&order));
        let theirs = || theirs(order, &question);
        let row = table.compare([&names[0], &names[1]], target, theirs, || time_nth::<M>(order));
        for (curve, seconds) in curves.iter_mut().zip(row.into_iter().flat_map(<[f64; 2]>::from)) {
            curve.points.push((order as f64, seconds));
        }
    }
    curves
}

fn run_time_modulus<const M: u64>(table: &Table, order: usize) {
    let [signature, initial] =
        random(M, order).map(|list| list.into_iter().map(|x| x as i64).collect::<Vec<_>>());
    let integers = DynRecurrence::new(signature, initial).unwrap();
    let term = || black_box(&integers).modulo(black_box(M)).unwrap().nth(black_box(FAR));
    let names = [&format!("`modulo({M})` and `nth`, order {order}"), "Our own `nth` over `Mod`"];
    table.compare(
        names,
        Some(1.0 / 1.3),
        || time_nth::<M>(order),
        || time(term, |x| x.to_string()),
    );
}

/// Stands for all the coefficients in the comparison of answers.
fn digest(coefficients: impl Iterator<Item = u64>) -> String {
    coefficients.fold(0, |hash: u64, x| hash.wrapping_mul(PLAIN).wrapping_add(x)).to_string()
}

fn product(table: &Table, len: usize, name: &str, target: Option<f64>) {
    use ac_library::{ModInt998244353, convolution};
    let lists = random(FRIENDLY, len);
    let [a, b] =
        lists.clone().map(|list| list.into_iter().map(ModInt998244353::new).collect::<Vec<_>>());
    let describe = |product: Vec<ModInt998244353>| digest(product.iter().map(|x| x.val().into()));
    let theirs = || time(|| convolution(black_box(&a), black_box(&b)), describe);
    let [a, b] = lists.map(|list| Polynomial::new(residues::<FRIENDLY>(list)));
    let describe = |product: Polynomial<Mod<FRIENDLY>>| {
        digest(product.coefficients().iter().map(|x| x.value()))
    };
    let ours = || time(|| black_box(&a) * black_box(&b), describe);
    let work = format!("Product of {name} by {name} terms mod {FRIENDLY}");
    table.compare([&work, "ac-library-rs `convolution`"], target, theirs, ours);
}

fn main() {
    let ntl = Driver::build("ntl_power", &["ntl", "gmp"]);
    let flint = Driver::build("flint_power", &["flint", "gmp"]);
    let table = Table::start();

    let ntl_names = ["NTL", "`PowerXMod`", "#d55e00"];
    let own_primes = |_, question: &str| ntl.time(&format!("0 {question}"));
    // At low orders NTL gets the quicker of its two set-ups; `UserFFTInit` wins from there on.
    let [ntl_friendly, friendly] =
        sweep::<FRIENDLY>(&table, ntl_names, Some(8.0), |order, question| {
            let set_ups = u8::from(order > 1000)..=1;
            let runs = set_ups.map(|direct| ntl.time(&format!("{direct} {question}")));
            runs.min_by(|a, b| a.seconds.total_cmp(&b.seconds)).unwrap()
        });
    let [ntl_plain, plain] = sweep::<PLAIN>(&table, ntl_names, Some(3.0), own_primes);
    let flint_names = ["FLINT", "`nmod_poly_powmod_x_ui_preinv`", "#009e73"];
    let [flint, _] =
        sweep::<FRIENDLY>(&table, flint_names, None, |_, question| flint.time(question));
    for order in [1000, 100_000] {
        run_time_modulus::<FRIENDLY>(&table, order);
        run_time_modulus::<PLAIN>(&table, order);
    }
    product(&table, 1 << 19, "2¹⁹", Some(6.0));
    product(&table, 1 << 10, "2¹⁰", None);

    let curves = [flint, ntl_plain, ntl_friendly, plain, friendly];
    let complete = curves.iter().all(|curve| curve.points.len() == ORDERS.len());
    if complete && !cfg!(feature = "rayon") {
        let svg = plot::svg("Time for term 10¹⁸ of a random recurrence, on one thread", &curves);
        let docs = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../docs");
        std::fs::write(docs.join("order.svg"), svg).unwrap();
    }
}
