//! A continued fraction that is asked a question while it works on another.
#![cfg(feature = "std")]

use recurra::continued_fraction::ContinuedFraction as Cf;
use recurra::{Error, num_bigint::BigInt};
use std::sync::{Arc, OnceLock, mpsc};
use std::{thread, time::Duration};

/// Fails where `work` would hang, and leaves its thread behind.
fn without_deadlock<R: Send + 'static>(work: impl FnOnce() -> R + Send + 'static) -> R {
    let (sender, receiver) = mpsc::channel();
    thread::spawn(move || sender.send(work()));
    receiver.recv_timeout(Duration::from_secs(60)).expect("a deadlock or a panic")
}

fn term(value: &Cf, index: usize) -> Result<BigInt, Error> {
    value.terms().nth(index).unwrap()
}

#[test]
fn an_iterator_may_ask_its_own_fraction() {
    without_deadlock(|| {
        let cell = Arc::new(OnceLock::new());
        let itself = cell.clone();
        let later = (1..).map(move |index| {
            let itself = itself.get().unwrap();
            assert!(matches!(term(itself, index), Err(Error::InvalidArgument { .. })));
            term(itself, index - 1).unwrap() * 2
        });
        let doubling = cell.get_or_init(|| Cf::from_terms([1.into()].into_iter().chain(later)));
        assert_eq!(term(doubling, 10), Ok(1024.into()));
    });
}

#[test]
fn known_terms_do_not_wait_for_a_slow_iterator() {
    without_deadlock(|| {
        let ((entered, is_inside), (feed, fed)) = (mpsc::channel(), mpsc::channel());
        let slow = std::iter::from_fn(move || entered.send(()).ok().and_then(|()| fed.recv().ok()));
        let value = Cf::from_terms([3].into_iter().chain(slow));
        thread::scope(|scope| {
            let readers = [(); 2].map(|()| scope.spawn(|| term(&value, 1)));
            is_inside.recv().unwrap();
            assert_eq!(term(&value, 0), Ok(3.into()));
            feed.send(7).unwrap();
            assert_eq!(readers.map(|reader| reader.join().unwrap()), [Ok(7.into()), Ok(7.into())]);
        });
    });
}

#[test]
fn a_panic_in_the_iterator_leaves_it_to_the_next_reader() {
    without_deadlock(|| {
        let value = Cf::from_terms((1..).inspect(|&n: &u32| assert_ne!(n, 2)));
        assert!(thread::scope(|scope| scope.spawn(|| term(&value, 1)).join()).is_err());
        assert_eq!(term(&value, 1), Ok(3.into()));
    });
}

/// A worker that waits for the other half of a product takes up the question that is queued for
/// it. The product is that of an operation, and then one inside an iterator.
#[test]
#[cfg(feature = "rayon")]
fn a_rayon_worker_may_be_asked_during_its_own_product() {
    without_deadlock(|| {
        let huge: BigInt = (BigInt::from(1) << (1 << 21)) - 1;
        let expected = (&huge << (1 << 21)) - &huge;
        let square = || Cf::from_terms([huge.clone()]) * Cf::from_terms([huge.clone()]);
        let pool = rayon::ThreadPoolBuilder::new().num_threads(3).build().unwrap();
        for value in [square(), Cf::from_terms(square().terms().map(Result::unwrap))] {
            let (sender, answers) = mpsc::channel();
            pool.install(|| {
                let (copy, asker) = (value.clone(), rayon::current_thread_index());
                rayon::spawn_broadcast(move |worker| {
                    if Some(worker.index()) == asker {
                        sender.send(term(&copy, 0)).unwrap();
                    }
                });
                assert!(term(&value, 0).is_ok_and(|term| term == expected));
            });
            assert!(answers.recv().unwrap().is_ok_and(|term| term == expected));
        }
    });
}
