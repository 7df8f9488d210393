//! Contenders take turns, and each keeps its best time. Their results are compared first.

use std::hint::black_box;
use std::time::{Duration, Instant};

use tft_poly::num_complex::Complex;

/// A result, in a form that every library can give.
pub enum Answer {
    Words(Vec<u64>),
    /// Floats, which need only agree to this share of the largest.
    Floats(Vec<Complex<f64>>, f64),
    /// The contenders do different work.
    Unchecked,
}

impl Answer {
    pub fn words<W: Copy + Into<u64>>(words: &[W]) -> Self {
        Self::Words(words.iter().map(|&word| word.into()).collect())
    }

    fn agrees_with(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Words(x), Self::Words(y)) => x == y,
            (Self::Floats(x, share), Self::Floats(y, _)) => {
                let tolerance = share * x.iter().map(Complex::l1_norm).fold(0.0, f64::max);
                x.len() == y.len() && x.iter().zip(y).all(|(x, y)| (x - y).l1_norm() <= tolerance)
            }
            (Self::Unchecked, _) | (_, Self::Unchecked) => true,
            _ => false,
        }
    }
}

trait Work {
    fn repeat(&mut self, count: u32);
    fn answer(&self) -> Answer;
}

impl<S, R: FnMut(&mut S), A: Fn(&S) -> Answer> Work for (S, R, A) {
    fn repeat(&mut self, count: u32) {
        (0..count).for_each(|_| self.1(black_box(&mut self.0)));
    }

    fn answer(&self) -> Answer {
        self.2(&self.0)
    }
}

/// One library's way to do a job, with its plans built and its buffers ready.
pub struct Contender<'a> {
    pub name: &'static str,
    work: Box<dyn Work + 'a>,
}

impl<'a> Contender<'a> {
    pub fn new<S: 'a>(
        name: &'static str,
        state: S,
        run: impl FnMut(&mut S) + 'a,
        answer: impl Fn(&S) -> Answer + 'a,
    ) -> Self {
        Self { name, work: Box::new((state, run, answer)) }
    }

    /// A call that allocates its result.
    pub fn returning<T: Default + 'a>(
        name: &'static str,
        call: impl Fn() -> T + 'a,
        answer: impl Fn(&T) -> Answer + 'a,
    ) -> Self {
        let run = move |result: &mut T| {
            drop(std::mem::take(result));
            *result = black_box(&call)();
        };
        Self::new(name, T::default(), run, answer)
    }

    pub fn named(self, name: &'static str) -> Self {
        Self { name, ..self }
    }

    pub fn answer(&self) -> Answer {
        self.work.answer()
    }

    /// The mean time of `count` runs, in seconds.
    pub fn time(&mut self, count: u32) -> f64 {
        let start = Instant::now();
        self.work.repeat(count);
        start.elapsed().as_secs_f64() / f64::from(count)
    }
}

/// Each contender's name and best time, in seconds.
pub type Times = Vec<(&'static str, f64)>;

pub fn race(mut contenders: Vec<Contender>) -> Times {
    const SAMPLE_SECONDS: f64 = 5e-4;
    const LONG_SECONDS: f64 = 0.05;
    const MIN_DURATION: Duration = Duration::from_millis(500);

    contenders.iter_mut().for_each(|contender| contender.work.repeat(1));
    let expected = contenders[0].work.answer();
    for other in &contenders[1..] {
        assert!(
            expected.agrees_with(&other.work.answer()),
            "{} and {} disagree",
            contenders[0].name,
            other.name
        );
    }
    drop(expected);

    let start = Instant::now();
    let mut best = vec![f64::INFINITY; contenders.len()];
    let goes_on = |&round: &usize| match round {
        0 => true,
        1..5 => start.elapsed() < 10 * MIN_DURATION,
        _ => start.elapsed() < MIN_DURATION,
    };
    for _ in (0..).take_while(goes_on) {
        for (contender, best) in contenders.iter_mut().zip(&mut best) {
            // The second sample finds the cache as this contender likes it.
            for _ in 0..if *best > LONG_SECONDS { 1 } else { 2 } {
                *best = best.min(contender.time((SAMPLE_SECONDS / *best) as u32 + 1));
            }
        }
    }
    contenders.iter().map(|contender| contender.name).zip(best).collect()
}

pub fn race_with<'a>(
    contenders: impl IntoIterator<Item = Contender<'a>>,
    others: impl IntoIterator<Item = Contender<'a>>,
) -> Times {
    race(contenders.into_iter().chain(others).collect())
}
