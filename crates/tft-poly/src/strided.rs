//! Moving terms between layouts of several dimensions. A polynomial in several variables becomes one in a single
//! variable when its rows are laid out far enough apart.

use core::iter::zip;

use crate::tuning::SHORT_ROW;

/// One axis of a box of terms.
#[derive(Clone, Copy)]
pub struct Stretch {
    pub len: usize,
    /// The step to the next term in the output.
    pub to: usize,
    /// The step to the next term in the source.
    pub from: usize,
}

/// Has `update` take each term of a box in `source` to its place in `out`. No axis is empty, and the last is the
/// one that is walked first.
pub fn update_box<V>(out: &mut [V], source: &[V], axes: &[Stretch], update: &impl Fn(&mut V, &V)) {
    match *axes {
        [] => update(&mut out[0], &source[0]),
        [row] => update_row(out, source, row, update),
        [rows, row] => update_rows(out, source, [rows, row], update),
        [outer, ref inner @ ..] => {
            for i in 0..outer.len {
                update_box(&mut out[i * outer.to..], &source[i * outer.from..], inner, update);
            }
        }
    }
}

#[inline(always)]
fn update_rows<V>(
    out: &mut [V],
    source: &[V],
    [rows, row]: [Stretch; 2],
    update: &impl Fn(&mut V, &V),
) {
    if row.len < SHORT_ROW.min(rows.len) {
        (0..row.len).for_each(|i| {
            update_row(&mut out[i * row.to..], &source[i * row.from..], rows, update)
        });
    } else {
        (0..rows.len).for_each(|i| {
            update_row(&mut out[i * rows.to..], &source[i * rows.from..], row, update)
        });
    }
}

#[inline(always)]
fn update_row<V>(
    out: &mut [V],
    source: &[V],
    Stretch { len, to, from }: Stretch,
    update: &impl Fn(&mut V, &V),
) {
    if [to, from] == [1, 1] {
        return zip(&mut out[..len], &source[..len]).for_each(|(out, x)| update(out, x));
    }
    let last = len - 1;
    let pairs =
        zip(out[..last * to].chunks_exact_mut(to), source[..last * from].chunks_exact(from));
    pairs.for_each(|(out, x)| update(&mut out[0], &x[0]));
    update(&mut out[last * to], &source[last * from]);
}

/// Copies `count` rows of `len` terms. Each side has its steps: to the next row, and to the next term.
#[inline(always)]
pub fn copy_rows<V: Clone>(
    out: &mut [V],
    source: &[V],
    [count, len]: [usize; 2],
    [to, from]: [[usize; 2]; 2],
) {
    let rows = Stretch { len: count, to: to[0], from: from[0] };
    let row = Stretch { len, to: to[1], from: from[1] };
    if len > 0 && count > 0 {
        update_rows(out, source, [rows, row], &V::clone_from);
    }
}
