//! The modes that wrap around, and their batches.

use numpy::prelude::*;
use numpy::{PyArray1, PyUntypedArray};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyList, PySequence, PyTuple};

use super::call::{Call, Pair};
use super::window::Region;
use crate::claims::Claim;
use crate::operand::{Operand, flattened, numpy};
use crate::rings::AnyRing;
use crate::workers::Workers;

/// The products modulo x^n ∓ 1 along the last axis.
pub fn wrapped<'py>(
    [a, b]: [&Bound<'py, PyAny>; 2],
    n: Option<usize>,
    is_negacyclic: bool,
    ring: AnyRing,
    workers: Workers,
) -> PyResult<Bound<'py, PyAny>> {
    let py = a.py();
    let [a, b] = &[unnested(a)?, unnested(b)?];
    let mut batch: Vec<usize> = match [a, b].map(batch_shape) {
        [left, right] if left == right => left.to_vec(),
        [left, right] => numpy(py)?.call_method1("broadcast_shapes", (left, right))?.extract()?,
    };
    let (a, a_count, a_len) = rows(a, &batch)?;
    let (b, b_count, b_len) = rows(b, &batch)?;
    let operands = Pair::new(&a, &b, &ring)?;
    let [a_terms, b_terms] = operands.both().map(Operand::len);
    let lens = [a_len.unwrap_or(a_terms), b_len.unwrap_or(b_terms)];
    if lens.contains(&0) {
        return Err(PyValueError::new_err("a and b cannot be empty"));
    }
    let n = n.unwrap_or(lens[0].max(lens[1]));
    if n == 0 {
        return Err(PyValueError::new_err("n must be at least 1"));
    }
    let shapes = [[a_count, lens[0]], [b_count, lens[1]]];
    let region = &Region::Wrapped { shapes, n, is_negacyclic };
    let terms = Call { py, region, workers }.terms(operands, ring, false)?;
    if !batch.is_empty() {
        batch.push(n);
        // Unlike `reshape`, this leaves the array the owner of its data.
        terms.call_method1("resize", (batch,))?;
    }
    Ok(terms)
}

/// A nested sequence as an array. Anything else stays as it is.
fn unnested<'py>(object: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
    let is_nested = (object.is_instance_of::<PyList>() || object.is_instance_of::<PyTuple>())
        && object.get_item(0).is_ok_and(|item| {
            item.is_instance_of::<PySequence>() || item.is_instance_of::<PyUntypedArray>()
        });
    if !is_nested {
        return Ok(object.clone());
    }
    // As objects, Python's ints keep their size.
    numpy(object.py())?.call_method1("array", (object, "object"))
}

/// The shape of an operand's batch: that of all its axes but the last.
fn batch_shape<'a>(object: &'a Bound<PyAny>) -> &'a [usize] {
    let shape = object.cast::<PyUntypedArray>().map_or(&[][..], |array| array.shape());
    shape.split_last().map_or(&[], |(_, leading)| leading)
}

/// An operand's rows in one dimension, how many they are, and their length if it has axes. There is one row, or one for
/// each place in the `batch`.
fn rows<'py>(
    object: &Bound<'py, PyAny>,
    batch: &[usize],
) -> PyResult<(Bound<'py, PyAny>, usize, Option<usize>)> {
    let len = object.cast::<PyUntypedArray>().ok().and_then(|array| array.shape().last().copied());
    let own = batch_shape(object);
    let count = own.iter().product();
    if count == 1 || own == batch {
        return Ok((flattened(object)?, count, len));
    }
    let _claim = Claim::on_array(object.cast()?)?;
    // Unlike `broadcast_to`, indexing keeps a mask, so that it is not lost in silence.
    let numpy = numpy(object.py())?;
    let numbers =
        PyArray1::<usize>::arange(object.py(), 0, count, 1).call_method1("reshape", (own,))?;
    let chosen = numpy.call_method1("broadcast_to", (numbers, batch))?;
    let repeated = flattened(object)?.call_method1("reshape", (count, len))?.get_item(chosen)?;
    Ok((flattened(&repeated)?, batch.iter().product(), len))
}
